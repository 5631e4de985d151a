import { countOf, listOf } from '../text/wording.ts';
import { geodesyFor, georeferenceOf } from '../map/georeference.ts';
import { groupBy } from '../ifc/group-by.ts';
import type { Model } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import { isLengthInDoubt } from '../ifc/unit-doubts.ts';
import { productsUsing } from '../placement/usage.ts';
import { productsOf, titleOf } from '../ifc/products.ts';
import {
  SEVERITIES,
  type Category,
  type Context,
  type Fix,
  type Observation,
  type Rule,
  type Severity,
} from './rule.ts';
import { RULES } from './rules/index.ts';

export interface Finding {
  rule: string;
  category: Category;
  severity: Severity;
  title: string;
  entity: number | null;
  line: number | null;
  /** The whole text: `summary`, then `detail`. */
  message: string;
  /** One short sentence. */
  summary: string;
  detail: string;
  /** Every entity with this same fault, `entity` first. */
  entities: number[];
  /** The products affected. Empty if it is the file as a whole. */
  elements: number[];
  lesson: string | null;
  fixes: Fix[];
  /** `elements` are out of place, and a person may move them by hand. */
  movable: boolean;
}

export async function contextOf(file: IfcFile, model: Model = file.model): Promise<Context> {
  const geodesy = await geodesyFor(model);
  return { file, model, geodesy, georeference: georeferenceOf(model, geodesy) };
}

/** A full stop within a quoted name ends no sentence. */
const FIRST_SENTENCE = /^(?:“[^”]*”|[^“])*?[.!?](?= [^a-z]|$)/;

function wordingOf(message: string): Pick<Finding, 'message' | 'summary' | 'detail'> {
  const summary = FIRST_SENTENCE.exec(message)?.[0] ?? message;
  return { message, summary, detail: message.slice(summary.length).trim() };
}

function reachOf(model: Model, message: string, entities: number[], elements: number[]): string {
  const others =
    entities.length > 1
      ? ` The same goes for ${countOf(entities.length - 1, 'other entity', 'other entities')}.`
      : '';
  const first = productsOf(model).get(elements[0] ?? 0);
  if (!first || (elements.length === 1 && message.includes(titleOf(first)))) return others;
  return `${others} It affects ${elements.length === 1 ? titleOf(first) : `${countOf(elements.length, 'element')}, among them ${titleOf(first)}`}.`;
}

function merge(model: Model, rule: Rule, group: Observation[], isUnsettled: boolean): Finding {
  const first = group[0]!;
  const entities = [...new Set(group.flatMap(({ entity }) => entity ?? []))];
  const unlisted = group.flatMap(({ entity, elements }) => (elements || entity === null ? [] : [entity]));
  const elements = [
    ...new Set([
      ...group.flatMap((observation) => observation.elements ?? []),
      ...(unlisted.length > 0 ? productsUsing(model, unlisted) : []),
    ]),
  ];
  return {
    rule: first.rule ?? rule.id,
    category: rule.category,
    severity: first.severity ?? rule.severity,
    title: first.title ?? rule.title,
    entity: first.entity,
    line: first.line ?? (first.entity === null ? null : model.source.lineOf(first.entity)),
    ...wordingOf(first.message + reachOf(model, first.message, entities, elements)),
    entities,
    elements,
    lesson: rule.lesson ?? null,
    movable: first.movable ?? false,
    fixes: (first.fixes ?? []).map((fix, index) => ({
      ...fix,
      ...(fix.ghosts && { ghosts: [...new Set(group.flatMap(({ fixes }) => fixes?.[index]?.ghosts ?? []))] }),
      ...(isUnsettled && { recommended: false }),
      apply: (editor) =>
        new Set(group.map(({ fixes }) => fixes?.[index])).forEach((each) => each?.apply(editor)),
    })),
  };
}

/** Faults become one finding only if the same choice of fixes mends them all. */
const kindOf = ({ rule, cause, message, severity, fixes = [] }: Observation): string =>
  `${rule} ${severity} ${fixes.map(({ recommended }) => (recommended ? 1 : 0)).join('')} ${cause ?? message}`;

/** The worst first. Within a severity, damage leads, since it causes other faults; the rest are in file order. */
export function runChecks(context: Context, rules: readonly Rule[] = RULES): Finding[] {
  const { model } = context;
  const observed = rules
    .filter(({ schemas }) => !schemas || schemas.includes(model.schema.name))
    .map((rule) => ({ rule, observations: [...rule.check(context)] }));
  const causes = observed.flatMap(({ observations }) => observations.filter((each) => 'explains' in each));
  const groups = observed.flatMap(({ rule, observations }) => {
    const own = observations.filter((each) => !causes.some((cause) => cause.explains?.(rule.id, each)));
    return [...groupBy(own, kindOf).values()].map((group) => ({ rule, group }));
  });
  const isMisread = groups.some(({ group }) => group[0]!.unsettles);
  const findings = groups.map(({ rule, group }) => {
    // A map's scale and offsets are judged by the project's unit: while that is a guess, so are their fixes.
    const isGuessed = rule.category === 'map' && isLengthInDoubt(model);
    return merge(model, rule, group, isGuessed || (isMisread && !group[0]!.unsettles));
  });
  return findings.sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      Number(b.rule === 'syntax') - Number(a.rule === 'syntax') ||
      (a.line ?? 0) - (b.line ?? 0),
  );
}

/** A finding as the command and the exports give it. */
export interface ReportedFinding extends Omit<Finding, 'category' | 'lesson' | 'fixes' | 'movable'> {
  file: string;
  /** Those of `elements`, in the same order. */
  globalIds: string[];
  fixes: string[];
  /** The one of `fixes` that is safe to apply unasked. */
  recommended: string | null;
}

export const recommendedFix = ({ fixes }: Pick<Finding, 'fixes'>): Fix | undefined =>
  fixes.find(({ recommended }) => recommended);

export function reported(
  model: Model,
  file: string,
  { rule, severity, entity, line, message, summary, detail, title, entities, elements, fixes }: Finding,
): ReportedFinding {
  const globalIds = elements.map((id) => productsOf(model).get(id)?.globalId ?? '');
  return {
    file,
    rule,
    severity,
    entity,
    line,
    message,
    summary,
    detail,
    title,
    entities,
    elements,
    globalIds,
    fixes: fixes.map(({ label }) => label),
    recommended: recommendedFix({ fixes })?.label ?? null,
  };
}

/** "1 error, 0 warnings and 2 notes". */
export function tallyOf(findings: readonly { severity: Severity }[]): string {
  const count = (level: Severity): number => findings.filter(({ severity }) => severity === level).length;
  return listOf(SEVERITIES.map((level) => countOf(count(level), level === 'info' ? 'note' : level)));
}
