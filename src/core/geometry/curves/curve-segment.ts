import { evaluateTransform } from '../transform.ts';
import { domainOf, reversed, transformed, type Curve, type Span } from './curve.ts';
import type { CurveEntity, CurveSegment, Measure } from './entities.ts';
import { lengthOf, nearestParameter, pointAlong } from './measure.ts';
import { clothoidUnit } from './spirals.ts';
import { endlessParameterAt, frameAt, isParameter, stationAt } from './stations.ts';
import { forwardPart } from './trim.ts';

/** The parameter at a signed length from parameter 0, or from the start of a curve that has one. */
export function parameterAtLength(curve: Curve, length: number): number {
  if (curve.window) return endlessParameterAt(curve, length);
  const [start, end] = domainOf(curve);
  if (curve.spans.length === 1 && curve.spans[0]!.kind !== 'free')
    return start + ((end - start) * length) / lengthOf(curve);
  return nearestParameter(curve, pointAlong(curve, length).point);
}

/**
 * Whether a segment gives lengths on a clothoid and calls them parameters, as exporters did before the standard
 * fixed that parameter. It shows: taken at its word the curve would coil up, and as a length it is a transition.
 */
export function mislabelsLengths({ SegmentStart, SegmentLength, ParentCurve }: CurveSegment): boolean {
  if (ParentCurve.type !== 'IfcClothoid') return false;
  const parameters = [SegmentStart, SegmentLength].filter(isParameter).map(({ value }) => Math.abs(value));
  const largest = Math.max(0, ...parameters);
  // The heading is π/2 times the parameter squared: half a turn beside a length, and otherwise four turns.
  return largest > (parameters.length === 1 ? Math.SQRT2 : 4) && largest <= clothoidUnit(ParentCurve);
}

/** The parameters of the parent at which the segment starts and ends. Each measure is read as its own type says. */
function rangeOf(segment: CurveSegment, parent: Curve): [number, number] {
  const { SegmentStart: start, SegmentLength: length } = segment;
  const counts = (measure: Measure): boolean => isParameter(measure) && !mislabelsLengths(segment);
  const from = counts(start) ? start.value : parameterAtLength(parent, start.value);
  if (counts(length)) return [from, from + length.value];
  if (!counts(start)) return [from, parameterAtLength(parent, start.value + length.value)];
  // On a circle or a line, the same length takes up the same parameters wherever it starts.
  if (parent.spans.length === 1 && parent.spans[0]!.kind !== 'free')
    return [from, from + parameterAtLength(parent, length.value) - parameterAtLength(parent, 0)];
  const before = parent.window && from !== 0 ? parent.window(Math.min(from, 0), Math.max(from, 0)) : null;
  const reached = before ? Math.sign(from) * lengthOf(before) : parent.window ? 0 : stationAt(parent, start);
  return [from, parameterAtLength(parent, reached + length.value)];
}

/** The piece of the parent, where the parent has it. The empty segment that ends an alignment has none. */
export function cutOf(segment: CurveSegment, build: (parent: CurveEntity) => Curve): Curve | null {
  if (segment.SegmentLength.value === 0) return null;
  const parent = build(segment.ParentCurve);
  const [from, to] = rangeOf(segment, parent);
  if (from === to) return null;
  const forward = forwardPart(parent, Math.min(from, to), Math.abs(to - from));
  return to < from ? reversed(forward) : forward;
}

/**
 * The cut of the parent curve, moved so that it starts at Placement and sets off along RefDirection.
 * A negative SegmentLength runs against the parent.
 */
export function curveSegmentSpans(segment: CurveSegment, build: (parent: CurveEntity) => Curve): Span[] {
  const cut = cutOf(segment, build);
  if (!cut) return [];
  const move = evaluateTransform(segment.Placement).matrix.multiply(frameAt(cut.spans[0]!.at(0)).invert());
  const width = Math.abs(segment.SegmentLength.value) / cut.spans.length;
  return transformed(cut, move).spans.map((span) => ({ ...span, from: 0, to: width }));
}
