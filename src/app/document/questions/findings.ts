import { recommendedFix, type Finding } from '../../../core/checks/check.ts';
import { fixAll, type FixReport } from '../../../core/checks/fix-all.ts';
import { extract as extractFrom, type Extract } from '../../../core/operations/extract/extract.ts';
import type { Document, Revision } from '../document.ts';

export type FindingView = Omit<Finding, 'fixes'> & {
  fixes: string[];
  /** The one of `fixes` that is safe to apply unasked. */
  recommended: string | null;
};

export const findings = (document: Document): FindingView[] =>
  document.check().map((finding) => ({
    ...finding,
    fixes: finding.fixes.map(({ label }) => label),
    recommended: recommendedFix(finding)?.label ?? null,
  }));

/** All the recommended fixes, as one step of the history. */
export async function fixAllThatIsSafe(
  document: Document,
): Promise<{ revision: Revision; report: FixReport }> {
  const { file, history, context } = document;
  const earlier = history.patches;
  const { patches, report } = await fixAll(file, { patches: earlier, readings: context.model.readings });
  if (history.patches !== earlier) throw new Error('The model was edited meanwhile, so nothing was fixed.');
  // A fix may have put an edited line back as the file has it, which leaves no patch to overrule the edit.
  const originals = earlier.flatMap(({ id }) => {
    const type = file.step.typeOf(id);
    return type === undefined ? [] : { id, type, bytes: file.step.statement(id) };
  });
  return {
    revision: await document.commit(report.applied.length > 0 ? [...originals, ...patches] : []),
    report,
  };
}

export const extract = (
  { file, context }: Document,
  elementId: number,
  withGeoreferencing: boolean,
): Extract => extractFrom(context.model, file.schemaIdentifier, [elementId], withGeoreferencing);
