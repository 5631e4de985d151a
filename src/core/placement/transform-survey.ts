import { webIfcMisreading } from '../geometry/engines.ts';
import { evaluateTransform, type TransformEntity } from '../geometry/transform.ts';
import { gathered, ofType, perModel } from '../ifc/incremental.ts';
import { Reference } from '../step/values.ts';
import { verdictsOn, type Verdict } from '../ifc/entities/where-rules.ts';
import { readPoint } from '../ifc/entities/read.ts';
import type { Model } from '../ifc/model.ts';
import { isUnremarkable, transformEntityIn } from './transforms.ts';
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

const unremarkableKeys = perModel(() => new Set<string | null>());

function remarkOn(model: Model, id: number): NotableTransform | IfcProblem | null {
  if (isUnremarkable(model, id)) return null;
  const type = model.typeOf(id)!.name;
  const key = orNull(() => type + keyOf(model, id, type.includes('Operator') ? 2 : 0));
  const unremarkable = unremarkableKeys(model);
  if (unremarkable.has(key)) return null;
  const result = attempt(id, () => examine(model, id));
  if (!result && key !== null && unremarkable.size < 100_000) unremarkable.add(key);
  return result;
}

/** Every operator and axis placement of a file, those inside solids included. */
export const TRANSFORM_LISTINGS = [
  'IfcCartesianTransformationOperator3D',
  'IfcCartesianTransformationOperator2D',
  'IfcAxis2Placement3D',
  'IfcAxis2Placement2D',
].map(ofType);

const REMARKS = TRANSFORM_LISTINGS.map((listing) => gathered(listing, remarkOn));

export const surveyTransforms = perModel((model) => {
  const remarks = REMARKS.flatMap((listing) => listing(model));
  return {
    notable: remarks.filter((remark): remark is NotableTransform => !(remark instanceof IfcProblem)),
    problems: remarks.filter((remark) => remark instanceof IfcProblem),
  };
});
