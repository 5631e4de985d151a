import { Vector3 } from 'three';

/** An IfcCartesianPoint's Coordinates or an IfcDirection's DirectionRatios. Its length is its Dim. */
export type Coordinates = readonly number[];

export type Triple = [number, number, number];

/** A step that starts from unit vectors and leaves less than this has left nothing. */
export const VANISHING_LENGTH = 1e-9;

/** Missing components count as zero, so that a direction of the wrong Dim still has an effect to show. */
export function toVector3(coordinates: Coordinates): Vector3 {
  return new Vector3(coordinates[0] ?? 0, coordinates[1] ?? 0, coordinates[2] ?? 0);
}

/** The unit vector along a direction of any length, however small or large; null for a zero direction. */
export function unitVector(direction: Coordinates): Vector3 | null {
  const { x, y, z } = toVector3(direction);
  const largest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  if (!(largest > 0 && Number.isFinite(largest))) return null;
  return new Vector3(x / largest, y / largest, z / largest).normalize();
}

/** IfcOrthogonalComplement: a quarter turn anticlockwise in the XY plane. */
export function orthogonalComplement(vector: Vector3): Vector3 {
  return new Vector3(-vector.y, vector.x, 0);
}

/** Adding zero turns −0 into 0, which would otherwise show up in text and in comparisons. */
export function toTriple(vector: Vector3): Triple {
  return [vector.x + 0, vector.y + 0, vector.z + 0];
}

/** The gap between neighbouring float32 values at this size. */
export const float32Step = (size: number): number => 2 ** (Math.floor(Math.log2(size)) - 23);
