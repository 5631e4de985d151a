import { Vector3, type Box3 } from 'three';
import { sidesOf } from '../geometry/boxes.ts';

export const middleOf = (box: Box3): Vector3 => box.getCenter(new Vector3());

export const sameSize = (a: Box3, b: Box3, tolerance: number): boolean =>
  sidesOf(a).distanceTo(sidesOf(b)) <= 2 * tolerance;

export const sameBox = (a: Box3, b: Box3, tolerance: number): boolean =>
  a.min.distanceTo(b.min) <= tolerance && a.max.distanceTo(b.max) <= tolerance;

/** The shortest way from one to the other; zero if they overlap. */
export const separationOf = (a: Box3, b: Box3): number =>
  a.min.clone().sub(b.max).max(b.min.clone().sub(a.max)).max(new Vector3()).length();

/** What they have in common as a share of what they fill together. A flat model gets some thickness first. */
export function overlapOf(first: Box3, second: Box3): number {
  const [a, b] = [first.clone().expandByScalar(0.5), second.clone().expandByScalar(0.5)];
  const volumeOf = (box: Box3): number => sidesOf(box).x * sidesOf(box).y * sidesOf(box).z;
  const common = volumeOf(a.clone().intersect(b));
  return common / (volumeOf(a) + volumeOf(b) - common);
}
