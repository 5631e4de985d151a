import { Vector3 } from 'three';
import { formatVector } from '../../text/wording.ts';
import { coincidenceAt, CurveError, sliceOf, type Curve, type CurvePoint, type Span } from './curve.ts';
import { lowestBetween, signChangeBetween } from './measure.ts';
import { ConicSpan, LineSpan } from './spans.ts';

export type Join = 'round' | 'mitre';

export interface Offset extends Curve {
  /** On the offset: where it stops and turns back, because Distance · curvature passes 1. */
  cusps: Vector3[];
  /** On the basis: where it has no tangent, so that the standard defines no offset. */
  corners: Vector3[];
  /** On the basis: where one segment does not start at the end of the one before. */
  gaps: Vector3[];
  /** For each corner, the range of `spans` that we put there to join the two sides. */
  joins: [from: number, to: number][];
}

const UP = new Vector3(0, 0, 1);
/** A bend below this, in radians, is rounding in the file and not a corner. */
const CORNER_ANGLE = 1e-4;
/** A mitre longer than this many distances is cut off square. */
export const MITRE_LIMIT = 10;

/** Offsets along the unit `reference × T`. With Z as the reference, that is the left-hand side of the 2D case. */
class Offsetter {
  constructor(
    readonly distance: number,
    private readonly reference: Vector3,
  ) {}

  sideAt({ point, tangent }: CurvePoint): Vector3 {
    const side = this.reference.clone().cross(tangent);
    if (side.lengthSq() > 1e-18) return side.normalize();
    throw new CurveError(
      `RefDirection lies along the curve at ${formatVector(point)}, so there is no side to offset to.`,
    );
  }

  /** How fast the offset advances for each unit that the basis does: 1 − Distance · curvature. */
  advanceAt(basis: CurvePoint): number {
    return 1 - this.distance * this.sideAt(basis).dot(basis.curvature);
  }

  private velocityAt(basis: CurvePoint, side: Vector3): Vector3 {
    const swing = this.reference.clone().cross(basis.curvature);
    const rate = this.distance / this.reference.clone().cross(basis.tangent).length();
    return swing.addScaledVector(side, -swing.dot(side)).multiplyScalar(rate).add(basis.tangent);
  }

  /** The offset of a span on which the advance keeps the sign `heading`. */
  span(basis: Span, heading: number): Span {
    const { from, to } = basis;
    const moved = (here: CurvePoint): Vector3 => here.point.addScaledVector(this.sideAt(here), this.distance);
    if (basis.kind === 'line') return new LineSpan(moved(basis.at(0)), moved(basis.at(1)), from, to);

    const level = [0, 0.37, 1].every((t) => Math.abs(basis.at(t).tangent.dot(this.reference)) < 1e-12);
    const levelAt = (t: number): CurvePoint => {
      const here = basis.at(t);
      const advance = this.advanceAt(here);
      moved(here);
      here.tangent.multiplyScalar(heading);
      here.curvature.multiplyScalar(heading / Math.max(Math.abs(advance), 1e-12));
      here.speed *= Math.abs(advance);
      return here;
    };
    const velocity = (t: number): Vector3 => {
      const here = basis.at(t);
      return this.velocityAt(here, this.sideAt(here)).multiplyScalar(here.speed);
    };
    // Out of level, the exact curvature needs a third derivative, which curves do not give.
    const slopingAt = (t: number): CurvePoint => {
      const first = velocity(t);
      const speed = first.length();
      const turn = velocity(t + 1e-5)
        .normalize()
        .sub(velocity(t - 1e-5).normalize());
      return {
        point: moved(basis.at(t)),
        tangent: first.normalize(),
        curvature: turn.divideScalar(2e-5 * speed || 1),
        speed,
      };
    };
    return { kind: level ? basis.kind : 'free', from, to, at: level ? levelAt : slopingAt };
  }

  /** The span's own t wherever the advance changes sign. */
  reversalsIn(span: Span): number[] {
    if (span.kind === 'line') return [];
    const advance = (t: number): number => this.advanceAt(span.at(t));
    const stops = probesOf(span);
    const values = stops.map(advance);
    if (values.every((value) => Math.abs(value) < 1e-9)) return [];
    // A dip between probes can cross zero and come back.
    for (let index = stops.length - 2; index > 0; index--) {
      const size = Math.abs(values[index]!);
      if (size > 0.5 || size >= Math.abs(values[index - 1]!) || size > Math.abs(values[index + 1]!)) continue;
      const sign = Math.sign(values[index]!);
      const t = lowestBetween((at) => sign * advance(at), stops[index - 1]!, stops[index + 1]!);
      if (sign * advance(t) < 0) [stops[index], values[index]] = [t, advance(t)];
    }
    const reversals: number[] = [];
    for (let index = 1; index < stops.length; index++) {
      if (values[index - 1]! < 0 !== values[index]! < 0)
        reversals.push(signChangeBetween(advance, stops[index - 1]!, stops[index]!));
    }
    return reversals.filter((t, index) => t - (reversals[index - 1] ?? 0) > 1e-7 && t < 1 - 1e-7);
  }
}

/** Values of t close enough that the tangent turns little between neighbours. */
function probesOf(span: Span): number[] {
  const probes = [0];
  const refine = (
    low: number,
    lowTangent: Vector3,
    high: number,
    highTangent: Vector3,
    depth: number,
  ): void => {
    if (depth >= 3 && (depth >= 24 || lowTangent.dot(highTangent) > 0.99)) return void probes.push(high);
    const middle = (low + high) / 2;
    const { tangent } = span.at(middle);
    refine(low, lowTangent, middle, tangent, depth + 1);
    refine(middle, tangent, high, highTangent, depth + 1);
  };
  refine(0, span.at(0).tangent, 1, span.at(1).tangent, 0);
  return probes;
}

