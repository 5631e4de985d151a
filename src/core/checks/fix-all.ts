import { modelAfter } from '../ifc/incremental.ts';
import type { Readings } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import { IfcProblem } from '../ifc/problem.ts';
import { describeLanding } from '../map/landing.ts';
import { Editor } from '../operations/editor.ts';
import { Refusal } from '../operations/operation.ts';
import { mergePatches } from '../operations/pending.ts';
import type { Patch } from '../step/patch.ts';
import { contextOf, recommendedFix, runChecks, type Finding } from './check.ts';
import type { Context, Rule, Severity } from './rule.ts';

export interface FixOptions {
  /** Pending edits to start from. */
  patches?: readonly Patch[];
  readings?: Readings;
  /** The names of the rules whose fixes may be applied; by default, all. */
  only?: ReadonlySet<string>;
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
  context: Context;
  findings: Finding[];
}

export type Fixed = Checked & { report: FixReport };

/** Only fixes that keep making new entities for each other to mend could come near this. */
const MAX_TRIALS = 1000;

const keyOf = (finding: Finding): string =>
  `${finding.rule} ${finding.entity} ${recommendedFix(finding)?.label}`;

/** Faults are counted, not matched, because a fix may move one to a copy of its entity or change its numbers. */
const faultsOf = (findings: readonly Finding[], rule: string): number =>
  findings.reduce((sum, other) => sum + (other.rule === rule ? other.entities.length || 1 : 0), 0);

const errorsIn = (findings: readonly Finding[]): Finding[] =>
  findings.filter(({ severity }) => severity === 'error');

/** What speaks against fixes that turned the findings `before` into those `after`; null if nothing does. */
export function objectionTo(mended: readonly Finding[], before: Finding[], after: Finding[]): string | null {
  const [earlier, later] = [errorsIn(before), errorsIn(after)];
  const raised = later.find(({ rule }) => faultsOf(later, rule) > faultsOf(earlier, rule));
  if (raised) return `It would raise an error (${raised.rule}).`;
  const remains = mended.some(
    ({ rule }) => faultsOf(after, rule) > faultsOf(before, rule) - faultsOf(mended, rule),
  );
  return remains ? 'It would not remove the finding.' : null;
}

/**
 * Applies recommended fixes, the worst finding's first, until none is left. The file is checked again after each,
 * and a fix that has not helped is taken back. None is applied twice, so two cannot undo each other for ever.
 */
export async function fixAll(
  file: IfcFile,
  { patches = [], readings, only, rules }: FixOptions = {},
): Promise<Fixed> {
  const check = async (all: Patch[], earlier = file.model): Promise<Checked> => {
    const context = await contextOf(
      file,
      all.length > 0 || readings
        ? modelAfter(file.model, earlier, all, readings ?? earlier.readings)
        : file.model,
    );
    return { patches: all, context, findings: runChecks(context, rules) };
  };
  const tryFixes = async (state: Checked, batch: Finding[]): Promise<Checked | string> => {
    const editor = new Editor(state.context.model);
    try {
      for (const finding of batch) recommendedFix(finding)!.apply(editor);
    } catch (error) {
      if (error instanceof Refusal || error instanceof IfcProblem) return error.message;
      throw error;
    }
    const next = await check(mergePatches(file, state.patches, editor.patches), state.context.model);
    return objectionTo(batch, state.findings, next.findings) ?? next;
  };

  const applied: FixReport['applied'] = [];
  const done = new Set<string>();
  const withheld = new Map<string, string>();
  const singly = new Set<string>();
  const isWanted = ({ rule }: Finding): boolean => only?.has(rule) ?? true;
  const isOpen = (finding: Finding): boolean =>
    isWanted(finding) &&
    !!recommendedFix(finding) &&
    !done.has(keyOf(finding)) &&
    !withheld.has(keyOf(finding));
  let state = await check([...patches]);
  let mayRetry = false;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const open = state.findings.filter(isOpen);
    const [first] = open;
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
      else withheld.set(keyOf(first), result);
      continue;
    }
    state = result;
    mayRetry = withheld.size > 0;
    for (const finding of batch) {
      const { rule, entity, summary } = finding;
      done.add(keyOf(finding));
      applied.push({ rule, label: recommendedFix(finding)!.label, entity, summary });
    }
  }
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
