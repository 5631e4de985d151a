import Flatbush from 'flatbush';
import type { Vector3 } from 'three';
import { CurveError } from './curve.ts';
import { distanceToSegment, MAX_CURVE_SAMPLES } from './sample.ts';

export interface Crossing {
  point: Vector3;
  /** Where it is on each of the two passes: a segment's index plus the fraction along it. */
  first: number;
  second: number;
}

function indexSegments(points: readonly Vector3[]): Flatbush {
  const index = new Flatbush(points.length - 1);
  for (let at = 1; at < points.length; at++) {
    const [a, b] = [points[at - 1]!, points[at]!];
    index.add(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
  }
  index.finish();
  return index;
}

/** The fractions along ab and cd at which their lines meet in plan; null if they are parallel. */
export function lineMeeting(a: Vector3, b: Vector3, c: Vector3, d: Vector3): [number, number] | null {
  const [ux, uy, vx, vy] = [b.x - a.x, b.y - a.y, d.x - c.x, d.y - c.y];
  const cross = ux * vy - uy * vx;
  if (cross * cross <= 1e-24 * (ux * ux + uy * uy) * (vx * vx + vy * vy)) return null;
  return [((c.x - a.x) * vy - (c.y - a.y) * vx) / cross, ((c.x - a.x) * uy - (c.y - a.y) * ux) / cross];
}

/** The same for the segments themselves. Overlapping segments meet at an end of the overlap. */
function segmentMeeting(a: Vector3, b: Vector3, c: Vector3, d: Vector3): [number, number] | null {
  const fractions = lineMeeting(a, b, c, d);
  if (fractions)
    return fractions.every((fraction) => fraction >= -1e-9 && fraction <= 1 + 1e-9) ? fractions : null;
  const [first, second] = [a.distanceTo(b), c.distanceTo(d)];
  const touch = 1e-9 * Math.min(first, second);
  const shared =
    [a, b].find((end) => distanceToSegment(end, c, d) <= touch) ??
    [c, d].find((end) => distanceToSegment(end, a, b) <= touch);
  return shared ? [shared.distanceTo(a) / first, shared.distanceTo(c) / second] : null;
}

function forEachMeeting(
  points: readonly Vector3[],
  others: readonly Vector3[],
  skip: (first: number, second: number) => boolean,
  visit: (crossing: Crossing, other: Vector3) => void,
): void {
  const index = indexSegments(others);
  for (let first = 0; first + 1 < points.length; first++) {
    const [a, b] = [points[first]!, points[first + 1]!];
    for (const second of index.search(
      Math.min(a.x, b.x),
      Math.min(a.y, b.y),
      Math.max(a.x, b.x),
      Math.max(a.y, b.y),
    )) {
      if (skip(first, second)) continue;
      const [c, d] = [others[second]!, others[second + 1]!];
      const fractions = segmentMeeting(a, b, c, d);
      if (!fractions) continue;
      const [s, t] = fractions;
      visit({ point: a.clone().lerp(b, s), first: first + s, second: second + t }, c.clone().lerp(d, t));
    }
  }
}

/** Where two polylines cross in plan, in order along the first. */
export function crossingsBetween(points: readonly Vector3[], others: readonly Vector3[]): Crossing[] {
  const crossings: Crossing[] = [];
  forEachMeeting(
    points,
    others,
    () => false,
    (crossing) => crossings.push(crossing),
  );
  return crossings.sort((a, b) => a.first - b.first);
}

/** Where a polyline turns straight back along itself for more than `clearance`: at the far end of each such stretch. */
function retracings(points: readonly Vector3[], clearance: number): Crossing[] {
  const found: Crossing[] = [];
  for (let at = 1; at + 1 < points.length; at++) {
    const [before, tip, after] = [points[at - 1]!, points[at]!, points[at + 1]!];
    const [out, back] = [before.distanceTo(tip), after.distanceTo(tip)];
    const shared = Math.min(out, back);
    const [point, other] = out < back ? [before, after] : [after, before];
    if (shared > clearance && distanceToSegment(point, tip, other) <= 1e-9 * shared)
      found.push({ point, first: at - shared / out, second: at + shared / back });
  }
  return found;
}

/** Where a polyline crosses or touches itself: in plan, with heights that agree within `clearance`. */
export function selfCrossings(points: readonly Vector3[], closed: boolean, clearance: number): Crossing[] {
  const last = points.length - 2;
  const crossings = retracings(points, clearance);
  const isNeighbour = (first: number, second: number): boolean =>
    second <= first + 1 || (closed && first === 0 && second === last);
  forEachMeeting(points, points, isNeighbour, (crossing, other) => {
    if (Math.abs(crossing.point.z - other.z) > clearance) return;
    if (crossings.push(crossing) > MAX_CURVE_SAMPLES)
      throw new CurveError('The curve crosses itself more than 5,000,000 times, which is the limit.');
  });
  // A crossing at a vertex is found from the segments on both sides of it.
  const seen = new Set<string>();
  const atVertex = (position: number): boolean => Math.abs(position - Math.round(position)) < 1e-6;
  const key = (position: number): string =>
    (closed && position > last + 1 - 1e-6 ? 0 : Math.abs(position)).toFixed(5);
  return crossings.filter(({ first, second }) => {
    if (!atVertex(first) && !atVertex(second)) return true;
    return seen.size < seen.add([key(first), key(second)].sort().join()).size;
  });
}

/** Cuts the offset at its crossings, and drops each piece that comes nearer to the basis than the distance. */
export function withoutLoops(
  offset: readonly Vector3[],
  crossings: readonly Crossing[],
  basis: readonly Vector3[],
  reach: number,
): Vector3[][] {
  const index = indexSegments(basis);
  const isTooNear = (point: Vector3): boolean =>
    index
      .search(point.x - reach, point.y - reach, point.x + reach, point.y + reach)
      .some((at) => distanceToSegment(point, basis[at]!, basis[at + 1]!) < reach);
  const pointAt = (position: number): Vector3 => {
    const at = Math.max(0, Math.min(Math.floor(position), offset.length - 2));
    return offset[at]!.clone().lerp(offset[at + 1]!, position - at);
  };
  const cuts = [0, ...crossings.flatMap(({ first, second }) => [first, second]), offset.length - 1].sort(
    (a, b) => a - b,
  );
  return cuts.slice(1).flatMap((to, at) => {
    const from = cuts[at]!;
    const piece = [pointAt(from), ...offset.slice(Math.floor(from) + 1, Math.ceil(to)), pointAt(to)];
    return to - from < 1e-9 || isTooNear(pointAt((from + to) / 2)) || piece.some(isTooNear) ? [] : [piece];
  });
}
