import { explicitForm } from '../../../geometry/transform.ts';
import { offsetCurveIds } from '../../../placement/curves.ts';
import type { Editor } from '../../../operations/editor.ts';
import { readDirection, readEntity } from '../../../ifc/entities/read.ts';
import { DESCRIPTIONS } from '../../../ifc/entities/registry.ts';
import { isTransform } from '../../../ifc/entities/transforms.ts';
import { verdictsOn, type Verdict } from '../../../ifc/entities/where-rules.ts';
import type { Model } from '../../../ifc/model.ts';
import { orNull } from '../../../ifc/problem.ts';
import { surveyTransforms } from '../../../placement/transform-survey.ts';
import { forEachReference } from '../../../step/references.ts';
import { problemsWithCode } from '../../evaluation.ts';
import type { Observation, Rule } from '../../rule.ts';
import type { StructureRule } from './structure-rule.ts';
import { STRUCTURE_RULES } from './structure-rules.ts';
import { unitObservations } from './units.ts';

/** The broken rules of an entity and of the curves in it. Operators and placements are surveyed apart. */
export function violationsIn(model: Model, root: number): { id: number; verdict: Verdict }[] {
  const found: { id: number; verdict: Verdict }[] = [];
  if (!DESCRIPTIONS.has(model.typeOf(root)?.name ?? '')) return found;
  orNull(() =>
    readEntity(model, root, (id, entity) => {
      if (!isTransform(entity))
        for (const verdict of verdictsOn(entity)) if (verdict.fault) found.push({ id, verdict });
    }),
  );
  return found;
}

function evaluatedRoots(model: Model): Set<number> {
  const curvesOf = (type: string, attribute: string): number[] =>
    [...model.all(type)].flatMap((owner) => orNull(() => owner.reference(attribute)) ?? []);
  return new Set([
    ...offsetCurveIds(model),
    ...model.idsOf('IfcCoordinateOperation'),
    ...model.idsOf('IfcAxis2PlacementLinear'),
    ...curvesOf('IfcGridAxis', 'AxisCurve'),
    ...curvesOf('IfcPointByDistanceExpression', 'BasisCurve'),
  ]);
}

function observe(
  model: Model,
  id: number,
  { declaredBy, name, alias, fault }: Verdict | StructureRule,
): Observation {
  const known = model.schema.name === 'IFC2X3' && alias ? ` IFC2X3 calls this rule ${alias}.` : '';
  return {
    rule: `${declaredBy}.${name}`,
    entity: id,
    message: `${model.label(id)}: ${fault}${known}`,
    cause: fault ?? '',
  };
}

function* zeroDirections(model: Model, owner: number): Generator<Observation> {
  const ids: number[] = [];
  forEachReference(model.source.statement(owner), (id) => model.isA(id, 'IfcDirection') && ids.push(id));
  for (const id of ids.filter((direction) => readDirection(model, direction).every((ratio) => ratio === 0))) {
    yield {
      rule: 'IfcDirection.MagnitudeGreaterZero',
      entity: id,
      elements: [],
      message: `IfcDirection #${id} is all zeros, so it points nowhere.`,
      cause: '',
    };
  }
}

export const whereRules: Rule = {
  id: 'Entity.Rule',
  category: 'file',
  severity: 'error',
  title: 'A rule of the schema is broken',
  firesWhen: 'An entity that we evaluate breaks one of its WHERE rules. They are listed below.',
  lesson: 'deriving-u',
  *check({ model }) {
    for (const { id, entity, violations, indeterminacies } of surveyTransforms(model).notable) {
      for (const verdict of violations) {
        const mendable = !verdict.name.includes('GreaterZero') && indeterminacies.length === 0;
        const fixes = mendable
          ? [
              {
                label: 'Write the axes out in full',
                // That would drop a third number.
                recommended: !/2D?$/.test(verdict.name),
                apply: (editor: Editor) => void editor.update(id, explicitForm(entity)),
              },
            ]
          : [];
        yield { ...observe(model, id, verdict), fixes };
      }
      if (indeterminacies.length > 0 && model.schema.name !== 'IFC2X3') yield* zeroDirections(model, id);
    }
    for (const root of evaluatedRoots(model))
      for (const { id, verdict } of violationsIn(model, root)) yield observe(model, id, verdict);
    for (const { code, entity, message } of problemsWithCode(model, /\./))
      yield { rule: code, entity, message };
    yield* unitObservations(model, 'IfcUnitAssignment.WR01');
    for (const rule of STRUCTURE_RULES) {
      if (rule.schemas && !rule.schemas.includes(model.schema.name)) continue;
      for (const id of rule.offenders(model))
        yield {
          ...observe(model, id, rule),
          title: rule.title,
          severity: rule.isMild?.(model, id) ? 'warning' : 'error',
          fixes: orNull(() => rule.fixes?.(model, id)) ?? [],
        };
    }
  },
};
