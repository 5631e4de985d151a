import type { Operator2D, Operator3D, Placement3D } from '../../geometry/transform.ts';
import type { Coordinates } from '../../geometry/vectors.ts';

type NonUniform<T> = Partial<Omit<Extract<T, { Scale2: unknown }>, 'type'>>;

/** Uniform, unless a Scale2 or Scale3 is among the attributes. */
export function operator3D(attributes: NonUniform<Operator3D> = {}): Operator3D {
  const plain = { Axis1: null, Axis2: null, LocalOrigin: [0, 0, 0], Scale: null, Axis3: null };
  if (!('Scale2' in attributes || 'Scale3' in attributes))
    return { type: 'IfcCartesianTransformationOperator3D', ...plain, ...attributes };
  return {
    type: 'IfcCartesianTransformationOperator3DnonUniform',
    ...plain,
    Scale2: null,
    Scale3: null,
    ...attributes,
  };
}

export function operator2D(attributes: NonUniform<Operator2D> = {}): Operator2D {
  const plain = { Axis1: null, Axis2: null, LocalOrigin: [0, 0], Scale: null, ...attributes };
  return 'Scale2' in attributes
    ? { type: 'IfcCartesianTransformationOperator2DnonUniform', Scale2: null, ...plain }
    : { type: 'IfcCartesianTransformationOperator2D', ...plain };
}

/** What IfcMirroredProfileDef derives. */
export const PROFILE_MIRROR = operator2D({ Axis1: [-1, 0], Axis2: [0, 1] });

/** Upright. Axis is given if RefDirection is, since a rule asks for both or neither. */
export const placement3D = (Location: Coordinates, RefDirection: Coordinates | null = null): Placement3D => ({
  type: 'IfcAxis2Placement3D',
  Location,
  Axis: RefDirection && [0, 0, 1],
  RefDirection,
});
