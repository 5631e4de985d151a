import { Matrix4, Quaternion, Vector3 } from 'three';
import { toTriple, unitVector, type Triple } from './vectors.ts';

/** Everyone shares this one, so it must never be changed: clone it first. */
export const IDENTITY = new Matrix4();

export const columnOf = (matrix: Matrix4, index: number): Vector3 =>
  new Vector3().setFromMatrixColumn(matrix, index);
export const translationOf = (matrix: Matrix4): Vector3 => columnOf(matrix, 3);
export const product = (outer: Matrix4, inner: Matrix4): Matrix4 =>
  new Matrix4().multiplyMatrices(outer, inner);
export const uniformScale = (factor: number): Matrix4 => new Matrix4().makeScale(factor, factor, factor);
export const isMirrored = (matrix: Matrix4): boolean => matrix.determinant() < 0;
export const isFiniteMatrix = (matrix: Matrix4): boolean => matrix.elements.every(Number.isFinite);
export const transformPoint = (matrix: Matrix4, point: Triple): Triple =>
  toTriple(new Vector3(...point).applyMatrix4(matrix));

/** Null where there is none; three would give a matrix of zeros. */
export function inverseOf(matrix: Matrix4): Matrix4 | null {
  const inverse = matrix.clone().invert();
  return matrix.determinant() !== 0 && isFiniteMatrix(inverse) ? inverse : null;
}

/** Whether all entries agree: those of the axes within `tolerance`, the translation within `lengthTolerance`. */
export function matricesAgree(
  first: Matrix4,
  second: Matrix4,
  tolerance = 1e-9,
  lengthTolerance = tolerance,
): boolean {
  return first.elements.every(
    (value, index) => Math.abs(value - second.elements[index]!) <= (index < 12 ? tolerance : lengthTolerance),
  );
}

export const isIdentity = (matrix: Matrix4): boolean => matricesAgree(matrix, IDENTITY);

/** A matrix taken apart into scale, then mirror, then turn, then move. */
export interface Motion {
  scales: Triple;
  /** The unit normal of the mirror plane, before the turn; null if it does not mirror. */
  mirrorNormal: Vector3 | null;
  /** The turn in radians, anticlockwise about `axis`, whose largest component is positive. */
  angle: number;
  axis: Vector3;
  translation: Vector3;
  /** In radians: how far the worst pair of axes is from perpendicular. */
  shear: number;
  flattened: boolean;
}

function pointingPositive(vector: Vector3): boolean {
  return (
    vector
      .toArray()
      .reduce((largest, value) => (Math.abs(value) > Math.abs(largest) + 1e-9 ? value : largest), 0) > 0
  );
}

function turnOf(x: Vector3, y: Vector3, z: Vector3): { angle: number; axis: Vector3 } {
  const turn = new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(x, y, z));
  const axis = new Vector3(turn.x, turn.y, turn.z).multiplyScalar(turn.w < 0 ? -1 : 1);
  const angle = 2 * Math.atan2(axis.length(), Math.abs(turn.w));
  if (angle < 1e-12) return { angle: 0, axis: new Vector3(0, 0, 1) };
  axis.normalize();
  return pointingPositive(axis)
    ? { angle, axis }
    : { angle: angle > Math.PI - 1e-9 ? angle : -angle, axis: axis.negate() };
}

/**
 * Any mirroring is a reflection in one plane and a turn about that plane's normal. Negated, it is a pure turn
 * about the same normal by half a circle more, which is how the plane is found.
 */
export function decompose(matrix: Matrix4): Motion {
  const columns = [0, 1, 2].map((index) => columnOf(matrix, index));
  const scales = columns.map((column) => Math.hypot(...column.toArray())) as Triple;
  const [x, y, z] = columns.map((column) => unitVector(column.toArray()));
  const still = {
    scales,
    mirrorNormal: null,
    angle: 0,
    axis: new Vector3(0, 0, 1),
    translation: translationOf(matrix),
    shear: 0,
  };
  const volume = x && y && z ? x.clone().cross(y).dot(z) : 0;
  if (!x || !y || !z || Math.abs(volume) < 1e-12) return { ...still, flattened: true };

  const shear = Math.asin(Math.min(1, Math.max(Math.abs(x.dot(y)), Math.abs(y.dot(z)), Math.abs(z.dot(x)))));
  if (volume < 0) for (const axis of [x, y, z]) axis.negate();
  x.addScaledVector(z, -x.dot(z)).normalize();
  const { angle, axis } = turnOf(x, z.clone().cross(x), z);
  if (volume > 0) return { ...still, angle, axis, shear, flattened: false };
  const rest = angle < 0 ? angle + Math.PI : angle - Math.PI;
  return {
    ...still,
    mirrorNormal: axis,
    angle: Math.abs(rest) < 1e-9 ? 0 : rest,
    axis,
    shear,
    flattened: false,
  };
}
