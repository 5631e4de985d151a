import type { Vector3 } from 'three';
import { crossingsBetween, lineMeeting } from './crossings.ts';
import { chained, partOf, pointAt, type Curve, type CurvePoint, type Span } from './curve.ts';
import { nearestParameter } from './measure.ts';
import { quickPolylineOf, diagonalOfCurve } from './sample.ts';
import { LineSpan } from './spans.ts';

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

/** The curve carried on past both ends: round its circle where it ends in an arc, and otherwise straight. */
function extended(curve: Curve, reach: number): Curve {
  if (curve.closed) return curve;
  const beyond = (span: Span, end: 0 | 1): Span => {
    const { point, tangent, curvature, speed } = span.at(end);
    if (span.kind !== 'arc')
      return end === 0
        ? new LineSpan(point.clone().addScaledVector(tangent, -reach), point, 0, 1)
        : new LineSpan(point, point.clone().addScaledVector(tangent, reach), 0, 1);
    const spare = Math.min(reach, Math.max(Math.PI / curvature.length() - speed / 2, reach * 1e-9)) / speed;
    return end === 0 ? partOf(span, -spare, 0, 0, 1) : partOf(span, 1, 1 + spare, 0, 1);
  };
  return {
    ...curve,
    spans: chained([beyond(curve.spans[0]!, 0), ...curve.spans, beyond(curve.spans.at(-1)!, 1)]),
  };
}

/** A polyline finds the crossing, and the curves' own tangents then make it exact. */
function crossingOf(first: Curve, second: Curve, resolution: number): Meeting | null {
  const [crossing] = crossingsBetween(
    quickPolylineOf(first, resolution),
    quickPolylineOf(second, resolution),
  );
  let meeting: Meeting | null = crossing ? { point: crossing.point, tangent: crossing.point } : null;
  for (let step = 0; meeting && step < 4; step++) {
    const guess: Vector3 = meeting.point;
    const [a, b] = [first, second].map((curve) => pointAt(curve, nearestParameter(curve, guess))) as [
      CurvePoint,
      CurvePoint,
    ];
    meeting = { point: tangentsMeet(a, b) ?? guess, tangent: a.tangent };
  }
  return meeting;
}

/**
 * Where two plane curves first cross, going along the first. Curves that stop short of each other are
 * carried on, since grid axes are often drawn no longer than the drawing needs.
 */
export function firstMeeting(first: Curve, second: Curve): Meeting | null {
  const [a, b] = [first.spans[0]!.at(0), second.spans[0]!.at(0)];
  if ([first, second].every(({ spans }) => spans.length === 1 && spans[0]!.kind === 'line')) {
    const point = tangentsMeet(a, b);
    return point && { point, tangent: a.tangent };
  }
  const size = diagonalOfCurve(first) + diagonalOfCurve(second);
  const within = (reach: number): Meeting | null =>
    crossingOf(extended(first, reach), extended(second, reach), size * 1e-6);
  return within(size * 1e-5) ?? within(size / 10) ?? within(10 * (size + a.point.distanceTo(b.point)));
}
