import type { Matrix4, Vector3 } from 'three';
import { buildCurve, buildOffset, type CurveOptions } from '../../../core/geometry/curves/build.ts';
import {
  CurveError,
  domainOf,
  pointAt,
  transformed,
  type CurvePoint,
} from '../../../core/geometry/curves/curve.ts';
import { evaluateOffset, type OffsetEvaluation } from '../../../core/geometry/curves/evaluate-offset.ts';
import { offsetOf } from '../../../core/geometry/curves/offset.ts';
import {
  distanceToPolyline,
  polylineOf,
  quickPolylineOf,
  diagonalOfCurve,
} from '../../../core/geometry/curves/sample.ts';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { toVector3 } from '../../../core/geometry/vectors.ts';
import type { OffsetState } from '../state.ts';

const FAMILY = [-1, -0.75, -0.5, -0.25, 0.25, 0.5, 0.75, 1.25, 1.5];
/** The page would stop answering long before the core's own limit. */
const FINEST = 1e-7;

/** The operator applied before and after offsetting. */
export interface Orders {
  matrix: Matrix4;
  basis: Vector3[];
  offsetFirst: Vector3[][];
  transformFirst: Vector3[];
  /** The furthest that the second strays from the first. */
  apart: number;
}

export interface Analysis extends OffsetEvaluation {
  state: OffsetState;
  size: number;
  /** The one in use, which is coarser than the state's if the curve is too large for that. */
  tolerance: number;
  /** Where only our way of joining corners makes the drawn curve cross itself. */
  joinLoops: Vector3[];
  basisLine: Vector3[];
  /** The raw offset, or its pieces with the loops cut away. */
  shown: Vector3[][];
  family: Vector3[][];
  orders: Orders | null;
}

const curveOptionsFor = ({ angleUnit, range, join }: OffsetState): CurveOptions => ({
  radiansPerUnit: angleUnit.size,
  range,
  join,
});

function furthestFrom(line: readonly Vector3[], points: readonly Vector3[]): number {
  return Math.max(
    ...points
      .filter((_, index) => index % Math.ceil(points.length / 40) === 0)
      .map((point) => distanceToPolyline(point, line)),
  );
}

function ordersOf(
  { operator, entity, tolerance, join }: OffsetState,
  { basis, points }: OffsetEvaluation,
  shown: Vector3[][],
  fine: number,
): Orders | null {
  if (!operator || basis.dim !== 2) return null;
  const { matrix, scales } = evaluateTransform(operator);
  if (scales.includes(0))
    throw new CurveError('Scale of the operator is zero, which leaves the curve no tangent to offset from.');
  const stretch = Math.max(...scales.map(Math.abs));
  const move = (line: Vector3[]): Vector3[] => line.map((point) => point.clone().applyMatrix4(matrix));
  const image = transformed(basis, matrix);
  const transformFirst = polylineOf(offsetOf(image, entity.Distance, join), tolerance * stretch);
  const apart = furthestFrom(move(points), transformFirst);
  return {
    matrix,
    basis: quickPolylineOf(image, fine * stretch),
    offsetFirst: shown.map(move),
    transformFirst,
    apart: apart > 2 * tolerance * stretch ? apart : 0,
  };
}

function compute(state: OffsetState): Analysis {
  const { entity, join } = state;
  const options = curveOptionsFor(state);
  const size = diagonalOfCurve(buildCurve(entity.BasisCurve, options)) + 2 * Math.abs(entity.Distance);
  const tolerance = Math.max(state.tolerance, Number((size * FINEST).toPrecision(1)));
  const evaluation = evaluateOffset(entity, tolerance, options);
  const fine = size / 2000;
  const shown = state.trimLoops ? evaluation.trimmed() : [evaluation.points];
  const sibling = (factor: number): Vector3[] =>
    quickPolylineOf(
      buildOffset({ ...entity, Distance: entity.Distance * factor }, evaluation.basis, join),
      fine,
    );
  return {
    ...evaluation,
    state,
    size,
    tolerance,
    joinLoops: state.trimLoops ? [] : evaluation.joinCrossings(),
    basisLine: quickPolylineOf(evaluation.basis, fine),
    shown,
    family: state.family ? FAMILY.map(sibling) : [],
    orders: ordersOf({ ...state, tolerance }, evaluation, shown, fine),
  };
}

const INPUTS = ['angleUnit', 'range', 'tolerance', 'join', 'trimLoops', 'family', 'operator'] as const;
const latest = new WeakMap<object, { state: OffsetState; result: Analysis | string }>();

/** All that the lab shows of a state, or why there is nothing. The picture, the form and the panels share it. */
export function analyse(state: OffsetState): Analysis | string {
  const known = latest.get(state.entity);
  if (known && INPUTS.every((input) => known.state[input] === state[input])) return known.result;
  let result: Analysis | string;
  try {
    result = compute(state);
  } catch (error) {
    if (!(error instanceof CurveError)) throw error;
    result = error.message;
  }
  latest.set(state.entity, { state, result });
  return result;
}

export interface Probe extends CurvePoint {
  parameter: number;
  /** The unit vector that a positive Distance goes along. */
  side: Vector3;
  /** Curvature towards that side. */
  bend: number;
  onOffset: Vector3;
}

export function probeAt({ basis, state: { entity } }: Analysis, fraction: number): Probe {
  const [start, end] = domainOf(basis);
  const parameter = start + (end - start) * fraction;
  const here = pointAt(basis, parameter);
  const side = toVector3('RefDirection' in entity ? entity.RefDirection : [0, 0, 1])
    .cross(here.tangent)
    .normalize();
  return {
    ...here,
    parameter,
    side,
    bend: side.dot(here.curvature),
    onOffset: here.point.clone().addScaledVector(side, entity.Distance),
  };
}
