import { Quaternion, Vector3 } from 'three';
import { unitVector } from '../vectors.ts';
import { buildCurve, buildOffset, DEFAULT_CURVE_OPTIONS, type CurveOptions } from './build.ts';
import { withCornersCut, type PlanView } from './corners.ts';
import { selfCrossings, withoutLoops, type Crossing } from './crossings.ts';
import type { Curve } from './curve.ts';
import type { OffsetCurve } from './entities.ts';
import type { Join, Offset } from './offset.ts';
import { polylineOf, quickPolylineOf, diagonalOfCurve } from './sample.ts';

export interface OffsetEvaluation {
  basis: Curve;
  offset: Offset;
  /** The raw offset, within the tolerance. */
  points: Vector3[];
  /**
   * Where it crosses itself. The standard defines no join at a corner, so ours do not count: the sides of an inner
   * corner end where they meet, and a curve crosses itself only if it does so both rounded and mitred.
   */
  crossings: Vector3[];
  /** Where `points` cross as well, only because of how we join corners. */
  joinCrossings(): Vector3[];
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

const referenceOf = (entity: OffsetCurve): string => String('RefDirection' in entity && entity.RefDirection);

/** An offset of an offset with corners, as one offset of the first basis, so that no join is part of a basis. */
function asOneOffset(
  entity: OffsetCurve,
  basis: Curve,
  options: CurveOptions,
): { entity: OffsetCurve; basis: Curve } {
  const inner = entity.BasisCurve;
  if (!('Distance' in inner) || referenceOf(inner) !== referenceOf(entity)) return { entity, basis };
  const first = asOneOffset(inner, buildCurve(inner.BasisCurve, options), options);
  const { corners, cusps } = buildOffset(first.entity, first.basis, 'round');
  // Past a cusp the sides swap, and distances no longer add up.
  if (corners.length === 0 || cusps.length > 0) return { entity, basis };
  return { ...first, entity: { ...first.entity, Distance: first.entity.Distance + entity.Distance } };
}

/** Throws CurveError. Without a tolerance, it is a thousandth of a unit, or finer for a very small curve. */
export function evaluateOffset(
  entity: OffsetCurve,
  tolerance?: number,
  options: CurveOptions = DEFAULT_CURVE_OPTIONS,
): OffsetEvaluation {
  const basis = buildCurve(entity.BasisCurve, options);
  const offset = buildOffset(entity, basis, options.join);
  const size = diagonalOfCurve(offset);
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
  const turn = (vector: Vector3): Vector3 => vector.applyQuaternion(toPlan);
  const planOf = (curve: Curve): Vector3[] => quickPolylineOf(curve, resolution).map(turn);
  const view: PlanView = {
    turn,
    resolution,
    polylineOf: (spans) => planOf({ dim: offset.dim, spans, closed: false }),
  };
  const crossingsOf = (plan: Vector3[]): Crossing[] =>
    collapsed || plan.length < 3 ? [] : selfCrossings(plan, offset.closed, 4 * resolution);
  const fromView = (point: Vector3): Vector3 => point.clone().applyQuaternion(fromPlan);
  const placesOf = (found: Crossing[]): Vector3[] =>
    distinct(
      found.map(({ point }) => point),
      4 * resolution,
    ).map(fromView);
  let raw: { plan: Vector3[]; crossings: Crossing[] } | undefined;
  const drawn = (): NonNullable<typeof raw> => {
    const plan = raw?.plan ?? planOf(offset);
    return (raw ??= { plan, crossings: crossingsOf(plan) });
  };

  const single = asOneOffset(entity, basis, options);
  const rounded =
    single.entity === entity && options.join === 'round'
      ? offset
      : buildOffset(single.entity, single.basis, 'round');
  const joinedBy = (join: Join): Crossing[] =>
    crossingsOf(withCornersCut(rounded, single.entity.Distance, join, view));
  let found = rounded.joins.length > 0 ? joinedBy(options.join) : drawn().crossings;
  if (rounded.joins.length > 0 && found[0] && !joinedBy(options.join === 'round' ? 'mitre' : 'round')[0])
    found = [];
  const crossings = placesOf(found);
  return {
    basis,
    offset,
    points,
    crossings,
    selfIntersects: crossings.length > 0,
    collapsed,
    joinCrossings: () =>
      placesOf(drawn().crossings).filter((point) =>
        crossings.every((other) => other.distanceTo(point) > 8 * resolution),
      ),
    trimmed: () =>
      withoutLoops(
        drawn().plan,
        drawn().crossings,
        planOf(basis),
        Math.max(0, Math.abs(entity.Distance) - 3 * resolution),
      ).map((piece) => piece.map(fromView)),
  };
}
