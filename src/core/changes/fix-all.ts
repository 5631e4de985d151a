import { contextOf, recommendedFix, runChecks, type Finding } from '../checks/check.ts';
import type { Context, Fix, Rule, Severity } from '../checks/rule.ts';
import type { IfcFile } from '../ifc/open.ts';
import { modelAfter } from '../ifc/incremental.ts';
import { IfcProblem } from '../ifc/problem.ts';
import { describeLanding } from '../map/landing.ts';
import { perform, Refusal } from '../operations/operation.ts';
import { mergePatches, pendingIn } from '../operations/pending.ts';
import type { Patch } from '../step/patch.ts';
import { countOf } from '../text/wording.ts';
import { faultsOf, newErrors } from './worse.ts';

export interface FixOptions {
  /** The file with earlier changes, to start from. */
  from?: { context: Context; findings: Finding[] };
  /** The names of the rules whose recommended fixes may be applied; by default, all. */
  only?: ReadonlySet<string>;
  /** By rule: which of its fixes to apply to each finding, from 1, whether it is recommended or not. */
  choose?: ReadonlyMap<string, number>;
  rules?: readonly Rule[];
}

export interface FixReport {
  /** Where on Earth the model now is, in a sentence; null if nothing was fixed, or it is on no map. */
  landing: string | null;
  applied: { rule: string; label: string; entity: number | null; summary: string }[];
  /** The findings that remain and have fixes, for a person to choose from. */
  left: {
    rule: string;
    fixes: string[];
    severity: Severity;
    entity: number | null;
    summary: string;
    /** Why its recommended fix was tried and taken back; null if it was not. */
    withheld: string | null;
  }[];
}

interface Checked {
  /** Over the original file, the earlier ones included. */
  patches: Patch[];
  /** Those of the fixes alone, in the order of their making. */
  own: Patch[];
  context: Context;
  findings: Finding[];
}

export type Fixed = Checked & { report: FixReport };

/** Only fixes that keep making new entities for each other to mend could come near this. */
const MAX_TRIALS = 1000;

/** What speaks against fixes that turned the findings `before` into those `after`; null if nothing does. */
export function objectionTo(mended: readonly Finding[], before: Finding[], after: Finding[]): string | null {
  const [raised] = newErrors(before, after);
  if (raised) return `It would raise an error (${raised.rule}).`;
  const remains = mended.some(
    ({ rule }) => faultsOf(after, rule) > faultsOf(before, rule) - faultsOf(mended, rule),
  );
  return remains ? 'It would not remove the finding.' : null;
}

/** Throws Refusal unless each rule that was chosen for had a fix applied, and has no finding with too few. */
function refuseUnmet(
  choose: ReadonlyMap<string, number>,
  applied: FixReport['applied'],
  findings: Finding[],
): void {
  for (const [rule, nth] of choose) {
    const own = findings.filter((finding) => finding.rule === rule);
    const short = own.find(({ fixes }) => fixes.length > 0 && fixes.length < nth);
    if (short)
      throw new Refusal(
        `There is no fix ${nth} of ${rule}, which has ${countOf(short.fixes.length, 'fix', 'fixes')} here: ${short.fixes.map(({ label }, index) => `${index + 1}, “${label}”`).join('; ')}.`,
      );
    if (!applied.some((fix) => fix.rule === rule))
      throw new Refusal(
        own.length > 0
          ? `${rule} has no fix here.`
          : `The file has no finding of ${rule}, so there is no fix to choose.`,
      );
  }
}

/**
 * Applies recommended fixes, the worst finding's first, until none is left. The file is checked again after each,
 * and a fix that has not helped is taken back. None is applied twice, so two cannot undo each other for ever. A fix
 * that a person chose is never taken back.
 */
export async function fixAll(
  file: IfcFile,
  { from, only, choose = new Map(), rules }: FixOptions = {},
): Promise<Fixed> {
  const isChosen = ({ rule }: Finding): boolean => choose.has(rule);
  const fixOf = (finding: Finding): Fix | undefined =>
    isChosen(finding) ? finding.fixes[choose.get(finding.rule)! - 1] : recommendedFix(finding);
  const keyOf = (finding: Finding): string =>
    `${finding.rule} ${finding.entity} ${isChosen(finding) ? finding.elements[0] : fixOf(finding)?.label}`;
  const tryFixes = async (state: Checked, batch: Finding[]): Promise<Checked | string> => {
    const { model } = state.context;
    let made: Patch[];
    try {
      made = perform(model, {
        label: '',
        apply: (editor) => batch.forEach((finding) => fixOf(finding)!.apply(editor)),
      }).patches;
    } catch (error) {
      if (error instanceof Refusal || error instanceof IfcProblem) return error.message;
      throw error;
    }
    const patches = mergePatches(file, state.patches, made);
    const context = await contextOf(file, modelAfter(file.model, model, patches, model.readings));
    const next = { patches, own: [...state.own, ...made], context, findings: runChecks(context, rules) };
    if (batch.length === 1 && isChosen(batch[0]!)) return next;
    return objectionTo(batch, state.findings, next.findings) ?? next;
  };

  const applied: FixReport['applied'] = [];
  const done = new Set<string>();
  const withheld = new Map<string, string>();
  const singly = new Set<string>();
  const isWanted = ({ rule }: Finding): boolean => choose.has(rule) || (only?.has(rule) ?? true);
  const isOpen = (finding: Finding): boolean =>
    isWanted(finding) && !!fixOf(finding) && !done.has(keyOf(finding)) && !withheld.has(keyOf(finding));
  const context = from?.context ?? (await contextOf(file));
  const findings = from?.findings ?? runChecks(context, rules);
  let state: Checked = { patches: pendingIn(context.model), own: [], context, findings };
  let mayRetry = false;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const open = state.findings.filter(isOpen);
    // A choice goes before a recommended fix that could overrule it, but after the file's text can be read rightly.
    const first = open.some(isChosen)
      ? (open.find(({ category }) => category === 'file') ?? open.find(isChosen))
      : open[0];
    if (!first) {
      if (!mayRetry) break;
      // What stood in the way of a fix may have been mended since.
      withheld.clear();
      mayRetry = false;
      continue;
    }
    // A check of a large file takes seconds, so one rule's fixes are first tried together.
    const batch = singly.has(first.rule) ? [first] : open.filter(({ rule }) => rule === first.rule);
    const result = await tryFixes(state, batch);
    if (typeof result === 'string') {
      if (batch.length > 1) singly.add(first.rule);
      else if (isChosen(first))
        throw new Refusal(`The fix “${fixOf(first)!.label}” cannot be applied. ${result}`);
      else withheld.set(keyOf(first), result);
      continue;
    }
    state = result;
    mayRetry = withheld.size > 0;
    for (const finding of batch) {
      const { rule, entity, summary } = finding;
      done.add(keyOf(finding));
      applied.push({ rule, label: fixOf(finding)!.label, entity, summary });
    }
  }
  refuseUnmet(choose, applied, state.findings);
  const left = state.findings
    .filter((finding) => finding.fixes.length > 0 && isWanted(finding))
    .map((finding) => ({
      rule: finding.rule,
      fixes: finding.fixes.map(({ label }) => label),
      severity: finding.severity,
      entity: finding.entity,
      summary: finding.summary,
      withheld: withheld.get(keyOf(finding)) ?? null,
    }));
  const landing =
    applied.length > 0 && state.context.georeference ? describeLanding(state.context).text : null;
  return { ...state, report: { applied, left, landing } };
}
