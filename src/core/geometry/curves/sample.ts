import { Box3, Vector3 } from 'three';
import { coincidenceAt, CurveError, type Curve, type CurvePoint, type Span } from './curve.ts';

export const MAX_CURVE_SAMPLES = 5_000_000;

/** Free-form spans are first sampled this much finer than asked, and then thinned. */
const FINER = 32;

export function distanceToSegment(point: Vector3, start: Vector3, end: Vector3): number {
  const [dx, dy, dz] = [end.x - start.x, end.y - start.y, end.z - start.z];
  const [px, py, pz] = [point.x - start.x, point.y - start.y, point.z - start.z];
  const along = Math.min(1, Math.max(0, (px * dx + py * dy + pz * dz) / (dx * dx + dy * dy + dz * dz || 1)));
  return Math.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2 + (pz - along * dz) ** 2);
}

export const distanceToPolyline = (point: Vector3, line: readonly Vector3[]): number =>
  line.reduce(
    (least, end, index) => Math.min(least, distanceToSegment(point, line[index - 1] ?? end, end)),
    Infinity,
  );

/** The diagonal of a rough bounding box. */
export function diagonalOfCurve({ spans }: Curve): number {
  const box = new Box3();
  for (const span of spans) {
    for (const t of span.kind === 'line' ? [0, 1] : [0, 0.25, 0.5, 0.75, 1])
      box.expandByPoint(span.at(t).point);
  }
  const size = box.getSize(new Vector3()).length();
  if (!Number.isFinite(size)) throw new CurveError('The curve is too large to compute.');
  return size;
}

class Sampler {
  readonly points: Vector3[] = [];

  reserve(count: number): void {
    if (this.points.length + count <= MAX_CURVE_SAMPLES) return;
    throw new CurveError('The curve needs more than 5,000,000 points at this tolerance, which is the limit.');
  }

  add(point: Vector3): void {
    const last = this.points.at(-1);
    if (last && last.distanceTo(point) <= coincidenceAt(point)) return;
    this.reserve(1);
    this.points.push(point);
  }

  line(span: Span): void {
    const end = span.at(1).point;
    const [before, last] = [this.points.at(-2), this.points.at(-1)];
    if (before && last && distanceToSegment(last, before, end) <= coincidenceAt(end) / 1000)
      this.points.pop();
    this.add(end);
  }

  /** The fewest equal chords whose sagitta is within the tolerance. */
  arc(span: Span, tolerance: number): void {
    const { speed, curvature } = span.at(0.5);
    const bend = curvature.length();
    const widest = Math.min(4 * Math.asin(Math.sqrt(Math.min(1, (tolerance * bend) / 2))), (2 * Math.PI) / 3);
    const count = Math.max(1, Math.ceil((speed * bend) / widest - 1e-9) || 1);
    this.reserve(count);
    for (let step = 1; step <= count; step++) this.add(span.at(step / count).point);
  }

  free(span: Span, tolerance: number): void {
    const halve = (low: number, start: CurvePoint, high: number, end: CurvePoint, depth: number): void => {
      const middle = (low + high) / 2;
      const here = span.at(middle);
      // The end tangents expose an S-bend or a tight turn that the middle point alone would miss.
      const chord = end.point.clone().sub(start.point);
      const swerve =
        Math.max(
          ...[start, end].map(({ tangent }) =>
            tangent.dot(chord) < 0 ? chord.length() : tangent.clone().cross(chord).length(),
          ),
        ) / 4;
      const error = Math.max(swerve, distanceToSegment(here.point, start.point, end.point));
      if (depth >= 2 && (!(error > tolerance) || depth >= 40)) return this.add(end.point);
      halve(low, start, middle, here, depth + 1);
      halve(middle, here, high, end, depth + 1);
    };
    const probes = [0.1, 0.5, 0.9].map((t) => span.at(t));
    this.reserve(
      Math.min(
        ...probes.map(({ speed, curvature }) => speed * Math.sqrt(curvature.length() / (8 * tolerance))),
      ),
    );
    halve(0, span.at(0), 1, span.at(1), 0);
  }

  /** From index `first` on, keeps only the ends of the longest chords that stay within the tolerance. */
  thin(first: number, tolerance: number): void {
    const dense = this.points.splice(first);
    const fits = (from: number, to: number): boolean => {
      for (let at = from + 1; at < to; at++)
        if (distanceToSegment(dense[at]!, dense[from]!, dense[to]!) > tolerance) return false;
      return true;
    };
    for (let from = 0; from < dense.length;) {
      this.points.push(dense[from]!);
      let to = from + 1;
      let stride = 1;
      for (; to + stride < dense.length && fits(from, to + stride); stride *= 2) to += stride;
      for (stride >>= 1; stride > 0; stride >>= 1)
        if (to + stride < dense.length && fits(from, to + stride)) to += stride;
      from = to;
    }
  }
}

function sample(curve: Curve, tolerance: number, thinned: boolean): Vector3[] {
  if (!(tolerance > 0)) throw new CurveError('The tolerance must be greater than zero.');
  const sampler = new Sampler();
  const { points } = sampler;
  const smoothlyFree = (before?: Span, after?: Span): boolean =>
    before?.kind === 'free' &&
    after?.kind === 'free' &&
    before.at(1).tangent.dot(after.at(0).tangent) > 0.9999;
  let runStart = 0;
  curve.spans.forEach((span, index) => {
    // Spans that nearly meet are taken to meet, so that rounding in a file leaves no hook.
    const start = span.at(0).point;
    if (index === 0 || points.at(-1)!.distanceTo(start) > tolerance / FINER) sampler.add(start);
    if (span.kind === 'line') sampler.line(span);
    else if (span.kind === 'arc') sampler.arc(span, tolerance);
    else if (!thinned) sampler.free(span, tolerance);
    else {
      if (!smoothlyFree(curve.spans[index - 1], span)) runStart = points.length - 1;
      sampler.free(span, tolerance / FINER);
      if (!smoothlyFree(span, curve.spans[index + 1])) sampler.thin(runStart, tolerance * (1 - 2 / FINER));
    }
  });
  if (points.length === 1) points.push(points[0]!.clone());
  if (curve.closed) points[points.length - 1] = points[0]!.clone();
  if (!points.every((point) => Number.isFinite(point.lengthSq())))
    throw new CurveError('The curve is too large to compute.');
  return points;
}

/** A polyline within `tolerance` of the curve, with few points. A closed curve repeats its first point. */
export const polylineOf = (curve: Curve, tolerance: number): Vector3[] => sample(curve, tolerance, true);

/** The same, quicker to make but with up to twice the points. */
export const quickPolylineOf = (curve: Curve, tolerance: number): Vector3[] =>
  sample(curve, tolerance, false);
