import { Matrix4, Vector3 } from 'three';
import { formatNumber } from '../text/wording.ts';
import { offsetsOf } from './curves/by-distances.ts';
import { domainOf, pointAt, type Curve, type CurvePoint } from './curves/curve.ts';
import type { Measure, PointByDistance } from './curves/entities.ts';
import { offsetOf } from './curves/offset.ts';
import { byStation, endlessParameterAt, frameAt, isParameter } from './curves/stations.ts';
import { evaluateTransform } from './transform.ts';
import { orthogonalComplement, unitVector, type Coordinates } from './vectors.ts';

// The arithmetic of grid and linear placements, for files and for the lab alike.

/** Stations are often rounded, so one may lie this far past an end of its curve. */
export const OVERRUN_METRES = 0.01;

/** Two grid axes, each moved left by its offset. */
export const offsetAxes = (axes: readonly Curve[], offsets: readonly number[]): [Curve, Curve] =>
  axes.map((curve, index) => (offsets[index] ? offsetOf(curve, offsets[index]) : curve)) as [Curve, Curve];

/** Upright at a point, with X along `aim`. Null if that has no direction in plan. */
export function frameOnGrid(point: Vector3, aim: Coordinates): Matrix4 | null {
  const x = unitVector(aim.slice(0, 2));
  return x && new Matrix4().makeBasis(x, orthogonalComplement(x), new Vector3(0, 0, 1)).setPosition(point);
}

/** The point at a DistanceAlong, or the end of a sentence on why the curve has none. */
export function pointAlong(curve: Curve, distance: Measure, metresPerUnit: number): CurvePoint | string {
  if (curve.window) {
    const parameter = isParameter(distance) ? distance.value : endlessParameterAt(curve, distance.value);
    return curve.window(parameter, parameter + 1).spans[0]!.at(0);
  }
  const measured = isParameter(distance) ? curve : byStation(curve);
  const [start, end] = domainOf(measured);
  const value =
    curve.closed && (distance.value < start || distance.value > end)
      ? distance.value - Math.floor((distance.value - start) / (end - start)) * (end - start)
      : distance.value;
  return Math.max(start - value, value - end) <= OVERRUN_METRES / metresPerUnit
    ? pointAt(measured, value, 1e-9)
    : `is ${formatNumber(value)}, but its curve runs from ${formatNumber(start)} to ${formatNumber(end)}.`;
}

interface AxesAlong {
  Location: PointByDistance;
  Axis: Coordinates | null;
  RefDirection: Coordinates | null;
}

/** The frame of an IfcAxis2PlacementLinear, with its axes read in the curve's frame as the standard says. */
export function frameAlong(onCurve: CurvePoint, { Location, Axis, RefDirection }: AxesAlong): Matrix4 {
  const { matrix } = evaluateTransform({
    type: 'IfcAxis2Placement3D',
    Location: [0, 0, 0],
    Axis,
    RefDirection,
  });
  return frameAt(onCurve).multiply(matrix.setPosition(offsetsOf(Location)));
}
