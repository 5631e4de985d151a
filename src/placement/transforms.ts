import type { Matrix4 } from 'three';
import { evaluateTransform, type TransformEntity } from '../geometry/transform.ts';
import { Reference, type StepValue } from '../step/values.ts';
import { readEntity, readPoint } from '../ifc/entities/read.ts';
import { isTransform } from '../ifc/entities/transforms.ts';
import type { Instance } from '../ifc/instance.ts';
import { perEntity, perModel, type Model } from '../ifc/model.ts';
import { IfcProblem } from '../ifc/problem.ts';

/** Throws IfcProblem. */
export function transformEntityIn(model: Model, id: number): TransformEntity {
  const entity = readEntity(model, id);
  if (isTransform(entity)) return entity;
  throw new IfcProblem(
    'syntax',
    id,
    `${model.label(id)} stands where an axis placement or an operator belongs.`,
  );
}

const evaluated = (model: Model, id: number): Matrix4 =>
  evaluateTransform(transformEntityIn(model, id)).matrix;
const axesByDirections = perModel(() => new Map<number | string, Matrix4>());
const keyOf = (value: StepValue | undefined): number =>
  value instanceof Reference ? value.id : value === null ? -1 : NaN;

const remembered = perEntity(evaluated);

/** It may be shared between callers, who must not change it. Throws IfcProblem. */
export function matrixIn(model: Model, id: number): Matrix4 {
  if (model.source.typeOf(id) !== 'IFCAXIS2PLACEMENT3D') return remembered(model, id);
  // Most placements share their directions with thousands of others, and differ only in Location.
  const placement = model.get(id);
  const [axis, refDirection] = [keyOf(placement.values[1]), keyOf(placement.values[2])];
  if (Number.isNaN(axis + refDirection)) return evaluated(model, id);
  const key = axis === -1 ? refDirection : `${axis} ${refDirection}`;
  const axes = axesByDirections(model).get(key);
  const location = placement.values[0];
  if (axes && location instanceof Reference && model.source.typeOf(location.id) === 'IFCCARTESIANPOINT') {
    const [x = 0, y = 0, z = 0] = readPoint(model, location.id);
    return axes.clone().setPosition(x, y, z);
  }
  const matrix = evaluated(model, id);
  axesByDirections(model).set(key, matrix);
  return matrix;
}

/** The id of the IfcAxis2Placement2D or 3D in an attribute. */
export function axisPlacementOf(owner: Instance, attribute: string): number {
  const id = owner.reference(attribute);
  if (owner.model.isA(id, 'IfcAxis2Placement3D') || owner.model.isA(id, 'IfcAxis2Placement2D')) return id;
  throw owner.wrongType(attribute, 'an IfcAxis2Placement3D or 2D', owner.value(attribute));
}
