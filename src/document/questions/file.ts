import type { Finding } from '../../checks/check.ts';
import type { Readings } from '../../ifc/model.ts';
import { saveIfc } from '../../ifc/open.ts';
import { normalise } from '../../operations/normalise.ts';
import { mergePatches } from '../../operations/pending.ts';
import type { Document, Revision } from '../document.ts';
import { overviewOf, type Overview } from '../overview.ts';
import { sourceLines, type SourceLine } from '../source-lines.ts';

export const overview = ({ file, context }: Document): Overview => overviewOf(file, context.model);

export const source = ({ context }: Document, id: number): SourceLine[] => sourceLines(context.model, id);

export const travel = (document: Document, steps: number): Promise<Revision> => document.travel(steps);

export const setReadings = (document: Document, readings: Readings): Promise<Revision> =>
  document.setReadings(readings);

/** The titles of the errors that the edits have brought: new ones, and old ones that now hit more entities. */
export function addedErrors(document: Document): string[] {
  if (document.history.patches.length === 0) return [];
  const weightOf = (findings: Finding[], rule: string): number =>
    findings
      .filter((finding) => finding.rule === rule && finding.severity === 'error')
      .reduce((sum, { entities }) => sum + Math.max(entities.length, 1), 0);
  const [before, now] = [document.checkOriginal(), document.check()];
  const added = now.filter(
    ({ rule, severity }) => severity === 'error' && weightOf(now, rule) > weightOf(before, rule),
  );
  return [...new Set(added.map(({ title }) => title))];
}

export const save = (document: Document): Uint8Array => document.save();

export function saveNormalised({ file, history }: Document): {
  bytes: Uint8Array;
  changes: number;
  skipped: number;
} {
  const { patches, report } = normalise(file.model.withPatches(history.patches));
  return {
    bytes: saveIfc(file, mergePatches(file, history.patches, patches)),
    changes: Object.values(report.counts).reduce((sum, count) => sum + count, 0),
    skipped: report.skipped.length,
  };
}
