import { Vector3 } from 'three';
import {
  CurveError,
  firstPassing,
  fromDerivatives,
  signedCurvature,
  type Curve,
  type Span,
} from './curve.ts';
import { lengthOf, lengthUpTo, pointAlong, solve } from './measure.ts';

/**
 * A plan curve lifted by a profile, whose x is distance along the plan and whose y is height.
 * The parameter is that horizontal distance.
 */
export function gradientCurve(plan: Curve, profile: readonly Span[]): Curve {
  if (profile.length === 0) throw new CurveError('Segments of IfcGradientCurve have no length.');
  const starts = profile.map((span) => span.at(0).point.x);
  const end = Math.min(lengthOf(plan), profile.at(-1)!.at(1).point.x);
  let reached = 0;
  const breaks = [...starts, ...plan.spans.map((span) => (reached += lengthUpTo(span, 1)))].filter(
    (at) => at > starts[0]! && at < end - 1e-6,
  );
  const stations = [starts[0]!, ...breaks.sort((a, b) => a - b), end].filter(
    (at, index, all) => index === 0 || at - all[index - 1]! > 1e-7,
  );
  if (stations.length < 2)
    throw new CurveError('Segments of IfcGradientCurve lie beyond the end of its BaseCurve.');

  const spans = stations.slice(1).map((to, index): Span => {
    const from = stations[index]!;
    const rise =
      profile[firstPassing(profile.length, (at) => (starts[at + 1] ?? Infinity) > (from + to) / 2)]!;
    const [riseStart, riseEnd] = [rise.at(0).point.x, rise.at(1).point.x];
    return {
      kind: 'free',
      from,
      to,
      at(t) {
        const distance = from + (to - from) * t;
        const level = pointAlong(plan, t === 0 ? distance + 2e-9 : distance);
        const height = rise.at(
          solve((distance - riseStart) / (riseEnd - riseStart || 1), (value) => {
            const { point, tangent, speed } = rise.at(value);
            return [point.x - distance, tangent.x * speed];
          }),
        );
        const { x: run, y: climb } = height.tangent;
        const here = fromDerivatives(
          level.point.setZ(height.point.y),
          level.tangent.setZ(climb / run),
          new Vector3(level.curvature.x, level.curvature.y, signedCurvature(height) / run ** 3),
        );
        here.speed *= to - from;
        return here;
      },
    };
  });
  return { dim: 3, spans, closed: false, lengthPerUnit: 1 };
}
