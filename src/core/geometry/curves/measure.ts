import type { Vector3 } from 'three';
import { firstPassing, type Curve, type CurvePoint, type Span } from './curve.ts';

// Five-point Gauss–Legendre on [0, 1].
const NODES = [0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332];
const WEIGHTS = [
  0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683, 0.118463442528095,
];

export function integrate(
  integrand: (value: number) => number,
  from: number,
  to: number,
  panels: number,
): number {
  const width = (to - from) / panels;
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (let node = 0; node < NODES.length; node++)
      sum += WEIGHTS[node]! * integrand(from + (panel + NODES[node]!) * width);
  }
  return sum * width;
}

export const isSteady = ({ kind, steady }: Span): boolean => kind !== 'free' || steady === true;

/** The length from the span's start to its own t. */
export function lengthUpTo(span: Span, t: number): number {
  return isSteady(span) ? span.at(0).speed * t : integrate((value) => span.at(value).speed, 0, t, 8);
}

/** Newton's method from `guess`, for a function that returns its value and its slope. */
export function solve(guess: number, valueAndSlope: (t: number) => [number, number]): number {
  let t = guess;
  for (let step = 0; step < 40; step++) {
    const [value, slope] = valueAndSlope(t);
    const change = value / slope;
    if (!Number.isFinite(change)) break;
    t -= change;
    if (Math.abs(change) < 1e-14 * (1 + Math.abs(t))) break;
  }
  return t;
}

const reachedByCurve = new WeakMap<Curve, number[]>();

/** The length of the curve up to the end of each span. */
function lengthsReached(curve: Curve): number[] {
  let reached = reachedByCurve.get(curve);
  let total = 0;
  if (!reached)
    reachedByCurve.set(curve, (reached = curve.spans.map((span) => (total += lengthUpTo(span, 1)))));
  return reached;
}

export const lengthOf = (curve: Curve): number => lengthsReached(curve).at(-1) ?? 0;

/** The point at a length from the start. At a corner the span before governs; past an end, the end span goes on. */
export function pointAlong(curve: Curve, distance: number): CurvePoint {
  const reached = lengthsReached(curve);
  const index = firstPassing(reached.length, (at) => reached[at]! >= distance - 1e-9);
  const span = curve.spans[index]!;
  const before = reached[index - 1] ?? 0;
  const guess = (distance - before) / (reached[index]! - before || 1);
  if (isSteady(span)) return span.at(guess);
  return span.at(solve(guess, (t) => [lengthUpTo(span, t) - (distance - before), span.at(t).speed]));
}

/** Where a function with one dip between two ends is lowest. */
export function lowestBetween(value: (t: number) => number, start: number, end: number): number {
  let [low, high] = [start, end];
  for (let step = 0; step < 40; step++) {
    const third = (high - low) * 0.382;
    if (value(low + third) < value(high - third)) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}

/** Where a function changes sign between two ends. */
export function signChangeBetween(value: (t: number) => number, start: number, end: number): number {
  let [low, high] = [start, end];
  const startsNegative = value(start) < 0;
  for (let step = 0; step < 48; step++) {
    const middle = (low + high) / 2;
    if (value(middle) < 0 === startsNegative) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

const PROBES = 32;

/** The parameter of the point of the curve nearest to `target`. */
export function nearestParameter(curve: Curve, target: Vector3): number {
  let best = { distance: Infinity, parameter: 0 };
  for (const span of curve.spans) {
    // The distance is least where the tangent stops pointing towards the target.
    const receding = (t: number): number => {
      const { point, tangent } = span.at(t);
      return point.sub(target).dot(tangent);
    };
    const probes = span.kind === 'line' ? 1 : PROBES;
    const candidates = [0, 1];
    for (let probe = 0; probe < probes; probe++) {
      const [low, high] = [probe / probes, (probe + 1) / probes];
      if (receding(low) < 0 && receding(high) >= 0) candidates.push(signChangeBetween(receding, low, high));
    }
    for (const t of candidates) {
      const distance = span.at(t).point.distanceTo(target);
      if (distance < best.distance - 1e-12)
        best = { distance, parameter: span.from + (span.to - span.from) * t };
    }
  }
  return best.parameter;
}
