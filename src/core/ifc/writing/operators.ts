import type { Operator2D, Operator3D } from '../../geometry/transform.ts';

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
