import { MathUtils, Matrix4, type Vector3 } from 'three';
import { decompose, type Motion } from './matrices.ts';
import { composeMatrix, type Transform } from './transform.ts';
import type { Triple } from './vectors.ts';

export const LAST_STAGE = 3;

/** The transform as it would be with every scale 1. */
export const withoutScales = (transform: Transform): Transform => ({
  ...transform,
  scales: [1, 1, 1],
  matrix: composeMatrix(transform.u, [1, 1, 1], transform.origin),
});

/** What U alone does: the turn, or the mirror plane and the turn about its normal. */
export const turnOrMirrorOf = ({ u }: Pick<Transform, 'u'>): Motion =>
  decompose(composeMatrix(u, [1, 1, 1], [0, 0, 0]));

/** The normal of the plane that the shape is mirrored in. Negative scales can move that plane, or undo the mirror. */
export const mirrorNormalOf = ({ u, scales }: Transform): Vector3 | null =>
  decompose(composeMatrix(u, scales.map(Math.sign) as Triple, [0, 0, 0])).mirrorNormal;

/** Whether negative scales make a mirror of their own. */
export const scalesFlip = ({ scales, space }: Transform): boolean =>
  scales.slice(0, space).filter((scale) => scale < 0).length % 2 === 1;

/** Presses space through the plane: flat at one half, and reflected at one. */
function partReflection({ x, y, z }: Vector3, amount: number): Matrix4 {
  const k = -2 * amount;
  // prettier-ignore
  return new Matrix4(
    1 + k * x * x, k * x * y, k * x * z, 0,
    k * y * x, 1 + k * y * y, k * y * z, 0,
    k * z * x, k * z * y, 1 + k * z * z, 0,
    0, 0, 0, 1,
  );
}

/** For each step of an animation, how much of it is done at a stage. */
export const progressAt =
  (stage: number) =>
  (step: number): number =>
    MathUtils.clamp(stage - step, 0, 1);

/** The transform part of the way: 0 is the identity, 1 scaled, 2 turned or mirrored, 3 moved. */
export function matrixAtStage(
  transform: Pick<Transform, 'matrix' | 'scales' | 'u' | 'origin'>,
  stage: number,
): Matrix4 {
  if (stage >= LAST_STAGE) return transform.matrix;
  const part = progressAt(stage);
  const [sx = 1, sy = 1, sz = 1] = transform.scales.map((scale) => 1 + (scale - 1) * part(0));
  const [x = 0, y = 0, z = 0] = transform.origin.map((value) => value * part(2));
  const { mirrorNormal, axis, angle } = turnOrMirrorOf(transform);
  return new Matrix4()
    .makeRotationAxis(axis, angle * part(1))
    .multiply(mirrorNormal ? partReflection(mirrorNormal, part(1)) : new Matrix4())
    .multiply(new Matrix4().makeScale(sx, sy, sz))
    .setPosition(x, y, z);
}
