import { Matrix4 } from 'three';
import { IDENTITY } from '../geometry/matrices.ts';
import { evaluateTransform, type TransformEntity } from '../geometry/transform.ts';
import { EntityMap } from '../ifc/entities/read-cache.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { isTransform } from '../ifc/entities/transforms.ts';
import { perEntity, perModel } from '../ifc/incremental.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { IfcProblem } from '../ifc/problem.ts';
import { readPlainTransform } from './transform-plain.ts';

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

/** By plain transform that has been read: how far out its origin is, rounded up so that it needs no box. */
const reaches = perModel(({ source }) => new EntityMap<number>(source, false));
const scratch = new Matrix4();

/** Reads a transform with nothing remarkable about it into an affine matrix. False for any other. */
function readPlain(model: Model, id: number, into: Matrix4): boolean {
  if (!readPlainTransform(model, id, into.elements)) return false;
  const { elements } = into;
  const reach = Math.max(Math.abs(elements[12]!), Math.abs(elements[13]!), Math.abs(elements[14]!));
  reaches(model).set(id, reach < 2 ** 30 - 1 ? (reach | 0) + 1 : Infinity);
  return true;
}

/** Whether it is well formed, within the schema's rules, and read alike by every engine. False proves nothing. */
export const isUnremarkable = (model: Model, id: number): boolean =>
  reaches(model).has(id) || readPlain(model, id, scratch);

/** Whether the coordinates of a transform's origin are all below a limit. False proves nothing. */
export const isSurelyWithin = (model: Model, id: number, limit: number): boolean =>
  isUnremarkable(model, id) && reaches(model).get(id)! < limit;

function plainMatrix(model: Model, id: number): Matrix4 | null {
  if (!readPlain(model, id, scratch)) return null;
  return scratch.equals(IDENTITY) ? IDENTITY : new Matrix4().copy(scratch);
}

const remembered = perEntity(
  (model, id) => plainMatrix(model, id) ?? evaluateTransform(transformEntityIn(model, id)).matrix,
);

/** It may be shared between callers, who must not change it. Throws IfcProblem. */
export function matrixIn(model: Model, id: number): Matrix4 {
  // Most are asked for once, and not worth keeping.
  return (reaches(model).has(id) ? null : plainMatrix(model, id)) ?? remembered(model, id);
}

/** `matrixIn`, into an affine matrix of the caller's, for loops over every element. */
export const readMatrix = (model: Model, id: number, into: Matrix4): Matrix4 =>
  readPlain(model, id, into) ? into : into.copy(remembered(model, id));

/** The id of the IfcAxis2Placement2D or 3D in an attribute. */
export function axisPlacementOf(owner: Instance, attribute: string): number {
  const id = owner.reference(attribute);
  if (owner.model.isA(id, 'IfcAxis2Placement3D') || owner.model.isA(id, 'IfcAxis2Placement2D')) return id;
  throw owner.wrongType(attribute, 'an IfcAxis2Placement3D or 2D', owner.value(attribute));
}
