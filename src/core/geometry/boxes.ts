import { Box3, Vector3 } from 'three';
import { toVector3, type Coordinates } from './vectors.ts';

/** A box's lengths along X, Y and Z. */
export const sidesOf = (box: Box3): Vector3 => box.getSize(new Vector3());

export const diagonalOf = (box: Box3): number => sidesOf(box).length();

export const boxAround = (points: readonly Coordinates[]): Box3 =>
  new Box3().setFromPoints(points.map(toVector3));
