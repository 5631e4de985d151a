import { Vector3 } from 'three';
import type { Model } from '../ifc/model.ts';

// Nearly every placement and operator is plain: well formed, within the schema's rules, and read alike by every
// engine. Such a one is evaluated here without allocating, by the same arithmetic as in geometry/axes.ts.

/** Directions nearer to parallel than this sine, or further from square than this cosine, are not plain. */
const CLEARLY_APART = 1e-2;
const SQUARE = 1e-7;

const OMITTED = -2;
/** The place of an operator's Scale among its attributes. */
const SCALE = 3;

const attributes = [0, 0, 0, 0, 0];
const numbers = new Float64Array(3);
const [x, y, z, seed] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

/** Notes the ids that an entity of exactly `count` attributes refers to. */
function readAttributes({ skimmer }: Model, id: number, count: number): boolean {
  if (skimmer.read(id) !== count) return false;
  for (let at = 0; at < count; at++) attributes[at] = skimmer.isOmitted(at) ? OMITTED : skimmer.reference(at);
  return true;
}

const readCoordinates = (model: Model, id: number, type: string, dim: number): boolean =>
  id >= 0 && model.source.typeOf(id) === type && model.skimmer.coordinates(id, numbers) === dim;

function readUnit(model: Model, id: number, dim: number, into: Vector3): boolean {
  if (!readCoordinates(model, id, 'IFCDIRECTION', dim)) return false;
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

function placementAxes3D(model: Model): boolean {
  if (attributes[1] === OMITTED && attributes[2] === OMITTED) return setStandardAxes();
  if (!readUnit(model, attributes[1]!, 3, z) || !readUnit(model, attributes[2]!, 3, x)) return false;
  if (less(x, z).length() < CLEARLY_APART) return false;
  y.crossVectors(z, less(x.normalize(), z).normalize());
  return true;
}

function placementAxes2D(model: Model): boolean {
  setStandardAxes();
  if (attributes[1] !== OMITTED && !readUnit(model, attributes[1]!, 2, x)) return false;
  y.set(-x.y, x.x, 0);
  return true;
}

/** An omitted axis is its default, and the three must then be square to each other. */
function operatorAxes(model: Model): boolean {
  setStandardAxes();
  if (attributes[0] !== OMITTED && !readUnit(model, attributes[0]!, 3, x)) return false;
  if (attributes[1] !== OMITTED && !readUnit(model, attributes[1]!, 3, y)) return false;
  if (attributes[4] !== OMITTED && !readUnit(model, attributes[4]!, 3, z)) return false;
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
export function readPlainTransform(model: Model, id: number, into: number[] | Float64Array): boolean {
  const type = model.source.typeOf(id);
  let scale = 1;
  let origin = 0;
  let dim = 3;
  if (type === 'IFCAXIS2PLACEMENT3D') {
    if (!readAttributes(model, id, 3) || !placementAxes3D(model)) return false;
  } else if (type === 'IFCAXIS2PLACEMENT2D') {
    if (!readAttributes(model, id, 2) || !placementAxes2D(model)) return false;
    dim = 2;
  } else if (type === 'IFCCARTESIANTRANSFORMATIONOPERATOR3D') {
    if (!readAttributes(model, id, 5) || !operatorAxes(model)) return false;
    if (attributes[SCALE] !== OMITTED) scale = model.skimmer.read(id) && model.skimmer.number(SCALE);
    origin = 2;
  } else return false;
  if (!(scale > 0) || !readCoordinates(model, attributes[origin]!, 'IFCCARTESIANPOINT', dim)) return false;
  write(into, 0, x, scale);
  write(into, 4, y, scale);
  write(into, 8, z, scale);
  for (let row = 0; row < 3; row++) into[12 + row] = numbers[row]!;
  return true;
}
