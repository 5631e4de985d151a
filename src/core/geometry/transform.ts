import { Matrix4 } from 'three';
import { baseAxis2D, baseAxis3D, build2Axes, buildAxes, type Axes, type AxisStep } from './axes.ts';
import { toTriple, type Coordinates, type Triple } from './vectors.ts';

// Attributes carry their IFC names; null is an omitted one (`$`).
type OperatorAttributes = {
  Axis1: Coordinates | null;
  Axis2: Coordinates | null;
  LocalOrigin: Coordinates;
  Scale: number | null;
};

export type Operator2D = OperatorAttributes &
  (
    | { type: 'IfcCartesianTransformationOperator2D' }
    | { type: 'IfcCartesianTransformationOperator2DnonUniform'; Scale2: number | null }
  );

export type Operator3D = OperatorAttributes & { Axis3: Coordinates | null } & (
    | { type: 'IfcCartesianTransformationOperator3D' }
    | { type: 'IfcCartesianTransformationOperator3DnonUniform'; Scale2: number | null; Scale3: number | null }
  );

export type Operator = Operator2D | Operator3D;

export type Placement2D = {
  type: 'IfcAxis2Placement2D';
  Location: Coordinates;
  RefDirection: Coordinates | null;
};
export type Placement3D = {
  type: 'IfcAxis2Placement3D';
  Location: Coordinates;
  Axis: Coordinates | null;
  RefDirection: Coordinates | null;
};
export type Placement = Placement2D | Placement3D;

export type TransformEntity = Operator | Placement;

export interface Transform {
  matrix: Matrix4;
  /** The space that the entity's type works in. */
  space: 2 | 3;
  /** The derived attribute Dim: that of the origin, which a faulty entity has different from `space`. */
  dim: number;
  origin: Triple;
  /** U (for a placement, P). In 2D the third is +Z. */
  u: [Triple, Triple, Triple];
  /** Scl, Scl2 and Scl3. In 2D the third is 1. */
  scales: Triple;
  steps: AxisStep[];
  /** det[U1 U2 U3] is −1. Negative scales can mirror a shape too, but are a rule violation instead. */
  mirrored: boolean;
  /** The mirror comes only from the default Axis2. */
  implicitMirror: boolean;
  indeterminate: boolean;
  indeterminacies: string[];
}

export const isOperator = (entity: TransformEntity): entity is Operator => 'LocalOrigin' in entity;
export const spaceOf = (entity: TransformEntity): 2 | 3 =>
  entity.type.includes('Operator2D') || entity.type === 'IfcAxis2Placement2D' ? 2 : 3;
export const originOf = (entity: TransformEntity): Coordinates =>
  isOperator(entity) ? entity.LocalOrigin : entity.Location;

function axesOf(entity: TransformEntity): Axes {
  if (entity.type === 'IfcAxis2Placement2D') return build2Axes(entity.RefDirection);
  if (entity.type === 'IfcAxis2Placement3D') return buildAxes(entity.Axis, entity.RefDirection);
  return 'Axis3' in entity
    ? baseAxis3D(entity.Axis1, entity.Axis2, entity.Axis3)
    : baseAxis2D(entity.Axis1, entity.Axis2);
}

export function scalesOf(entity: TransformEntity): Triple {
  if (!isOperator(entity)) return [1, 1, 1];
  const scl = entity.Scale ?? 1;
  const scl2 = ('Scale2' in entity ? entity.Scale2 : null) ?? scl;
  const scl3 = ('Scale3' in entity ? entity.Scale3 : null) ?? scl;
  return [scl, scl2, spaceOf(entity) === 2 ? 1 : scl3];
}

/** The derived attribute that scales an axis. A uniform operator has only Scl. */
export const scaleNameOf = (entity: Operator, axis: number): string =>
  `Scale${axis + 1}` in entity ? `Scl${axis + 1}` : 'Scl';

/** The matrix whose columns are the scaled axes and the origin. */
export function composeMatrix(
  [u1, u2, u3]: readonly [Triple, Triple, Triple],
  [s1, s2, s3]: Triple,
  origin: Triple,
): Matrix4 {
  const matrix = new Matrix4();
  const { elements } = matrix;
  for (const row of [0, 1, 2] as const) {
    elements[row] = u1[row] * s1 + 0;
    elements[4 + row] = u2[row] * s2 + 0;
    elements[8 + row] = u3[row] * s3 + 0;
    elements[12 + row] = origin[row];
  }
  return matrix;
}

/** p′ = origin + [U1 U2 U3] · diag(Scl, Scl2, Scl3) · p, for an operator or an axis placement. */
export function evaluateTransform(entity: TransformEntity): Transform {
  const {
    u: [x, y, z],
    steps,
    indeterminacies,
  } = axesOf(entity);
  const space = spaceOf(entity);
  const location = originOf(entity);
  const origin: Triple = [location[0] ?? 0, location[1] ?? 0, space === 3 ? (location[2] ?? 0) : 0];
  const u: Transform['u'] = [toTriple(x), toTriple(y), toTriple(z)];
  const scales = scalesOf(entity);
  const mirrored = x.cross(y).dot(z) < 0;
  return {
    matrix: composeMatrix(u, scales, origin),
    space,
    dim: location.length,
    origin,
    u,
    scales,
    steps,
    mirrored,
    implicitMirror: mirrored && isOperator(entity) && entity.Axis2 === null,
    indeterminate: indeterminacies.length > 0,
    indeterminacies,
  };
}

/** The same transform with every axis and scale written out, so that no reader needs a default or a projection. */
export function explicitForm<T extends TransformEntity>(entity: T): T {
  const { u, scales, space, origin } = evaluateTransform(entity);
  const [u1, u2, u3] = u.map((axis) => axis.slice(0, space));
  const explicit: Record<string, unknown> = {
    Axis1: u1,
    Axis2: u2,
    Axis3: u3,
    RefDirection: u1,
    Axis: u3,
    LocalOrigin: origin.slice(0, space),
    Location: origin.slice(0, space),
    Scale: 'Scale2' in entity || scales[0] !== 1 ? scales[0] : undefined,
    Scale2: scales[1],
    Scale3: scales[2],
  };
  return Object.fromEntries(
    Object.entries(entity).map(([name, value]) => [name, explicit[name] ?? value]),
  ) as T;
}

/** The placement of a matrix that only turns and moves. */
export function placementOf({ elements }: Matrix4): Placement3D {
  const column = (index: number): number[] =>
    elements.slice(index * 4, index * 4 + 3).map((value) => value + 0);
  return { type: 'IfcAxis2Placement3D', Location: column(3), Axis: column(2), RefDirection: column(0) };
}
