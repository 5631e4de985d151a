import { Matrix4, Quaternion, Vector3 } from 'three';
import { rightHandedMatrix, webIfcMatrix } from '../geometry/engines.ts';
import { columnOf, product } from '../geometry/matrices.ts';
import { composeMatrix, evaluateTransform, type Operator3D } from '../geometry/transform.ts';
import { toTriple, toVector3, unitVector, type Coordinates, type Triple } from '../geometry/vectors.ts';
import type { Reader } from './reader.ts';

/** One decision of a reader, made otherwise than the schema makes it. */
export type Shortcut = { id: string; name: string; about: string; lesson: string } & {
  [Decision in keyof Reader]: { decides: Decision; by: Reader[Decision] };
}[keyof Reader];

type Axes = [Triple, Triple, Triple];

const ONES: Triple = [1, 1, 1];
const axesOf = (matrix: Matrix4): Axes =>
  [0, 1, 2].map((axis) => toTriple(columnOf(matrix, axis).normalize())) as Axes;
const cross = (first: Triple, second: Triple): Triple =>
  toTriple(toVector3(first).cross(toVector3(second)).normalize());
const unitOr = (direction: Coordinates | null, byDefault: Triple): Triple =>
  toTriple(unitVector(direction ?? []) ?? toVector3(byDefault));
const asWritten = (operator: Operator3D): Axes => axesOf(webIfcMatrix(operator));

