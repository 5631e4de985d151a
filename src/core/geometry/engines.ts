import { Vector3, type Matrix4 } from 'three';
import { matricesAgree } from './matrices.ts';
import {
  composeMatrix,
  evaluateTransform,
  isOperator,
  type Operator3D,
  type TransformEntity,
} from './transform.ts';
import { toTriple, unitVector, type Coordinates, type Triple } from './vectors.ts';

/** Axes that differ by less than this move a point 10 m away by under 0.1 mm. */
const NEGLIGIBLE = 1e-5;

const axisOr = (direction: Coordinates | null, byDefault: Triple): Triple =>
  direction ? toTriple(unitVector(direction) ?? new Vector3()) : byDefault;

/** How web-ifc 0.0.81 reads a 3D operator: each axis as given or as its default, unprojected, and omitted scales as 1. */
export function webIfcMatrix(operator: Operator3D): Matrix4 {
  const scale = operator.Scale ?? 1;
  const scales: Triple =
    'Scale2' in operator ? [scale, operator.Scale2 ?? 1, operator.Scale3 ?? 1] : [scale, scale, scale];
  const axes = [
    axisOr(operator.Axis1, [1, 0, 0]),
    axisOr(operator.Axis2, [0, 1, 0]),
    axisOr(operator.Axis3, [0, 0, 1]),
  ] as const;
  return composeMatrix(axes, scales, evaluateTransform(operator).origin);
}

/** How engines read it that take U3 × U1 for an omitted Axis2, as a placement does. */
export function rightHandedMatrix(operator: Operator3D): Matrix4 {
  const { u, scales, origin, implicitMirror } = evaluateTransform(operator);
  return composeMatrix(
    [u[0], implicitMirror ? (u[1].map((value) => -value) as Triple) : u[1], u[2]],
    scales,
    origin,
  );
}

/** What web-ifc makes of an entity that it misreads; null if it agrees with the schema. */
export function webIfcMisreading(entity: TransformEntity): string | null {
  if (entity.type === 'IfcAxis2Placement3D') {
    const alongX = !entity.RefDirection && Math.abs(unitVector(entity.Axis ?? [])?.x ?? 0) === 1;
    return alongX
      ? 'With Axis along X and no RefDirection, the X axis becomes (0, 1, 0). web-ifc finds no axes at all, and the geometry vanishes'
      : null;
  }
  if (!isOperator(entity) || !('Axis3' in entity)) return null;
  const { matrix, u, scales, origin } = evaluateTransform(entity);
  if (matricesAgree(matrix, webIfcMatrix(entity), NEGLIGIBLE * Math.max(...scales.map(Math.abs))))
    return null;
  const unscaled: Operator3D = {
    ...entity,
    Scale: null,
    ...('Scale2' in entity && { Scale2: null, Scale3: null }),
  };
  return matricesAgree(composeMatrix(u, [1, 1, 1], origin), webIfcMatrix(unscaled), NEGLIGIBLE)
    ? 'An omitted Scale2 or Scale3 takes the value of Scale. web-ifc takes 1, so the shape comes out stretched'
    : 'The axes, with their defaults, are not perpendicular, and the schema projects them until they are. web-ifc uses them as they stand, so the shape comes out sheared';
}
