import { countOf } from '../text/wording.ts';
import { geodesyFor, georeferenceOf } from '../map/georeference.ts';
import { groupBy } from '../ifc/group-by.ts';
import type { Model } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import { productsUsing } from '../placement/usage.ts';
import { productsOf, titleOf } from '../ifc/products.ts';
import { SEVERITIES, type Context, type Fix, type Observation, type Rule, type Severity } from './rule.ts';
import { RULES } from './rules/index.ts';

export interface Finding {
  rule: string;
  severity: Severity;
  title: string;
  entity: number | null;
  line: number | null;
  message: string;
  /** Every entity with this same fault, `entity` first. */
  entities: number[];
  /** The products affected. Empty if it is the file as a whole. */
  elements: number[];
  lesson: string | null;
  fixes: Fix[];
}

export async function contextOf(file: IfcFile, model: Model = file.model): Promise<Context> {
  const geodesy = await geodesyFor(model);
  return { file, model, geodesy, georeference: georeferenceOf(model, geodesy) };
}

function extentOf(model: Model, entities: number[], elements: number[]): string {
  const others =
    entities.length > 1
      ? ` The same goes for ${countOf(entities.length - 1, 'other entity', 'other entities')}.`
      : '';
  const first = productsOf(model).get(elements[0] ?? 0);
  if (!first) return others;
  return `${others} It affects ${elements.length === 1 ? titleOf(first) : `${countOf(elements.length, 'element')}, among them ${titleOf(first)}`}.`;
}

function merge(model: Model, rule: Rule, group: Observation[]): Finding {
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
    severity: first.severity ?? rule.severity,
    title: first.title ?? rule.title,
    entity: first.entity,
    line: first.line ?? (first.entity === null ? null : model.source.lineOf(first.entity)),
    message: first.message + extentOf(model, entities, elements),
    entities,
    elements,
    lesson: rule.lesson ?? null,
    fixes: (first.fixes ?? []).map(({ label }, index) => ({
      label,
      apply: (editor) => group.forEach(({ fixes }) => fixes?.[index]?.apply(editor)),
    })),
  };
}

/** The worst first. Within a severity, damage leads, since it causes other faults; the rest are in file order. */
export function runChecks(context: Context, rules: readonly Rule[] = RULES): Finding[] {
  const { model } = context;
  const findings = rules
    .filter(({ schemas }) => !schemas || schemas.includes(model.schema.name))
    .flatMap((rule) =>
      [...groupBy(rule.check(context), (seen) => `${seen.rule} ${seen.cause ?? seen.message}`).values()].map(
        (group) => merge(model, rule, group),
      ),
    );
  return findings.sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      Number(b.rule === 'syntax') - Number(a.rule === 'syntax') ||
      (a.line ?? 0) - (b.line ?? 0),
  );
}

/** A finding as the command and the exports give it. */
export interface ReportedFinding extends Omit<Finding, 'lesson' | 'fixes'> {
  file: string;
  /** Those of `elements`, in the same order. */
  globalIds: string[];
  fixes: string[];
}

export function reported(
  model: Model,
  file: string,
  { rule, severity, entity, line, message, title, entities, elements, fixes }: Finding,
): ReportedFinding {
  const globalIds = elements.map((id) => productsOf(model).get(id)?.globalId ?? '');
  return {
    file,
    rule,
    severity,
    entity,
    line,
    message,
    title,
    entities,
    elements,
    globalIds,
    fixes: fixes.map(({ label }) => label),
  };
}
