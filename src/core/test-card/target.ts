import { Matrix3, ShapeUtils, Vector2, Vector3, type Matrix4 } from 'three';
import { isMirrored } from '../geometry/matrices.ts';
import { toVector3, type Coordinates } from '../geometry/vectors.ts';
import { STUD, STUD_TOP, THICKNESS } from './letter.ts';

/** Between each face of a letter and its target, in metres. Even a sharp corner then has less than 5 cm. */
export const CLEARANCE = 0.02;

export interface Mesh {
  points: Vector3[];
  triangles: number[][];
}

/** An outline's corners at a height, with the faces that meet at each moved outwards after the matrix. */
function ringOf(outline: readonly Coordinates[], z: number, capSide: 1 | -1, matrix: Matrix4): Vector3[] {
  const toNormal = new Matrix3().getNormalMatrix(matrix);
  const corners = outline.map((point) => toVector3(point).setZ(z));
  const sideNormal = (from: Vector3, to: Vector3): Vector3 => new Vector3(to.y - from.y, from.x - to.x, 0);
  return corners.map((corner, index) => {
    const normals = [
      sideNormal(corners.at(index - 1)!, corner),
      sideNormal(corner, corners[(index + 1) % corners.length]!),
      new Vector3(0, 0, capSide),
    ].flatMap((normal) => normal.applyNormalMatrix(toNormal).toArray());
    const outwards = new Vector3()
      .setScalar(CLEARANCE)
      .applyMatrix3(new Matrix3().fromArray(normals).transpose().invert());
    return corner.clone().applyMatrix4(matrix).add(outwards);
  });
}

/** One closed shell round the letter and its stud, wherever the matrix takes them. */
export function targetOf(outline: readonly Coordinates[], matrix: Matrix4): Mesh {
  const points: Vector3[] = [];
  const add = (ring: Vector3[]): number[] => ring.map((point) => points.push(point) - 1);
  const bottom = add(ringOf(outline, 0, -1, matrix));
  const top = add(ringOf(outline, THICKNESS, 1, matrix));
  const studFoot = add(ringOf(STUD, THICKNESS, 1, matrix));
  const studTop = add(ringOf(STUD, STUD_TOP, 1, matrix));

  const back = matrix.clone().invert();
  const flat = points.map((point) => new Vector2().copy(point.clone().applyMatrix4(back)));
  const flatten = (ring: number[]): Vector2[] => ring.map((index) => flat[index]!);
  const facingUp = (ring: number[], ...holes: number[][]): number[][] =>
    ShapeUtils.triangulateShape(flatten(ring), holes.map(flatten))
      .map((corners) => corners.map((corner) => [ring, ...holes].flat()[corner]!))
      .map((corners) => (ShapeUtils.isClockWise(flatten(corners)) ? corners.toReversed() : corners));
  const walls = (low: number[], high: number[]): number[][] =>
    low.flatMap((corner, index) => {
      const next = (index + 1) % low.length;
      return [
        [corner, low[next]!, high[next]!],
        [corner, high[next]!, high[index]!],
      ];
    });
  const triangles = [
    ...facingUp(bottom).map((corners) => corners.toReversed()),
    ...walls(bottom, top),
    ...facingUp(top, studFoot),
    ...walls(studFoot, studTop),
    ...facingUp(studTop),
  ];
  return {
    points,
    triangles: isMirrored(matrix) ? triangles.map((corners) => corners.toReversed()) : triangles,
  };
}
