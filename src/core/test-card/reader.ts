import { Matrix4, type Vector3 } from 'three';
import { product } from '../geometry/matrices.ts';
import {
  composeMatrix,
  evaluateTransform,
  scalesOf,
  type Operator2D,
  type Operator3D,
  type Placement3D,
} from '../geometry/transform.ts';
import { toVector3, type Triple } from '../geometry/vectors.ts';
import { PROFILE_MIRROR } from '../ifc/writing/operators.ts';
import { outlineOf, type Case } from './cases.ts';
import { STUD, STUD_TOP, THICKNESS } from './letter.ts';

type Axes = readonly [Triple, Triple, Triple];

/** A viewer, as the decisions that it makes on the way from a file to a matrix. */
export interface Reader {
  axes: (operator: Operator3D) => Axes;
  lengths: (operator: Operator3D) => Triple;
  scales: (operator: Operator3D) => Triple;
  assemble: (axes: Axes, scales: Triple, origin: Triple) => Matrix4;
  nest: (outer: Matrix4, inner: Matrix4) => Matrix4;
  placement: (placement: Placement3D) => Matrix4;
  profile: (operator: Operator2D) => Matrix4;
  /** Whether it follows each of the rarer entities at all. */
  grid: boolean;
  alignment: boolean;
  offset: boolean;
  mirrored: boolean;
}

export const SCHEMA_READER: Reader = {
  axes: (operator) => evaluateTransform(operator).u,
  lengths: () => [1, 1, 1],
  scales: scalesOf,
  assemble: composeMatrix,
  nest: product,
  placement: (placement) => evaluateTransform(placement).matrix,
  profile: (operator) => evaluateTransform(operator).matrix,
  grid: true,
  alignment: true,
  offset: true,
  mirrored: true,
};

function mappingOf(operator: Operator3D, reader: Reader): Matrix4 {
  const lengths = reader.lengths(operator);
  const scales = reader.scales(operator).map((scale, axis) => scale * lengths[axis]!) as Triple;
  return reader.assemble(reader.axes(operator), scales, evaluateTransform(operator).origin);
}

/** The case's own placement, within its place on the card. */
export const placementIn = ({ axes, positioned }: Case): Placement3D => ({
  type: 'IfcAxis2Placement3D',
  Location: [...(positioned?.at ?? [0, 0]), 0],
  Axis: axes?.Axis ?? null,
  RefDirection: axes?.RefDirection ?? null,
});

/** Where a reader puts the letter; null if it loses it. */
export function matrixOf(test: Case, reader: Reader = SCHEMA_READER): Matrix4 | null {
  const { profile, targets = [], positioned } = test;
  if ((typeof profile === 'string' && !reader[profile]) || (positioned && !reader[positioned.by]))
    return null;
  const own =
    profile === 'mirrored'
      ? SCHEMA_READER.profile(PROFILE_MIRROR)
      : typeof profile === 'object'
        ? reader.profile(profile)
        : new Matrix4();
  const [first = new Matrix4(), ...rest] = targets.map((operator) => mappingOf(operator, reader));
  const mapped = rest.reduce((inner, outer) => reader.nest(outer, inner), first);
  return product(reader.placement(placementIn(test)), product(mapped, own));
}

export const truthOf = (test: Case): Matrix4 => matrixOf(test)!;

/** The corners of the letter and its stud, before anything moves them. */
export const cornersOf = (test: Case): Vector3[] => [
  ...outlineOf(test).flatMap((point) => [0, THICKNESS].map((z) => toVector3(point).setZ(z))),
  ...STUD.map((point) => toVector3(point).setZ(STUD_TOP)),
];

/** How far out a reader's worst corner is, in metres. */
export function errorOf(test: Case, reader: Reader): number {
  const [read, truth] = [matrixOf(test, reader), truthOf(test)];
  if (!read) return Infinity;
  return Math.max(
    ...cornersOf(test).map((corner) =>
      corner.clone().applyMatrix4(read).distanceTo(corner.applyMatrix4(truth)),
    ),
  );
}
