import type { Run } from '../../core/changes/run.ts';
import type { Finding } from '../../core/checks/check.ts';
import type { IfcFile } from '../../core/ifc/open.ts';
import { diffOf, type DiffLine } from '../../core/operations/pending.ts';
import type { Patch } from '../../core/step/patch.ts';
import { decodeText } from '../../core/step/strings.ts';
import type { Document } from './document.ts';

/** The first lines that differ, and how many there are in all. */
export interface Lines {
  lines: DiffLine[];
  count: number;
}

/** What a change would do. */
export interface Preview extends Lines {
  notes: string[];
  /** The errors and warnings that it brings. */
  added: Pick<Finding, 'severity' | 'summary'>[];
  /** The titles of those that it ends. */
  cleared: string[];
}

const MAX_LINES = 200;

/** From the file with some patches to the file with others. */
export function linesBetween(file: IfcFile, before: readonly Patch[], after: readonly Patch[]): Lines {
  const [was, is] = [before, after].map((patches) => new Map(patches.map((patch) => [patch.id, patch])));
  const textIn = (patches: typeof was, { id, before: original }: DiffLine): string | null => {
    const patch = patches!.get(id);
    return patch ? decodeText(patch.bytes) || null : original;
  };
  const touched = [
    ...after.filter((patch) => was!.get(patch.id) !== patch),
    ...before.filter(({ id }) => !is!.has(id)),
  ];
  const lines = diffOf(file, touched)
    .map((line) => ({ ...line, before: textIn(was, line), after: textIn(is, line) }))
    .filter((line) => line.before !== line.after);
  return { lines: lines.slice(0, MAX_LINES), count: lines.length };
}

export function previewOf({ file, history }: Document, { patches, report, after, judge }: Run): Preview {
  const { newFindings, cleared } = judge();
  // How good longitude and latitude are is said once, with the details of the georeferencing.
  const aboutDatum = after.georeference?.frame.crs && after.georeference.note();
  return {
    ...linesBetween(file, history.patches, patches),
    notes: 'notes' in report ? report.notes.filter((note) => note !== aboutDatum) : [],
    added: newFindings.map(({ severity, summary }) => ({ severity, summary })),
    cleared: [...new Set(cleared.map(({ title }) => title))],
  };
}
