import { toVector3, type Coordinates } from '../vectors.ts';
import { formatNumber } from '../../text/wording.ts';
import {
  chained,
  CurveError,
  curveOf,
  domainOf,
  pointAt,
  reversed,
  sliceOf,
  type Curve,
  type Span,
} from './curve.ts';
import type { Measure, Trim, TrimmedCurve } from './entities.ts';
import { nearestParameter } from './measure.ts';

function spansBetween(curve: Curve, from: number, to: number): Span[] {
  const slack = (to - from) * 1e-12;
  return curve.spans.flatMap((span) => {
    const width = span.to - span.from;
    if (span.to <= from + slack || span.from >= to - slack) return [];
    return width === 0
      ? [span]
      : [sliceOf(span, Math.max(0, (from - span.from) / width), Math.min(1, (to - span.from) / width))];
  });
}

/** The part that starts at a parameter and runs forwards over `range`. On a closed curve it may pass the seam. */
export function forwardPart(curve: Curve, from: number, range: number): Curve {
  if (curve.window) return curveOf(curve.dim, curve.window(from, from + range).spans);
  if (!curve.closed) return curveOf(curve.dim, spansBetween(curve, from, from + range));
  const [start, end] = domainOf(curve);
  const period = end - start;
  const first = start + ((((from - start) % period) + period) % period);
  const beyond = first + range - end;
  const slack = period * 1e-12;
  const before = end - first > slack ? spansBetween(curve, first, Math.min(end, first + range)) : [];
  return curveOf(curve.dim, [
    ...before,
    ...(beyond > slack ? spansBetween(curve, start, start + beyond) : []),
  ]);
}

function parameterOf(basis: Curve, trim: Trim, attribute: string, preference: string): number {
  const point = trim.find((item): item is Coordinates => Array.isArray(item));
  const measure = trim.find((item): item is Measure => !Array.isArray(item));
  if (measure && !(point && preference === 'CARTESIAN')) return measure.value;
  if (!point) throw new CurveError(`${attribute} of IfcTrimmedCurve holds neither a parameter nor a point.`);
  const target = toVector3(point);
  if (!basis.window) return nearestParameter(basis, target);
  const unit = basis.window(0, 1);
  const start = pointAt(unit, 0);
  return target.sub(start.point).dot(start.tangent) / start.speed;
}

/** It runs from Trim1 to Trim2: with the basis curve if SenseAgreement is true, and otherwise against it. */
export function trimmedCurve(entity: TrimmedCurve, basis: Curve): Curve {
  const trim1 = parameterOf(basis, entity.Trim1, 'Trim1', entity.MasterRepresentation);
  const trim2 = parameterOf(basis, entity.Trim2, 'Trim2', entity.MasterRepresentation);
  const [start, end] = domainOf(basis);
  const slack = (end - start) * 1e-9;
  let part: Curve;
  if (basis.closed) {
    const [from, to] = entity.SenseAgreement ? [trim1, trim2] : [trim2, trim1];
    const period = end - start;
    const range = (((to - from) % period) + period) % period;
    // Files round 2π upwards, as to 6.2832, and do not mean the sliver that is left over.
    const isWholeTurn = range < (Math.abs(to - from) > period ? period * 1e-4 : slack);
    part = forwardPart(basis, from, isWholeTurn ? period : range);
    if (!entity.SenseAgreement) part = reversed(part);
  } else {
    for (const [attribute, value] of Object.entries({ Trim1: trim1, Trim2: trim2 })) {
      if (basis.window || (value >= start - slack && value <= end + slack)) continue;
      throw new CurveError(
        `${attribute} is ${formatNumber(value)}, outside BasisCurve's range of ${formatNumber(start)} to ${formatNumber(end)}.`,
      );
    }
    if (trim1 === trim2)
      throw new CurveError('Trim1 and Trim2 are the same point, so the curve has zero length.');
    // An open curve has one way from Trim1 to Trim2, whatever SenseAgreement claims.
    part = forwardPart(basis, Math.min(trim1, trim2), Math.abs(trim2 - trim1));
    if (trim2 < trim1) part = reversed(part);
  }
  return { ...part, spans: chained(part.spans) };
}
