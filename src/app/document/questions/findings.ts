import { recommendedFix, type Finding } from '../../../core/checks/check.ts';
import { coverageOf } from '../../../core/checks/coverage.ts';
import type { Coverage, Ghost } from '../../../core/checks/rule.ts';
import { measuringSteps } from '../../../core/contact/within/survey.ts';
import type { FixReport } from '../../../core/changes/fix-all.ts';
import { extract as extractFrom, type Extract } from '../../../core/operations/extract/extract.ts';
import type { Document, Revision } from '../document.ts';
import { inSlices } from '../slices.ts';

export type FindingView = Omit<Finding, 'fixes'> & {
  fixes: string[];
  /** For each of `fixes`, where it takes elements. */
  ghosts: (readonly Ghost[])[];
  /** The one of `fixes` that is safe to apply unasked. */
  recommended: string | null;
};

const viewOf = (finding: Finding): FindingView => ({
  ...finding,
  fixes: finding.fixes.map(({ label }) => label),
  ghosts: finding.fixes.map(({ ghosts = [] }) => ghosts),
  recommended: recommendedFix(finding)?.label ?? null,
});

export const findings = (document: Document): FindingView[] => document.checkQuickly().map(viewOf);

/** An edit may come between two steps, and then it is the edited model that is measured. */
function* measuring(document: Document): Generator<void> {
  const { model } = document.context;
  for (const step of measuringSteps(model)) {
    yield step;
    if (document.context.model !== model) return yield* measuring(document);
  }
}

/** They replace the quick findings, since a cause that the shapes show hides its symptoms. */
export async function allFindings(
  document: Document,
): Promise<{ findings: FindingView[]; coverage: Coverage }> {
  await inSlices(measuring(document));
  return { findings: document.check().map(viewOf), coverage: coverageOf(document.context) };
}

/** All the recommended fixes, as one step of the history. */
export async function fixAllThatIsSafe(
  document: Document,
): Promise<{ revision: Revision; report: FixReport }> {
  const change = { kind: 'fix', options: {} } as const;
  const { report } = await document.try(change);
  return { revision: await document.make(change), report };
}

export const extract = (
  { file, context }: Document,
  elementId: number,
  withGeoreferencing: boolean,
): Extract => extractFrom(context.model, file.schemaIdentifier, [elementId], withGeoreferencing);
