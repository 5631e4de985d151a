import { Matrix4, Vector3 } from 'three';
import { evaluateTransform } from '../transform.ts';
import {
  CurveError,
  domainOf,
  reversed,
  transformed,
  type Curve,
  type CurvePoint,
  type Span,
} from './curve.ts';
import type { CurveSegment, Measure } from './entities.ts';
import { integrate, lengthOf, nearestParameter, pointAlong, solve } from './measure.ts';
import { forwardPart } from './trim.ts';

/** X along the tangent, Y level and to the left, Z as near to up as the slope allows. */
export function frameAt({ point, tangent }: CurvePoint): Matrix4 {
  const left = new Vector3(-tangent.y, tangent.x, 0);
  if (left.lengthSq() < 1e-18) left.set(0, 1, 0);
  left.normalize();
  return new Matrix4().makeBasis(tangent, left, tangent.clone().cross(left)).setPosition(point);
}

export const isParameter = ({ type }: Measure): boolean => type === 'IfcParameterValue';

/** The parameter at a signed length from parameter 0, or from the start of a curve that has one. */
export function parameterAtLength(curve: Curve, length: number): number {
  const [start, end] = domainOf(curve);
  if (curve.window) {
    const unit = curve.window(0, 1).spans[0]!;
    const speedAt = (parameter: number): number => unit.at(parameter).speed;
    return solve(length / (speedAt(0) || 1), (parameter) => [
      integrate(speedAt, 0, parameter, 8) - length,
      speedAt(parameter),
    ]);
  }
  if (curve.spans.length === 1 && curve.spans[0]!.kind !== 'free')
    return start + ((end - start) * length) / lengthOf(curve);
  return nearestParameter(curve, pointAlong(curve, length).point);
}

/**
 * The cut of the parent curve, moved so that it starts at Placement and sets off along RefDirection.
 * A negative SegmentLength runs against the parent. The empty segment that ends an alignment has no spans.
 */
export function curveSegmentSpans(segment: CurveSegment, parent: Curve): readonly Span[] {
  const { SegmentStart: start, SegmentLength: length } = segment;
  if (length.value === 0) return [];
  if (isParameter(start) !== isParameter(length) && start.value !== 0) {
    throw new CurveError(
      'SegmentStart and SegmentLength of IfcCurveSegment must both be lengths or both be parameters.',
    );
  }
  const [from = 0, to = 0] = [start.value, start.value + length.value].map((value) =>
    isParameter(length) ? value : parameterAtLength(parent, value),
  );
  if (from === to) return [];
  const forward = forwardPart(parent, Math.min(from, to), Math.abs(to - from));
  const cut = to < from ? reversed(forward) : forward;
  const move = evaluateTransform(segment.Placement).matrix.multiply(frameAt(cut.spans[0]!.at(0)).invert());
  const width = Math.abs(length.value) / cut.spans.length;
  return transformed(cut, move).spans.map((span) => ({ ...span, from: 0, to: width }));
}
