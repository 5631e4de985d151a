import { Quaternion, Vector3 } from 'three';
import { unitVector } from '../vectors.ts';
import { buildCurve, buildOffset, DEFAULT_CURVE_OPTIONS, type CurveOptions } from './build.ts';
import { selfCrossings, withoutLoops } from './crossings.ts';
import type { Curve } from './curve.ts';
import type { OffsetCurve } from './entities.ts';
import type { Offset } from './offset.ts';
import { polylineOf, quickPolylineOf, sizeOf } from './sample.ts';

export interface OffsetEvaluation {
  basis: Curve;
  offset: Offset;
  /** The raw offset, within the tolerance. */
  points: Vector3[];
  crossings: Vector3[];
  selfIntersects: boolean;
  /** The whole offset has shrunk to a point, as a circle does when Distance is its radius. */
  collapsed: boolean;
  /** The pieces that are left once loops are cut away. For display: the standard's curve keeps them. */
  trimmed(): Vector3[][];
}

/** Crossings are looked for at this fraction of the curve's size, so that the tolerance cannot change the verdict. */
const CROSSING_RESOLUTION = 2e-5;

/** Branches that graze each other cross many times as polylines, and once as curves. */
const distinct = (points: Vector3[], apart: number): Vector3[] =>
  points.filter((point, index) => index === 0 || points[index - 1]!.distanceTo(point) > apart);

/** Throws CurveError. Without a tolerance, it is a thousandth of a unit, or finer for a very small curve. */
export function evaluateOffset(
  entity: OffsetCurve,
  tolerance?: number,
  options: CurveOptions = DEFAULT_CURVE_OPTIONS,
): OffsetEvaluation {
  const basis = buildCurve(entity.BasisCurve, options);
  const offset = buildOffset(entity, basis, options.join);
  const size = sizeOf(offset);
  const collapsed = size < 1e-9 * Math.abs(entity.Distance);
  const scale = collapsed ? Math.abs(entity.Distance) : size;
  const points = polylineOf(offset, tolerance ?? Math.min(1e-3, scale * 1e-3));

  // Seen along RefDirection, a 3D offset is a plan with heights.
  const up = new Vector3(0, 0, 1);
  const toPlan = new Quaternion().setFromUnitVectors(
    ('RefDirection' in entity && unitVector(entity.RefDirection)) || up,
    up,
  );
  const fromPlan = toPlan.clone().invert();
  const resolution =
    Math.min(scale, 50 * Math.abs(entity.Distance) || scale) * CROSSING_RESOLUTION + scale * 1e-8;
  const planOf = (curve: Curve): Vector3[] =>
    quickPolylineOf(curve, resolution).map((point) => point.applyQuaternion(toPlan));
  const plan = planOf(offset);
  const crossings = collapsed ? [] : selfCrossings(plan, offset.closed, 4 * resolution);
  return {
    basis,
    offset,
    points,
    crossings: distinct(
      crossings.map(({ point }) => point),
      4 * resolution,
    ).map((point) => point.clone().applyQuaternion(fromPlan)),
    selfIntersects: crossings.length > 0,
    collapsed,
    trimmed: () =>
      withoutLoops(
        plan,
        crossings,
        planOf(basis),
        Math.max(0, Math.abs(entity.Distance) - 3 * resolution),
      ).map((piece) => piece.map((point) => point.clone().applyQuaternion(fromPlan))),
  };
}
