import { contextOf, runChecks, type Finding } from '../checks/check.ts';
import type { Context, Rule } from '../checks/rule.ts';
import { RULES } from '../checks/rules/index.ts';
import { modelAfter } from '../ifc/incremental.ts';
import { IfcProblem } from '../ifc/problem.ts';
import { Refusal } from '../operations/operation.ts';
import { mergePatches, pendingIn } from '../operations/pending.ts';
import type { Patch } from '../step/patch.ts';
import { listOf } from '../text/wording.ts';
import { KINDS, type Change, type ReportOf } from './change.ts';
import type { Kind } from './kind.ts';
import { newErrors, newFindings } from './worse.ts';

export interface RunOptions {
  /** The rules to judge by; all of them by default. */
  rules?: readonly Rule[];
  /** The findings before the change by those same rules, if they are known. Asked for only when needed. */
  findings?: () => Finding[];
}

export interface Judgement {
  /** Those of the result. */
  findings: Finding[];
  /** The errors and warnings that were gained, and those that were ended. */
  newFindings: Finding[];
  cleared: Finding[];
}

interface Result {
  /** Over the original file, the earlier ones included. */
  patches: Patch[];
  after: Context;
  /** Checks the result on the first call, so that a drag does not pay for it. */
  judge(this: void): Judgement;
}

export interface Run<C extends Change = Change> extends Result {
  /** As it is to be recorded, with its elements named by GlobalId. */
  change: C;
  sentence: string;
  report: ReportOf<C>;
  /** The patches of this change alone; none if there was nothing to do. */
  own: Patch[];
  /** Those of the result, without checking the model before it. */
  findings(this: void): Finding[];
}

function once<T>(compute: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= compute());
}

const judgementOf = (before: Finding[], findings: Finding[]): Judgement => ({
  findings,
  newFindings: newFindings(before, findings),
  cleared: newFindings(findings, before),
});

/** Makes a change to a model, which may have earlier ones. The model stays as it is. Rejects with Refusal. */
export async function runChange<C extends Change>(
  before: Context,
  change: C,
  { rules = RULES, findings: known }: RunOptions = {},
): Promise<Run<C>> {
  const { file, model } = before;
  const kind = KINDS[change.kind] as unknown as Kind<C['options'], ReportOf<C>>;
  const findings = once(known ?? (() => runChecks(before, rules)));
  const blocking =
    kind.waitsFor &&
    findings().find(({ rule, severity }) => severity === 'error' && kind.waitsFor!.includes(rule));
  if (blocking) throw new Refusal(`${blocking.summary} Mend that first (${blocking.rule}).`);
  const made = await (async () => kind.make({ ...before, rules, findings }, change.options))().catch(
    (error: unknown) => {
      throw error instanceof IfcProblem ? new Refusal(error.message) : error;
    },
  );
  const isIdle = made.patches.length === 0;
  const earlier = pendingIn(model);
  const patches = isIdle ? earlier : mergePatches(file, earlier, made.patches);
  const after = isIdle
    ? before
    : await contextOf(file, modelAfter(file.model, model, patches, model.readings));
  const later = once(() => made.findings ?? (isIdle ? findings() : runChecks(after, rules)));
  const judge = once(() => judgementOf(findings(), later()));
  const errors = kind.refusesNewErrors ? newErrors(findings(), later()) : [];
  if (errors.length > 0)
    throw new Refusal(`It would add an error: ${listOf([...new Set(errors.map(({ title }) => title))])}.`);
  const { sentence, report, options = change.options } = made;
  return {
    change: { ...change, options },
    sentence,
    report,
    own: made.patches,
    patches,
    after,
    findings: later,
    judge,
  };
}

/** Makes changes in turn, and judges the last result against the start. One that does not apply is named in the Refusal. */
export async function runChanges(
  before: Context,
  changes: readonly (Change & { sentence?: string })[],
  { rules = RULES, findings: known }: RunOptions = {},
): Promise<Result & { runs: Run[] }> {
  const first = once(known ?? (() => runChecks(before, rules)));
  const runs: Run[] = [];
  let [after, findings] = [before, first];
  for (const [index, { sentence, ...change }] of changes.entries()) {
    try {
      const run = await runChange(after, change, { rules, findings });
      runs.push(run);
      [after, findings] = [run.after, run.findings];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const name = sentence ? `${change.kind}: “${sentence}”` : change.kind;
      throw new Refusal(
        `Change ${index + 1} of ${changes.length} (${name}) does not apply. ${error.message}`,
      );
    }
  }
  return {
    runs,
    after,
    patches: pendingIn(after.model),
    judge: once(() => judgementOf(first(), findings())),
  };
}
