import { newErrors } from '../../../core/changes/worse.ts';
import type { Readings } from '../../../core/ifc/model.ts';
import { saveIfc } from '../../../core/ifc/open.ts';
import type { Document, Revision } from '../document.ts';
import { overviewOf, type Overview } from '../overview.ts';
import { sourceLines, type SourceLine } from '../source-lines.ts';

export const overview = ({ context }: Document): Overview => overviewOf(context);

export const source = ({ context }: Document, id: number): SourceLine[] => sourceLines(context.model, id);

export const setReadings = (document: Document, readings: Readings): Promise<Revision> =>
  document.setReadings(readings);

export const addedErrors = (document: Document): string[] =>
  document.history.patches.length === 0
    ? []
    : [...new Set(newErrors(document.checkOriginal(), document.checkQuickly()).map(({ title }) => title))];

export const save = (document: Document): { bytes: Uint8Array; changes: number; lines: number } => ({
  bytes: document.save(),
  changes: document.history.all.done,
  lines: document.history.patches.length,
});

/** A copy with the changes so far, normalised. The model itself stays as it is. */
export async function saveNormalised(
  document: Document,
): Promise<{ bytes: Uint8Array; sentence: string; skipped: number }> {
  const { patches, sentence, report } = await document.try({ kind: 'normalize', options: {} });
  return { bytes: saveIfc(document.file, patches), sentence, skipped: report.notes.length };
}
