import { Vector3, Vector4 } from 'three';
import {
  coincidenceAt,
  CurveError,
  curveOf,
  fromDerivatives,
  sliceOf,
  type Curve,
  type CurvePoint,
  type Span,
} from './curve.ts';
import { spaceOfCurve } from './elementary.ts';
import type { BSplineCurve } from './entities.ts';
import { lowestBetween } from './measure.ts';

const MAX_DEGREE = 25;

/** What IfcConstraintsParamBSpline rejects, in words that name the attribute; null if the knots are sound. */
export function knotFault({
  Degree,
  ControlPointsList,
  Knots,
  KnotMultiplicities,
}: BSplineCurve): string | null {
  const needed = ControlPointsList.length + Degree + 1;
  const sum = KnotMultiplicities.reduce((total, count) => total + count, 0);
  const isEnd = (index: number): boolean => index === 0 || index === Knots.length - 1;
  const unordered = Knots.findIndex((knot, index) => index > 0 && knot <= Knots[index - 1]!);
  const misfit = KnotMultiplicities.findIndex(
    (count, index) => !Number.isInteger(count) || count < 1 || count > Degree + (isEnd(index) ? 1 : 0),
  );
  if (!Number.isInteger(Degree) || Degree < 1) return 'Degree must be a whole number, 1 or more.';
  if (ControlPointsList.length <= Degree)
    return `ControlPointsList needs at least ${Degree + 1} points for Degree ${Degree}.`;
  if (Knots.length !== KnotMultiplicities.length)
    return `Knots has ${Knots.length} values, but KnotMultiplicities has ${KnotMultiplicities.length}.`;
  if (unordered >= 0)
    return `Knots must increase, but Knots[${unordered + 1}] is not above the one before it.`;
  if (misfit >= 0)
    return `KnotMultiplicities[${misfit + 1}] must be from 1 to ${Degree + (isEnd(misfit) ? 1 : 0)}.`;
  if (sum !== needed)
    return `KnotMultiplicities must add up to ${needed} (control points + Degree + 1), not ${sum}.`;
  return null;
}

function weightsOf(spline: BSplineCurve): readonly number[] {
  if (!('WeightsData' in spline)) return spline.ControlPointsList.map(() => 1);
  if (spline.WeightsData.length !== spline.ControlPointsList.length)
    throw new CurveError('WeightsData needs one weight for each control point.');
  if (spline.WeightsData.some((weight) => !(weight > 0)))
    throw new CurveError('WeightsData must all be greater than zero.');
  return spline.WeightsData;
}

/** The Bézier points of knot span `span`, as blossoms: de Boor's algorithm with a parameter for each level. */
function bezierPoints(controls: Vector4[], knots: number[], degree: number, span: number): Vector4[] {
  return Array.from({ length: degree + 1 }, (_, index) => {
    const points = controls.slice(span - degree, span + 1).map((point) => point.clone());
    for (let level = 1; level <= degree; level++) {
      const parameter = knots[level <= index ? span + 1 : span]!;
      for (let at = degree; at >= level; at--) {
        const [low, high] = [knots[span - degree + at]!, knots[span + 1 + at - level]!];
        points[at]!.lerp(points[at - 1]!, (high - parameter) / (high - low));
      }
    }
    return points[degree]!;
  });
}

const differences = (points: Vector4[]): Vector4[] =>
  points.slice(1).map((point, index) =>
    point
      .clone()
      .sub(points[index]!)
      .multiplyScalar(points.length - 1),
  );

/** Horner's rule in the Bernstein basis. */
function bezierAt(points: Vector4[], t: number): Vector4 {
  const sum = new Vector4(0, 0, 0, 0);
  let factor = 1;
  for (let index = 0; index < points.length; index++) {
    sum.multiplyScalar(1 - t).addScaledVector(points[index]!, factor);
    factor *= (t * (points.length - 1 - index)) / (index + 1);
  }
  return sum;
}

function bezierSpan(origin: Vector3, points: Vector4[], from: number, to: number): Span {
  const firsts = differences(points);
  const seconds = differences(firsts);
  const size = Math.max(...firsts.map((step) => Math.hypot(step.x, step.y, step.z)));
  const evaluate = (t: number): CurvePoint => {
    const [p, d1, d2] = [bezierAt(points, t), bezierAt(firsts, t), bezierAt(seconds, t)];
    const point = new Vector3(p.x, p.y, p.z).divideScalar(p.w);
    const first = new Vector3(d1.x, d1.y, d1.z).addScaledVector(point, -d1.w).divideScalar(p.w);
    const second = new Vector3(d2.x, d2.y, d2.z)
      .addScaledVector(first, -2 * d1.w)
      .addScaledVector(point, -d2.w)
      .divideScalar(p.w);
    return fromDerivatives(point.add(origin), first, second);
  };
  const at = (t: number): CurvePoint => {
    const here = evaluate(t);
    // Repeated control points stop the curve for an instant. Its direction is then that of a moment later.
    return here.speed > size * 1e-9
      ? here
      : { ...evaluate(t < 0.5 ? t + 1e-6 : t - 1e-6), point: here.point };
  };
  return { kind: points.length === 2 && points[0]!.w === points[1]!.w ? 'line' : 'free', from, to, at };
}

/** Where a span stops and turns back it has no tangent, so it is cut there, to make that a corner. */
function cutAtStandstill(span: Span): Span[] {
  const stops = Array.from({ length: 9 }, (_, step) => span.at(step / 8));
  const reversal = stops.findIndex(
    ({ tangent }, step) => step > 1 && tangent.dot(stops[step - 2]!.tangent) < 0,
  );
  if (reversal < 0) return [span];
  const t = lowestBetween((at) => span.at(at).speed, (reversal - 2) / 8, reversal / 8);
  const [before, after] = [span.at(t - 1e-5), span.at(t + 1e-5)];
  return before.tangent.dot(after.tangent) < -0.99
    ? [sliceOf(span, 0, t - 1e-5), sliceOf(span, t + 1e-5, 1)]
    : [span];
}

export function bSplineCurve(spline: BSplineCurve): Curve {
  const fault = knotFault(spline);
  if (fault) throw new CurveError(fault);
  const degree = spline.Degree;
  if (degree > MAX_DEGREE) throw new CurveError(`Degree is ${degree}, and the limit is ${MAX_DEGREE}.`);
  const weights = weightsOf(spline);
  // Relative to the first point, so that map-sized coordinates do not swamp the derivatives.
  const origin = new Vector3(...spline.ControlPointsList[0]!);
  const controls = spline.ControlPointsList.map(([x = 0, y = 0, z = 0], index) =>
    new Vector4(x - origin.x, y - origin.y, z - origin.z, 1).multiplyScalar(weights[index]!),
  );
  const knots = spline.Knots.flatMap((knot, index) =>
    Array<number>(spline.KnotMultiplicities[index]!).fill(knot),
  );
  const spans: Span[] = [];
  for (let index = degree; index < controls.length; index++) {
    if (knots[index] === knots[index + 1]) continue;
    const span = bezierSpan(
      origin,
      bezierPoints(controls, knots, degree, index),
      knots[index]!,
      knots[index + 1]!,
    );
    if ([0.3, 0.7].every((t) => span.at(t).speed <= coincidenceAt(origin))) {
      throw new CurveError(
        `ControlPointsList[${index - degree + 1}] to [${index + 1}] are one point, so the curve has a segment of zero length.`,
      );
    }
    spans.push(...cutAtStandstill(span));
  }
  if (spans.length === 0) throw new CurveError('Knots leave the curve no range to run over.');
  return curveOf(spaceOfCurve(spline), spans);
}
