import type { Finding } from '../../checks/check.ts';
import { extract as extractFrom, type Extract } from '../../operations/extract/extract.ts';
import type { Document } from '../document.ts';

export type FindingView = Omit<Finding, 'fixes'> & { fixes: string[] };

export const findings = (document: Document): FindingView[] =>
  document.check().map((finding) => ({ ...finding, fixes: finding.fixes.map(({ label }) => label) }));

export const extract = (
  { file, context }: Document,
  elementId: number,
  withGeoreferencing: boolean,
): Extract => extractFrom(context.model, file.schemaIdentifier, [elementId], withGeoreferencing);
