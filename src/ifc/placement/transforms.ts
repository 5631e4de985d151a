import type { Matrix4 } from 'three';
import { evaluateTransform, type TransformEntity } from '../../geometry/transform.ts';
import { readEntity } from '../entities/read.ts';
import { isTransform } from '../entities/transforms.ts';
import type { Instance } from '../instance.ts';
import { perEntity, type Model } from '../model.ts';
import { IfcProblem } from '../problem.ts';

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

/** Shared between callers, who must not change it. Throws IfcProblem. */
export const matrixIn = perEntity(
  (model, id): Matrix4 => evaluateTransform(transformEntityIn(model, id)).matrix,
);

/** The id of the IfcAxis2Placement2D or 3D in an attribute. */
export function axisPlacementOf(owner: Instance, attribute: string): number {
  const id = owner.reference(attribute);
  if (owner.model.isA(id, 'IfcAxis2Placement3D') || owner.model.isA(id, 'IfcAxis2Placement2D')) return id;
  throw owner.wrongType(attribute, 'an IfcAxis2Placement3D or 2D', owner.value(attribute));
}