export const SHORTCUTS: readonly Shortcut[] = [
  {
    id: 'unprojected',
    name: 'It uses axes as they are written',
    about: 'It skips the projection that makes an operator’s axes perpendicular, so shapes are sheared.',
    lesson: 'viewers/shortcuts',
    decides: 'axes',
    by: asWritten,
  },
  {
    id: 'right-handed-default',
    name: 'It guesses an omitted Axis2',
    about: 'It takes the right-handed axis, as a placement would, where the schema starts from (0, 1, 0).',
    lesson: 'viewers/guesses',
    decides: 'axes',
    by: (operator) => axesOf(rightHandedMatrix(operator)),
  },
  {
    id: 'unprojected-right-handed',
    name: 'It uses axes as they are written, and guesses an omitted Axis2',
    about: 'It skips the projection, and fills in Axis2 as Axis3 × Axis1.',
    lesson: 'viewers/guesses',
    decides: 'axes',
    by(operator) {
      const [x, y, z] = asWritten(operator);
      return [x, operator.Axis2 ? y : cross(z, x), z];
    },
  },
  {
    id: 'never-mirrors',
    name: 'It cannot mirror a mapped item',
    about: 'It reads an operator as it would a placement, from two axes, so every mirror becomes a turn.',
    lesson: 'mirrors/placement',
    decides: 'axes',
    by(operator) {
      const [x, , z] = evaluateTransform(operator).u;
      return [x, cross(z, x), z];
    },
  },
  {
    id: 'axis1-first',
    name: 'It straightens the axes in the wrong order',
    about: 'It obeys Axis1 exactly and makes Axis3 give way. The schema does the opposite.',
    lesson: 'deriving-u/projection',
    decides: 'axes',
    by(operator) {
      const [x, , z] = asWritten(operator);
      const Axis3 = toTriple(toVector3(z).projectOnPlane(toVector3(x)));
      return evaluateTransform({ ...operator, Axis3 }).u;
    },
  },
  {
    id: 'unnormalised',
    name: 'It takes a direction’s length for a scale',
    about: 'It does not cut directions down to length one.',
    lesson: 'columns/axes',
    decides: 'lengths',
    by: ({ Axis1, Axis2, Axis3 }) =>
      [Axis1, Axis2, Axis3].map((direction) => (direction ? Math.hypot(...direction) : 1)) as Triple,
  },
  {
    id: 'scales-default-to-one',
    name: 'It takes 1 for an omitted Scale2 or Scale3',
    about: 'The schema takes the value of Scale.',
    lesson: 'scale/defaults',
    decides: 'scales',
    by: (operator) => toTriple(new Vector3().setFromMatrixScale(webIfcMatrix(operator))),
  },
  {
    id: 'uniform-scale',
    name: 'It ignores Scale2 and Scale3',
    about: 'It reads a non-uniform operator as a uniform one.',
    lesson: 'scale/stretch',
    decides: 'scales',
    by: ({ Scale }) => ONES.map(() => Scale ?? 1) as Triple,
  },
  {
    id: 'no-scale',
    name: 'It ignores an operator’s scales',
    about: 'It only turns, mirrors and moves a mapped item.',
    lesson: 'columns/together',
    decides: 'scales',
    by: () => ONES,
  },
  {
    id: 'scale-after-turn',
    name: 'It scales after turning',
    about: 'It stretches along the parent’s axes, where the schema stretches along the shape’s own.',
    lesson: 'scale/stretch',
    decides: 'assemble',
    by: (axes, scales, origin) =>
      product(new Matrix4().makeScale(...scales), composeMatrix(axes, ONES, origin)).setPosition(...origin),
  },
  {
    id: 'scaled-origin',
    name: 'It scales LocalOrigin too',
    about: 'It scales after moving, where the schema scales first.',
    lesson: 'columns/together',
    decides: 'assemble',
    by: (axes, scales, origin) =>
      composeMatrix(axes, scales, origin.map((part) => part * scales[0]) as Triple),
  },
  {
    id: 'outside-in',
    name: 'It nests operators in the wrong order',
    about: 'It applies the outer mapped item first.',
    lesson: 'chains/order',
    decides: 'nest',
    by: (outer, inner) => product(inner, outer),
  },
  {
    id: 'no-shear',
    name: 'It keeps only a position, a rotation and a scale',
    about: 'Those cannot hold the shear that nested operators make.',
    lesson: 'scale/shear',
    decides: 'nest',
    by(outer, inner) {
      const parts = [new Vector3(), new Quaternion(), new Vector3()] as const;
      product(outer, inner).decompose(...parts);
      return new Matrix4().compose(parts[0], parts[1].normalize(), parts[2]);
    },
  },
  {
    id: 'unprojected-placement',
    name: 'It uses RefDirection as it is written',
    about: 'It skips the projection that makes a placement’s X axis square to its Z axis.',
    lesson: 'deriving-u/projection',
    decides: 'placement',
    by(placement) {
      const { u, origin } = evaluateTransform(placement);
      return composeMatrix([unitOr(placement.RefDirection, u[0]), u[1], u[2]], ONES, origin);
    },
  },
  {
    id: 'no-profile-operator',
    name: 'It ignores the operator of a derived profile',
    about: 'It draws the parent profile as it is, or nothing.',
    lesson: 'mirrors/elsewhere',
    decides: 'profile',
    by: () => new Matrix4(),
  },
  {
    id: 'unprojected-profile',
    name: 'It uses a profile’s axes as they are written',
    about: 'It takes (0, 1) for an omitted Axis2 in 2D, where the schema takes a quarter turn from Axis1.',
    lesson: 'deriving-u/side',
    decides: 'profile',
    by(operator) {
      const { u, scales, origin } = evaluateTransform(operator);
      return composeMatrix([u[0], unitOr(operator.Axis2, [0, 1, 0]), u[2]], scales, origin);
    },
  },
  {
    id: 'uniform-profile',
    name: 'It ignores the Scale2 of a profile',
    about: 'It reads a non-uniform 2D operator as a uniform one.',
    lesson: 'scale/stretch',
    decides: 'profile',
    by: (operator) =>
      evaluateTransform({ ...operator, type: 'IfcCartesianTransformationOperator2DnonUniform', Scale2: null })
        .matrix,
  },
  {
    id: 'no-grid',
    name: 'It does not follow a grid placement',
    about: 'It ignores the grid or the offsets. Look for the letter near the model’s origin.',
    lesson: 'viewers/shortcuts',
    decides: 'grid',
    by: false,
  },
  {
    id: 'no-offset-curve',
    name: 'It does not evaluate offset curves',
    about: 'It leaves the curve out, or draws its basis.',
    lesson: 'offsets/sides',
    decides: 'offset',
    by: false,
  },
  {
    id: 'no-mirrored-profile',
    name: 'It does not evaluate IfcMirroredProfileDef',
    about: 'The operator of that profile is derived, so the file does not hold it.',
    lesson: 'mirrors/elsewhere',
    decides: 'mirrored',
    by: false,
  },
  {
    id: 'no-alignment',
    name: 'It does not follow a linear placement',
    about:
      'It ignores the curve, or the placement of the curve. Look for the letter near the model’s origin.',
    lesson: 'viewers/shortcuts',
    decides: 'alignment',
    by: false,
  },
];