function straight(points: Vector3[], parameter: number): Span[] {
  return points
    .slice(1)
    .flatMap((end, index) =>
      end.distanceTo(points[index]!) > coincidenceAt(end)
        ? [new LineSpan(points[index]!, end, parameter, parameter)]
        : [],
    );
}

/** The arc about the corner from one offset end to the next: what a tiny fillet in the basis would give. */
function roundJoin(before: CurvePoint, start: Vector3, end: Vector3, parameter: number): Span {
  const major = start.clone().sub(before.point);
  const toEnd = end.clone().sub(before.point);
  const across = toEnd.clone().addScaledVector(major, -toEnd.dot(major) / major.lengthSq());
  const sweep = Math.atan2(across.length() * major.length(), toEnd.dot(major));
  // Where the basis doubles back, the join goes round its tip.
  const minor = (sweep > Math.PI - 1e-3 ? before.tangent.clone() : across).setLength(major.length());
  return new ConicSpan(before.point, major, minor, 0, sweep, parameter, parameter);
}

/** The raw offset: C(u) + Distance · side(u), loops included. It keeps the basis curve's parameter. */
export function offsetOf(
  basis: Curve,
  distance: number,
  join: Join = 'round',
  reference: Vector3 = UP,
): Offset {
  const offsetter = new Offsetter(distance, reference);
  const spans: Span[] = [];
  const result: Offset = {
    dim: basis.dim,
    spans,
    closed: basis.closed,
    cusps: [],
    corners: [],
    gaps: [],
    joins: [],
  };

  /** Adds what goes between the last span and `next`. Returns `next`, shortened if an inner mitre calls for it. */
  const connect = (before: CurvePoint, after: CurvePoint, next: Span): Span => {
    const last = spans.at(-1)!;
    const [leaving, arriving] = [last.at(1), next.at(0)];
    const [start, end] = [leaving.point, arriving.point];
    const apart = before.point.distanceTo(after.point);
    const bend = Math.atan2(
      before.tangent.clone().cross(after.tangent).length(),
      before.tangent.dot(after.tangent),
    );
    if (apart > 1e-5 * Math.max(1, Math.min(before.speed, after.speed))) result.gaps.push(before.point);
    if (bend < CORNER_ANGLE) {
      if (leaving.tangent.dot(arriving.tangent) < -0.999) result.cusps.push(start);
      if (result.gaps.at(-1) === before.point) spans.push(...straight([start, end], last.to));
      return next;
    }
    result.corners.push(before.point);
    const first = spans.length;
    const joined = joinCorner(before, after, bend, next);
    result.joins.push([first, spans.length]);
    return joined;
  };

  const joinCorner = (before: CurvePoint, after: CurvePoint, bend: number, next: Span): Span => {
    const last = spans.at(-1)!;
    const [leaving, arriving] = [last.at(1), next.at(0)];
    const [start, end] = [leaving.point, arriving.point];
    if (start.distanceTo(end) <= coincidenceAt(start)) return next;
    if (join === 'round' && distance !== 0 && result.gaps.at(-1) !== before.point) {
      spans.push(roundJoin(before, start, end.clone().sub(after.point).add(before.point), last.to));
      return next;
    }
    const reach = Math.abs(distance) * Math.tan(bend / 2);
    const outer = end.clone().sub(start).dot(before.tangent) > 0 || bend > Math.PI - 1e-7;
    if (outer) {
      const cut = Math.min(reach, MITRE_LIMIT * Math.abs(distance));
      const tips = [
        start.clone().addScaledVector(before.tangent, cut),
        end.clone().addScaledVector(after.tangent, -cut),
      ];
      spans.push(...straight([start, ...tips, end], last.to));
    } else if (
      last.kind === 'line' &&
      next.kind === 'line' &&
      reach < Math.min(leaving.speed, arriving.speed)
    ) {
      spans[spans.length - 1] = sliceOf(last, 0, 1 - reach / leaving.speed);
      return sliceOf(next, reach / arriving.speed, 1);
    } else spans.push(...straight([start, end], last.to));
    return next;
  };

  // An arc whose radius is the distance shrinks to a point, at which the offset stands still while it turns.
  const shrunk = basis.spans.map(
    (span) => span.kind === 'arc' && Math.abs(offsetter.advanceAt(span.at(0.5))) < 1e-9,
  );
  basis.spans.forEach((span, index) => {
    const isCusp =
      shrunk[index] &&
      shrunk.includes(false) &&
      !(index > 0 ? shrunk[index - 1] : basis.closed && shrunk.at(-1));
    if (isCusp) result.cusps.push(offsetter.span(span, 1).at(0.5).point);
    const stops = [0, ...offsetter.reversalsIn(span), 1];
    for (let stop = 1; stop < stops.length; stop++) {
      const part = sliceOf(span, stops[stop - 1]!, stops[stop]!);
      let next = offsetter.span(
        part,
        span.kind !== 'line' && !shrunk[index] && offsetter.advanceAt(part.at(0.5)) < 0 ? -1 : 1,
      );
      if (stop === 1 && index > 0) next = connect(basis.spans[index - 1]!.at(1), span.at(0), next);
      if (stop > 1 && next.at(0).speed < 1e-4 * part.at(0).speed) result.cusps.push(next.at(0).point);
      spans.push(next);
    }
  });
  if (basis.closed) spans[0] = connect(basis.spans.at(-1)!.at(1), basis.spans[0]!.at(0), spans[0]!);
  const { window } = basis;
  if (window) result.window = (from, to) => offsetOf(window(from, to), distance, join, reference);
  return result;
}
