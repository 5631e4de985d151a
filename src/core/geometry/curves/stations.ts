import { Matrix4, Vector3 } from 'three';
import {
  domainOf,
  fromDerivatives,
  partOf,
  sliceOf,
  type Curve,
  type CurvePoint,
  type Span,
} from './curve.ts';
import type { Measure } from './entities.ts';
import { integrate, isSteady, lengthUpTo, solve } from './measure.ts';

// A station is a distance along a curve, as DistanceAlong counts it: horizontal on an alignment with heights.

export const isParameter = ({ type }: Measure): boolean => type === 'IfcParameterValue';

/** X along the tangent, Y to the left and Z as near to up as the slope allows; then tilted about X by the cant. */
export function frameAt({ point, tangent, bank }: CurvePoint): Matrix4 {
  const left = new Vector3(-tangent.y, tangent.x, 0);
  if (left.lengthSq() < 1e-18) left.set(0, 1, 0);
  left.normalize();
  if (bank) left.applyAxisAngle(tangent, bank);
  return new Matrix4().makeBasis(tangent, left, tangent.clone().cross(left)).setPosition(point);
}

/** On a curve without ends, the parameter at a signed length from parameter 0. */
export function endlessParameterAt(curve: Curve, length: number): number {
  if (curve.lengthPerUnit) return length / curve.lengthPerUnit;
  const unit = curve.window!(0, 1).spans[0]!;
  const speedAt = (parameter: number): number => unit.at(parameter).speed;
  return solve(length / (speedAt(0) || 1), (parameter) => [
    integrate(speedAt, 0, parameter, 8) - length,
    speedAt(parameter),
  ]);
}

function evenly(span: Span, from: number, length: number): Span {
  if (isSteady(span)) return partOf(span, 0, 1, from, from + length);
  return {
    kind: 'free',
    steady: true,
    from,
    to: from + length,
    at: (t) => ({
      ...span.at(solve(t, (own) => [lengthUpTo(span, own) - t * length, span.at(own).speed])),
      speed: length,
    }),
  };
}

const stationed = new WeakMap<Curve, Curve>();

/** The same curve with its stations as its parameter. */
export function byStation(curve: Curve): Curve {
  if (curve.lengthPerUnit === 1) return curve;
  let result = stationed.get(curve);
  if (!result) {
    let reached = curve.window ? domainOf(curve)[0] * (curve.lengthPerUnit ?? 0) : 0;
    const spans = curve.spans.map((span) => {
      const even = evenly(span, reached, lengthUpTo(span, 1));
      reached = even.to;
      return even;
    });
    stationed.set(curve, (result = { dim: curve.dim, closed: curve.closed, spans, lengthPerUnit: 1 }));
  }
  return result;
}

/** The station that a length or a parameter names. */
export function stationAt(curve: Curve, measure: Measure): number {
  const { value } = measure;
  if (!isParameter(measure)) return value;
  if (curve.lengthPerUnit) return value * curve.lengthPerUnit;
  return curve.spans.reduce(
    (sum, span) =>
      span.from < value
        ? sum + lengthUpTo(span, Math.min(1, (value - span.from) / (span.to - span.from)))
        : sum,
    0,
  );
}

/** What is added to a base curve over a range of stations. It must also answer a little beyond that range. */
export interface Stretch {
  from: number;
  shift(station: number, base: CurvePoint): Vector3;
  bank?(station: number): number;
}

function shifted(base: Span, stretch: Stretch): Span {
  const { from, to } = base;
  const step = 1e-3;
  const shiftAt = (t: number, here = base.at(t)): Vector3 => stretch.shift(from + (to - from) * t, here);
  return {
    kind: 'free',
    from,
    to,
    at(t) {
      const here = base.at(t);
      // Only the shift is differenced: the base's own points may be map-sized, and too coarse for that.
      const [before, shift, after] = [shiftAt(t - step), shiftAt(t, here), shiftAt(t + step)];
      const first = after
        .clone()
        .sub(before)
        .divideScalar(2 * step);
      const second = after
        .add(before)
        .addScaledVector(shift, -2)
        .divideScalar(step * step);
      const result = fromDerivatives(
        here.point.add(shift),
        first.addScaledVector(here.tangent, here.speed),
        second.addScaledVector(here.curvature, here.speed ** 2),
      );
      result.bank = stretch.bank ? stretch.bank(from + (to - from) * t) : here.bank;
      return result;
    },
  };
}

/**
 * A curve that runs beside its base and keeps its stations. Each stretch lasts until the next one starts, and
 * the first also covers what comes before it.
 */
export function alongside(base: Curve, stretches: readonly Stretch[], dim: 2 | 3): Curve {
  const spans: Span[] = [];
  let index = 0;
  for (const span of byStation(base).spans) {
    const width = span.to - span.from;
    // Files round their stations, and a sliver between two that were meant to be one has no use.
    const slack = width * 1e-6;
    for (let from = span.from; from < span.to;) {
      while ((stretches[index + 1]?.from ?? Infinity) <= from + slack) index++;
      const next = stretches[index + 1]?.from ?? Infinity;
      const to = next < span.to - slack && next > from ? next : span.to;
      spans.push(
        shifted(sliceOf(span, (from - span.from) / width, (to - span.from) / width), stretches[index]!),
      );
      from = to;
    }
  }
  const [start, end] = [spans[0]!.at(0).point, spans.at(-1)!.at(1).point];
  return { dim, spans, closed: base.closed && start.distanceTo(end) < 1e-7, lengthPerUnit: 1 };
}

/**
 * Some exporters count heights and cant from the alignment's start station, and the plan from zero. That is plain
 * when their range covers more of the plan from the `stated` start, or is as long as the plan but lies elsewhere.
 * Returns what to subtract.
 */
export function stationOrigin(from: number, to: number, plan: Curve, stated = 0): number {
  const [start, end] = domainOf(byStation(plan));
  const covered = (origin: number): number => Math.min(end, to - origin) - Math.max(start, from - origin);
  if (covered(stated) > covered(0)) return stated;
  const slack = (end - start) * 1e-4;
  return Math.abs(from - start) > 10 * slack && Math.abs(to - from - (end - start)) <= slack
    ? from - start
    : 0;
}
