import { Vector3 } from 'three';
import { OMITTED, plainCoordinates, plainReferences } from '../ifc/entities/read-plain.ts';
import type { StepSource } from '../step/source.ts';

// Nearly every placement and operator is plain: well formed, within the schema's rules, and read alike by every
// engine. Such a one is evaluated here without allocating, by the same arithmetic as in geometry/axes.ts.

/** Directions nearer to parallel than this sine, or further from square than this cosine, are not plain. */
const CLEARLY_APART = 1e-2;
const SQUARE = 1e-7;

const attributes = new Float64Array(5);
const numbers = new Float64Array(3);
const [x, y, z, seed] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

function readUnit(source: StepSource, id: number, dim: number, into: Vector3): boolean {
  if (plainCoordinates(source, id, 'IFCDIRECTION', numbers) !== dim) return false;
  const largest = Math.max(Math.abs(numbers[0]!), Math.abs(numbers[1]!), Math.abs(numbers[2]!));
  into.set(numbers[0]! / largest, numbers[1]! / largest, numbers[2]! / largest).normalize();
  return largest > 0;
}

/** Takes from a vector its part along a unit axis. */
const less = (vector: Vector3, axis: Vector3, amount = vector.dot(axis)): Vector3 =>
  vector.addScaledVector(axis, -amount);

function setStandardAxes(): true {
  x.set(1, 0, 0);
  y.set(0, 1, 0);
  z.set(0, 0, 1);
  return true;
}

function placementAxes3D(source: StepSource): boolean {
  if (attributes[1] === OMITTED && attributes[2] === OMITTED) return setStandardAxes();
  if (!readUnit(source, attributes[1]!, 3, z) || !readUnit(source, attributes[2]!, 3, x)) return false;
  if (less(x, z).length() < CLEARLY_APART) return false;
  y.crossVectors(z, less(x.normalize(), z).normalize());
  return true;
}

function placementAxes2D(source: StepSource): boolean {
  setStandardAxes();
  if (attributes[1] !== OMITTED && !readUnit(source, attributes[1]!, 2, x)) return false;
  y.set(-x.y, x.x, 0);
  return true;
}

/** An omitted axis is its default, and the three must then be square to each other. */
function operatorAxes(source: StepSource): boolean {
  setStandardAxes();
  if (attributes[0] !== OMITTED && !readUnit(source, attributes[0]!, 3, x)) return false;
  if (attributes[1] !== OMITTED && !readUnit(source, attributes[1]!, 3, y)) return false;
  if (attributes[4] !== OMITTED && !readUnit(source, attributes[4]!, 3, z)) return false;
  if (Math.max(Math.abs(x.dot(y)), Math.abs(y.dot(z)), Math.abs(z.dot(x))) > SQUARE) return false;
  less(less(x, z).normalize(), z).normalize();
  seed.copy(y);
  less(less(y, z), x, seed.dot(x)).normalize();
  less(less(y, z), x).normalize();
  // A mirror that only the default Axis2 makes is worth a finding.
  return attributes[1] !== OMITTED || seed.crossVectors(x, y).dot(z) > 0;
}

function write(into: number[] | Float64Array, column: number, axis: Vector3, scale: number): void {
  into[column] = axis.x * scale + 0;
  into[column + 1] = axis.y * scale + 0;
  into[column + 2] = axis.z * scale + 0;
}

/** Writes the top three rows of a plain transform into a Matrix4's elements. False if it is not plain. */
export function readPlainTransform(source: StepSource, id: number, into: number[] | Float64Array): boolean {
  const type = source.typeOf(id);
  let scale = 1;
  let origin = 0;
  let dim = 3;
  if (type === 'IFCAXIS2PLACEMENT3D') {
    if (!plainReferences(source, id, type, 3, attributes) || !placementAxes3D(source)) return false;
  } else if (type === 'IFCAXIS2PLACEMENT2D') {
    if (!plainReferences(source, id, type, 2, attributes) || !placementAxes2D(source)) return false;
    dim = 2;
  } else if (type === 'IFCCARTESIANTRANSFORMATIONOPERATOR3D') {
    if (!plainReferences(source, id, type, 5, attributes, 3) || !operatorAxes(source)) return false;
    if (!Number.isNaN(attributes[3])) scale = attributes[3]!;
    origin = 2;
  } else return false;
  if (scale <= 0 || plainCoordinates(source, attributes[origin]!, 'IFCCARTESIANPOINT', numbers) !== dim)
    return false;
  write(into, 0, x, scale);
  write(into, 4, y, scale);
  write(into, 8, z, scale);
  for (let row = 0; row < 3; row++) into[12 + row] = numbers[row]!;
  return true;
}
