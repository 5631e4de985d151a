import { webIfcMisreading } from '../geometry/engines.ts';
import { evaluateTransform, type TransformEntity } from '../geometry/transform.ts';
import { Reference } from '../step/values.ts';
import { verdictsOn, type Verdict } from '../ifc/entities/where-rules.ts';
import { readPoint } from '../ifc/entities/read.ts';
import { TRANSFORM_TYPES } from '../ifc/entities/transforms.ts';
import { perModel, type Model } from '../ifc/model.ts';
import { plainReachOf, transformEntityIn } from './transforms.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';

/** An operator or axis placement with something to say about it. */
export interface NotableTransform {
  id: number;
  entity: TransformEntity;
  violations: Verdict[];
  indeterminacies: string[];
  implicitMirror: boolean;
  /** What web-ifc makes of it, if it gets it wrong. */
  misreading: string | null;
}

function examine(model: Model, id: number): NotableTransform | null {
  const entity = transformEntityIn(model, id);
  const { indeterminacies, implicitMirror } = evaluateTransform(entity);
  const violations = verdictsOn(entity).filter(({ fault }) => fault);
  const misreading = webIfcMisreading(entity);
  return violations.length > 0 || indeterminacies.length > 0 || implicitMirror || misreading
    ? { id, entity, violations, indeterminacies, implicitMirror, misreading }
    : null;
}

/** Two entities with one key differ only in where their origin is, so what holds for one holds for the other. */
function keyOf(model: Model, id: number, originIndex: number): string {
  const { values } = model.get(id);
  let key = '';
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (
      index === originIndex &&
      value instanceof Reference &&
      model.source.typeOf(value.id) === 'IFCCARTESIANPOINT'
    )
      key += `${readPoint(model, value.id).length}D`;
    else
      key +=
        value instanceof Reference
          ? `#${value.id}`
          : value === null
            ? '$'
            : `,${typeof value === 'number' ? value : id}?`;
  }
  return key;
}

/** Goes through every operator and axis placement of a file, those inside solids included. */
export const surveyTransforms = perModel((model) => {
  const notable: NotableTransform[] = [];
  const problems: IfcProblem[] = [];
  for (const type of TRANSFORM_TYPES) {
    const unremarkable = new Set<string | null>();
    for (const id of model.source.idsOfType(type.toUpperCase())) {
      if (plainReachOf(model, id) > 0) continue;
      const key = orNull(() => keyOf(model, id, type.includes('Operator') ? 2 : 0));
      if (unremarkable.has(key)) continue;
      const result = attempt(id, () => examine(model, id));
      if (result instanceof IfcProblem) problems.push(result);
      else if (result) notable.push(result);
      else if (key !== null && unremarkable.size < 100_000) unremarkable.add(key);
    }
  }
  return { notable, problems };
});
