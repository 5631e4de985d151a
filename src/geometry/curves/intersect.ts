import type { Vector3 } from 'three';
import { crossingsBetween, lineMeeting } from './crossings.ts';
import { pointAt, type Curve, type CurvePoint } from './curve.ts';
import { nearestParameter } from './measure.ts';
import { quickPolylineOf, sizeOf } from './sample.ts';

export interface Meeting {
  point: Vector3;
  /** The first curve's tangent there. */
  tangent: Vector3;
}

function tangentsMeet(first: CurvePoint, second: CurvePoint): Vector3 | null {
  const ahead = ({ point, tangent }: CurvePoint): Vector3 =>
    point.clone().addScaledVector(tangent, 1 + point.length());
  const [start, end] = [first.point, ahead(first)];
  const fractions = lineMeeting(start, end, second.point, ahead(second));
  return fractions && start.clone().lerp(end, fractions[0]);
}

/** The curve as a polyline that goes on straight past both ends. */
function extended(curve: Curve, points: Vector3[], reach: number): Vector3[] {
  if (curve.closed) return points;
  const [start, end] = [curve.spans[0]!.at(0), curve.spans.at(-1)!.at(1)];
  return [
    start.point.addScaledVector(start.tangent, -reach),
    ...points,
    end.point.addScaledVector(end.tangent, reach),
  ];
}

/**
 * Where two plane curves first cross, going along the first. Curves that stop short of each other are
 * continued straight, since grid axes are often drawn no longer than the drawing needs.
 */
export function firstMeeting(first: Curve, second: Curve): Meeting | null {
  const isStraight = ({ spans }: Curve): boolean => spans.length === 1 && spans[0]!.kind === 'line';
  let near = [first, second].map((curve) => curve.spans[0]!.at(0)) as [CurvePoint, CurvePoint];
  let point = tangentsMeet(...near);
  if (!isStraight(first) || !isStraight(second)) {
    const size = sizeOf(first) + sizeOf(second);
    const [a, b] = [quickPolylineOf(first, size * 1e-6), quickPolylineOf(second, size * 1e-6)];
    const reach = 10 * (size + a[0]!.distanceTo(b[0]!));
    const meetWithin = (by: number): Vector3 | undefined =>
      crossingsBetween(extended(first, a, by), extended(second, b, by))[0]?.point;
    point = meetWithin(size * 1e-5) ?? meetWithin(reach) ?? null;
    for (let step = 0; point && step < 4; step++) {
      const guess: Vector3 = point;
      near = [first, second].map((curve) => pointAt(curve, nearestParameter(curve, guess))) as [
        CurvePoint,
        CurvePoint,
      ];
      point = tangentsMeet(...near) ?? guess;
    }
  }
  return point && { point, tangent: near[0].tangent };
}
