import type { Finding } from '../../checks/check.ts';
import type { Fix } from '../../checks/rule.ts';
import type { DiffLine } from '../../operations/pending.ts';
import type { Document, Revision } from '../document.ts';
import { findingKey } from '../finding-key.ts';
import { pictureOf, type Picture } from '../fix-preview.ts';

function fixOf(document: Document, key: string, fixIndex: number): { finding: Finding; fix: Fix } {
  const finding = document.check().find((candidate) => findingKey(candidate) === key);
  const fix = finding?.fixes[fixIndex];
  if (!finding || !fix) throw new Error('An earlier edit has changed or removed that finding.');
  return { finding, fix };
}

export const applyFix = (document: Document, key: string, fixIndex: number): Promise<Revision> =>
  document.perform(fixOf(document, key, fixIndex).fix);

export async function previewFix(
  document: Document,
  key: string,
  fixIndex: number,
): Promise<{ before: Picture | null; after: Picture | null; diff: DiffLine[] }> {
  const { finding, fix } = fixOf(document, key, fixIndex);
  const before = pictureOf(document.context, finding);
  const { after, diff } = await document.preview(fix);
  return { before, after: pictureOf(after, finding), diff };
}
