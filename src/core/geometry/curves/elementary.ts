import type { Vector3 } from 'three';
import { columnOf } from '../matrices.ts';
import { evaluateTransform } from '../transform.ts';
import { toVector3, unitVector } from '../vectors.ts';
import { coincidenceAt, CurveError, curveOf, type Curve, type Span } from './curve.ts';
import {
  curveDim,
  type Circle,
  type CurveEntity,
  type Ellipse,
  type IndexedPolyCurve,
  type Line,
  type Polyline,
} from './entities.ts';
import { arcThrough, ConicSpan, LineSpan } from './spans.ts';

export const spaceOfCurve = (entity: CurveEntity): 2 | 3 => (curveDim(entity) === 3 ? 3 : 2);

export function lineCurve(line: Line, [start, end]: readonly [number, number]): Curve {
  const step = unitVector(line.Dir.Orientation)?.multiplyScalar(line.Dir.Magnitude);
  if (!step) throw new CurveError('Dir.Orientation of IfcLine is a zero direction.');
  if (line.Dir.Magnitude === 0)
    throw new CurveError('Dir.Magnitude of IfcLine is zero, so the line is a single point.');
  if (!(end > start)) throw new CurveError('The range to draw of IfcLine must end after it starts.');
  const at = (parameter: number): Vector3 => toVector3(line.Pnt).addScaledVector(step, parameter);
  const spans = [new LineSpan(at(start), at(end), start, end)];
  return {
    dim: spaceOfCurve(line),
    spans,
    closed: false,
    lengthPerUnit: Math.abs(line.Dir.Magnitude),
    window: (from, to) => lineCurve(line, [from, to]),
  };
}

/** Its parameter is the angle, in the project's unit. */
export function conicCurve(conic: Circle | Ellipse, radiansPerUnit: number): Curve {
  const sizes =
    conic.type === 'IfcCircle'
      ? { Radius: conic.Radius }
      : { SemiAxis1: conic.SemiAxis1, SemiAxis2: conic.SemiAxis2 };
  for (const [attribute, size] of Object.entries(sizes)) {
    if (!(size > 0))
      throw new CurveError(`${attribute} of ${conic.type} must be greater than zero, and is ${size}.`);
  }
  const [a = 1, b = a] = Object.values(sizes);
  const { matrix } = evaluateTransform(conic.Position);
  const [major, minor] = [columnOf(matrix, 0).multiplyScalar(a), columnOf(matrix, 1).multiplyScalar(b)];
  // An ellipse is cut at its vertices, so that curvature only rises or only falls along a span.
  const count = a === b ? 1 : 4;
  const sweep = (2 * Math.PI) / count;
  const spans = Array.from({ length: count }, (_, index) => {
    const start = index * sweep;
    return new ConicSpan(
      columnOf(matrix, 3),
      major,
      minor,
      start,
      sweep,
      start / radiansPerUnit,
      (start + sweep) / radiansPerUnit,
    );
  });
  return { dim: spaceOfCurve(conic), spans, closed: true };
}

function segment(start: Vector3, end: Vector3, index: number, subject: () => string): Span {
  if (!isRepeat(end, start)) return new LineSpan(start, end, index, index + 1);
  throw new CurveError(
    `${subject()} are the same point, so the segment between them has zero length and no tangent.`,
  );
}

const isRepeat = (point: Vector3, last?: Vector3): boolean =>
  last !== undefined && point.distanceTo(last) <= coincidenceAt(last);

export function polylineCurve(polyline: Polyline, skipsRepeats = false): Curve {
  if (polyline.Points.length < 2) throw new CurveError('Points of IfcPolyline needs at least two points.');
  const points = polyline.Points.map(toVector3).filter(
    (point, index, all) => !(skipsRepeats && isRepeat(point, all[index - 1])),
  );
  const spans = points
    .slice(1)
    .map((end, index) =>
      segment(
        points[index]!,
        end,
        index,
        () => `Points[${index + 1}] and Points[${index + 2}] of IfcPolyline`,
      ),
    );
  return curveOf(spaceOfCurve(polyline), spans);
}

export function indexedPolyCurve(entity: IndexedPolyCurve, skipsRepeats = false): Curve {
  const points = entity.Points.CoordList.map(toVector3);
  const spans: Span[] = [];
  const segments = entity.Segments ?? [{ type: 'IfcLineIndex', value: points.map((_, index) => index + 1) }];
  segments.forEach(({ type, value: indices }, position) => {
    const subject = `Segments[${position + 1}] of IfcIndexedPolyCurve`;
    const corners = indices.map((index) => {
      const point = points[index - 1];
      if (!point) throw new CurveError(`${subject} names point ${index}, but Points has ${points.length}.`);
      return point;
    });
    const [start, middle, end, extra] = corners;
    if (type === 'IfcArcIndex' && (!start || !middle || !end || extra))
      throw new CurveError(`${subject} is an arc, and needs exactly three points.`);
    if (corners.length < 2) throw new CurveError(`${subject} needs at least two points.`);
    // IFC draws an arc through three points on one line as a polyline.
    const arc =
      type === 'IfcArcIndex' &&
      start &&
      middle &&
      end &&
      arcThrough(start, middle, end, spans.length, spans.length + 1);
    if (arc) spans.push(arc);
    for (let index = 1; !arc && index < corners.length; index++) {
      if (skipsRepeats && isRepeat(corners[index]!, corners[index - 1])) continue;
      const named = (): string => `Points ${indices[index - 1]} and ${indices[index]} in ${subject}`;
      spans.push(segment(corners[index - 1]!, corners[index]!, spans.length, named));
    }
  });
  return curveOf(spaceOfCurve(entity), spans);
}
