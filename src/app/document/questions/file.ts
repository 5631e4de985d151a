import { newErrors } from '../../../core/changes/worse.ts';
import type { Readings } from '../../../core/ifc/model.ts';
import { saveIfc } from '../../../core/ifc/open.ts';
import { normalise } from '../../../core/operations/normalise.ts';
import { mergePatches } from '../../../core/operations/pending.ts';
import type { Document, Revision } from '../document.ts';
import { overviewOf, type Overview } from '../overview.ts';
import { sourceLines, type SourceLine } from '../source-lines.ts';

export const overview = ({ context }: Document): Overview => overviewOf(context);

export const source = ({ context }: Document, id: number): SourceLine[] => sourceLines(context.model, id);

export const travel = (document: Document, steps: number): Promise<Revision> => document.travel(steps);

export const setReadings = (document: Document, readings: Readings): Promise<Revision> =>
  document.setReadings(readings);

export const addedErrors = (document: Document): string[] =>
  document.history.patches.length === 0
    ? []
    : [...new Set(newErrors(document.checkOriginal(), document.checkQuickly()).map(({ title }) => title))];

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
