import { Matrix4, Vector3 } from 'three';
import { chained, CurveError, curveOf, transformed, type Curve, type Span } from './curve.ts';
import { planarPlacement } from './entities.ts';
import { polynomialCurve } from './polynomial.ts';
import { ConicSpan, LineSpan } from './spans.ts';
import { bentSpan } from './spirals.ts';
import { endlessParameterAt } from './stations.ts';

// An alignment as its designer states it: radii, lengths and gradients, with no curve entities.

/** A way from 0 to 1 as x goes from 0 to 1, with its integral. */
interface Blend {
  at(x: number): number;
  area(x: number): number;
}

const { PI, sin, cos } = Math;
const BLENDS = {
  linear: { at: (x) => x, area: (x) => x ** 2 / 2 },
  bloss: { at: (x) => 3 * x ** 2 - 2 * x ** 3, area: (x) => x ** 3 - x ** 4 / 2 },
  cosine: { at: (x) => (1 - cos(PI * x)) / 2, area: (x) => (x - sin(PI * x) / PI) / 2 },
  sine: {
    at: (x) => x - sin(2 * PI * x) / (2 * PI),
    area: (x) => x ** 2 / 2 + (cos(2 * PI * x) - 1) / (2 * PI) ** 2,
  },
  helmert: {
    at: (x) => (x < 0.5 ? 2 * x ** 2 : 1 - 2 * (1 - x) ** 2),
    area: (x) => (x < 0.5 ? (2 * x ** 3) / 3 : x - 0.5 + (2 * (1 - x) ** 3) / 3),
  },
  viennese: {
    at: (x) => x ** 4 * (35 - 84 * x + 70 * x ** 2 - 20 * x ** 3),
    area: (x) => x ** 5 * (7 - 14 * x + 10 * x ** 2 - 2.5 * x ** 3),
  },
} satisfies Record<string, Blend>;

export type BlendName = keyof typeof BLENDS;
export const blendAt = (name: BlendName, fraction: number): number => BLENDS[name].at(fraction);

export interface PlanSegment {
  start: Vector3;
  /** In radians, anticlockwise from X. */
  direction: number;
  length: number;
  /** Positive to the left. */
  startCurvature: number;
  endCurvature: number;
  shape: BlendName | 'cubic';
  /** For a Viennese bend: how far the change of cant would carry the centre of gravity to the left. */
  sway?: number;
}

/** y = x³ / 6RL, which is defined from its straight end. */
function cubicSpan({ startCurvature, endCurvature, length }: PlanSegment): Span {
  if (startCurvature !== 0 && endCurvature !== 0)
    throw new CurveError('A cubic transition between two radii has no agreed shape.');
  const leaves = startCurvature === 0;
  const CoefficientsY = [0, 0, 0, (leaves ? endCurvature : -startCurvature) / (6 * length)];
  const cubic = polynomialCurve(
    {
      type: 'IfcPolynomialCurve',
      Position: planarPlacement(),
      CoefficientsX: [0, 1],
      CoefficientsY,
      CoefficientsZ: null,
    },
    [0, 1],
  );
  const reach = endlessParameterAt(cubic, length);
  if (leaves) return cubic.window!(0, reach).spans[0]!;
  const part = cubic.window!(-reach, 0);
  const { point, tangent } = part.spans[0]!.at(0);
  const start = new Matrix4().makeRotationZ(Math.atan2(tangent.y, tangent.x)).setPosition(point);
  return transformed(part, start.invert()).spans[0]!;
}

function localSpans(segment: PlanSegment): Span[] {
  const { length, startCurvature: first, shape, sway = 0 } = segment;
  const change = segment.endCurvature - first;
  if (change === 0 && sway === 0) {
    if (first === 0) return [new LineSpan(new Vector3(), new Vector3(length, 0, 0), 0, length)];
    const [major, minor] = [new Vector3(0, -1 / first, 0), new Vector3(1 / Math.abs(first), 0, 0)];
    return [new ConicSpan(major.clone().negate(), major, minor, 0, length * Math.abs(first), 0, length)];
  }
  if (shape === 'cubic') return [{ ...cubicSpan(segment), from: 0, to: length }];
  const blend: Blend = BLENDS[shape];
  const bending = {
    curvature(along: number): number {
      const x = along / length;
      return first + change * blend.at(x) - (420 * sway * (x * (1 - x)) ** 2 * (1 - 2 * x)) / length ** 2;
    },
    heading(along: number): number {
      const x = along / length;
      return first * along + change * length * blend.area(x) - (140 * sway * (x * (1 - x)) ** 3) / length;
    },
  };
  return [bentSpan(bending, 0, length, 'A radius')];
}

/** Each segment starts where it says, so rounding does not add up. */
export function planCurve(segments: readonly PlanSegment[]): Curve {
  const spans = segments
    .filter(({ length }) => length > 0)
    .flatMap((segment) => {
      const place = new Matrix4().makeRotationZ(segment.direction).setPosition(segment.start);
      return transformed({ dim: 2, spans: localSpans(segment), closed: false }, place).spans;
    });
  return curveOf(2, chained(spans));
}

export interface ProfileSegment {
  from: number;
  /** Horizontal. */
  length: number;
  height: number;
  startGradient: number;
  endGradient: number;
  circular: boolean;
}

/** In the plane of station and height. A straight grade is a parabola whose gradient does not change. */
export function profileSpan(segment: ProfileSegment): Span {
  const { from, length, height, startGradient, endGradient } = segment;
  if (segment.circular && startGradient !== endGradient) {
    const [first, last] = [Math.atan(startGradient), Math.atan(endGradient)];
    const curvature = (sin(last) - sin(first)) / length;
    return planCurve([
      {
        start: new Vector3(from, height, 0),
        direction: first,
        length: (last - first) / curvature,
        startCurvature: curvature,
        endCurvature: curvature,
        shape: 'linear',
      },
    ]).spans[0]!;
  }
  return polynomialCurve(
    {
      type: 'IfcPolynomialCurve',
      Position: planarPlacement(from, height),
      CoefficientsX: [0, 1],
      CoefficientsY: [0, startGradient, (endGradient - startGradient) / (2 * length)],
      CoefficientsZ: null,
    },
    [0, length],
  ).spans[0]!;
}
