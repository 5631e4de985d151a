import { Vector3, type Matrix4 } from 'three';

export interface CurvePoint {
  point: Vector3;
  /** Of unit length. */
  tangent: Vector3;
  /** dT/ds: it points to the centre of curvature, and its length is one over the radius. */
  curvature: Vector3;
  /** Length travelled per unit of the span's own t. */
  speed: number;
  /** Cant: the tilt about the tangent in radians, positive when the left side is higher. */
  bank?: number;
}

/** A smooth piece of a curve. Its own t runs from 0 to 1 while the curve's parameter runs `from` → `to`. */
export interface Span {
  /** Lines and arcs are offset and sampled exactly. */
  kind: 'line' | 'arc' | 'free';
  /** On a free span: that its speed is constant all the same, so that lengths need no integral. */
  steady?: boolean;
  from: number;
  to: number;
  at(t: number): CurvePoint;
}

/** The one interface of all curves. Corners can only be where two spans meet. */
export interface Curve {
  dim: 2 | 3;
  spans: readonly Span[];
  closed: boolean;
  /** The stations that a unit of parameter covers, if that is the same everywhere. */
  lengthPerUnit?: number;
  /** Only on a curve without ends, whose spans are then the range to draw: any other range of it. */
  window?: (from: number, to: number) => Curve;
}

/** A curve that cannot be evaluated. The message starts with the attribute at fault. */
export class CurveError extends Error {
  override name = 'CurveError';
}

/** Positive where the curve bends to the left, seen from above. */
export const signedCurvature = ({ tangent, curvature }: CurvePoint): number =>
  tangent.x * curvature.y - tangent.y * curvature.x;

/** Points closer than this are one point. It grows with their size, as rounding does. */
export const coincidenceAt = (point: Vector3): number => 1e-9 + point.length() * 1e-13;

/** From the first two derivatives by t. */
export function fromDerivatives(point: Vector3, first: Vector3, second: Vector3): CurvePoint {
  const speed = first.length();
  const tangent = first.divideScalar(speed || 1);
  const curvature = second.addScaledVector(tangent, -second.dot(tangent)).divideScalar(speed * speed || 1);
  return { point, tangent, curvature, speed };
}

export function curveOf(dim: 2 | 3, spans: readonly Span[]): Curve {
  const [first, last] = [spans[0], spans.at(-1)];
  if (!first || !last) throw new CurveError('The curve has no length.');
  const start = first.at(0).point;
  return { dim, spans, closed: start.distanceTo(last.at(1).point) <= coincidenceAt(start) * 100 };
}

export function domainOf({ spans }: Curve): [number, number] {
  return [spans[0]?.from ?? 0, spans.at(-1)?.to ?? 0];
}

/** The first index whose item passes, given that all later ones do; the last index if none does. */
export function firstPassing(count: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** At a corner, the span before it governs, and does so for `slack` beyond it. */
export function pointAt({ spans }: Curve, parameter: number, slack = 0): CurvePoint {
  const span = spans[firstPassing(spans.length, (index) => spans[index]!.to >= parameter - slack)]!;
  return span.at(span.to > span.from ? (parameter - span.from) / (span.to - span.from) : 0);
}

/** The part from t0 to t1, which runs backwards if t1 is the smaller. Its parameters are the caller's to set. */
export function partOf(span: Span, t0: number, t1: number, from: number, to: number): Span {
  const rate = t1 - t0;
  return {
    kind: span.kind,
    steady: span.steady,
    from,
    to,
    at(t) {
      const here = span.at(t0 + rate * t);
      here.speed *= Math.abs(rate);
      if (rate < 0) here.tangent.negate();
      if (rate < 0 && here.bank) here.bank = -here.bank;
      return here;
    },
  };
}

/** The part from t0 up to t1, keeping the curve's parameter. */
export function sliceOf(span: Span, t0: number, t1: number): Span {
  const width = span.to - span.from;
  return t0 === 0 && t1 === 1 ? span : partOf(span, t0, t1, span.from + width * t0, span.from + width * t1);
}

/** The spans one after another, with a parameter that starts at 0 and adds up their ranges. */
export function chained(spans: readonly Span[]): Span[] {
  let reached = 0;
  return spans.map((span) => partOf(span, 0, 1, reached, (reached += span.to - span.from)));
}

export function reversed(curve: Curve): Curve {
  const [start, end] = domainOf(curve);
  const spans = curve.spans.map((span) => partOf(span, 1, 0, start + end - span.to, start + end - span.from));
  return { dim: curve.dim, closed: curve.closed, spans: spans.reverse() };
}

/** The image of a curve under any affine matrix. */
export function transformed(curve: Curve, matrix: Matrix4): Curve {
  const linear = matrix.clone().setPosition(0, 0, 0);
  const [x, y, z] = [new Vector3(), new Vector3(), new Vector3()];
  linear.extractBasis(x, y, z);
  const axes = curve.dim === 2 ? [x, y] : [x, y, z];
  const keepsCircles = axes.every((a) =>
    axes.every((b) => Math.abs(a.dot(b) - (a === b ? x.lengthSq() : 0)) < 1e-12 * x.lengthSq()),
  );
  const spans = curve.spans.map((span): Span => ({
    kind: span.kind === 'arc' && !keepsCircles ? 'free' : span.kind,
    steady: span.steady && keepsCircles,
    from: span.from,
    to: span.to,
    at(t) {
      const { point, tangent, curvature, speed } = span.at(t);
      const image = fromDerivatives(
        point.applyMatrix4(matrix),
        tangent.applyMatrix4(linear),
        curvature.applyMatrix4(linear),
      );
      image.speed *= speed;
      return image;
    },
  }));
  return { dim: curve.dim, closed: curve.closed, spans };
}
