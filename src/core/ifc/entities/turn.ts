import { Vector3 } from 'three';
import { evaluateMapConversion } from '../../geometry/map-conversion.ts';
import { evaluateTransform, isOperator, type TransformEntity } from '../../geometry/transform.ts';
import { isCoordinateOperation, withHeading, type MapConversion } from './coordinate-operations.ts';
import { sameValue, type Entity } from './description.ts';
import { isTransform } from './transforms.ts';

// IFC says which way things face with directions. People say it with an angle.

const DECIMALS = 14;

const isConversion = (entity: Entity): entity is MapConversion =>
  isCoordinateOperation(entity) && entity.type !== 'IfcRigidOperation';

const written = (direction: Iterable<number>, space: number): number[] =>
  [...direction].slice(0, space).map((value) => Number(value.toFixed(DECIMALS)) + 0);

/** The entity's own Z axis, and the directions at 0° and 90° around it. */
function dialOf(entity: TransformEntity): [zero: Vector3, quarter: Vector3, pole: Vector3] {
  const pole = new Vector3(...evaluateTransform(entity).u[2]);
  const isAlongX = Math.hypot(pole.y, pole.z) < 1e-6;
  const zero = new Vector3(+!isAlongX, +isAlongX, 0).projectOnPlane(pole).normalize();
  return [zero, pole.clone().cross(zero), pole];
}

/** In radians, anticlockwise about its own Z axis. Null for an entity that does not turn. */
export function turnOf(entity: Entity): number | null {
  if (isConversion(entity)) return evaluateMapConversion(entity).angle;
  if (!isTransform(entity)) return null;
  const [zero, quarter] = dialOf(entity);
  const x = new Vector3(...evaluateTransform(entity).u[0]);
  return Math.atan2(x.dot(quarter) + 0, x.dot(zero));
}

/** The entity at another angle, with its tilt and any mirror kept. */
export function withTurn(entity: Entity, angle: number): Entity {
  if (isConversion(entity)) return withHeading(entity, angle, DECIMALS);
  if (!isTransform(entity)) return entity;
  const { space, mirrored } = evaluateTransform(entity);
  const [zero, quarter, pole] = dialOf(entity);
  const x = zero.multiplyScalar(Math.cos(angle)).addScaledVector(quarter, Math.sin(angle));
  if (!isOperator(entity)) return paired(entity, { ...entity, RefDirection: written(x, space) });
  const y = pole.cross(x).multiplyScalar(mirrored ? -1 : 1);
  return { ...entity, Axis1: written(x, space), Axis2: written(y, space) };
}

/** A 3D placement needs Axis and RefDirection together. After an edit to one, this brings the other along. */
export function paired<T extends Entity>(before: T, after: T): T {
  if (!isTransform(after) || after.type !== 'IfcAxis2Placement3D') return after;
  const { Axis, RefDirection } = after;
  if (!Axis === !RefDirection || (Axis === before.Axis && RefDirection === before.RefDirection)) return after;
  const [x, , z] = evaluateTransform(after).u.map((axis) => written(axis, 3));
  const wasOmitted = Axis ? before.RefDirection !== null : before.Axis !== null;
  if (!wasOmitted) return { ...after, Axis: Axis ?? z, RefDirection: RefDirection ?? x };
  return sameValue(
    [x, z],
    [
      [1, 0, 0],
      [0, 0, 1],
    ],
  )
    ? { ...after, Axis: null, RefDirection: null }
    : after;
}
