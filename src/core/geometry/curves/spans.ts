import { Vector3 } from 'three';
import { fromDerivatives, type CurvePoint, type Span } from './curve.ts';

export class LineSpan implements Span {
  readonly kind = 'line';

  constructor(
    private readonly start: Vector3,
    private readonly end: Vector3,
    readonly from: number,
    readonly to: number,
  ) {}

  at(t: number): CurvePoint {
    const point = t === 1 ? this.end.clone() : this.start.clone().lerp(this.end, t);
    const tangent = this.end.clone().sub(this.start);
    const speed = tangent.length();
    return { point, tangent: tangent.divideScalar(speed || 1), curvature: new Vector3(), speed };
  }
}

/** centre + cos(a) · major + sin(a) · minor, for a from `startAngle` through `sweep`. */
export class ConicSpan implements Span {
  readonly kind: 'arc' | 'free';

  constructor(
    private readonly centre: Vector3,
    private readonly major: Vector3,
    private readonly minor: Vector3,
    private readonly startAngle: number,
    private readonly sweep: number,
    readonly from: number,
    readonly to: number,
  ) {
    this.kind = Math.abs(major.lengthSq() - minor.lengthSq()) <= 1e-12 * major.lengthSq() ? 'arc' : 'free';
  }

  at(t: number): CurvePoint {
    const { major, minor, sweep } = this;
    const angle = this.startAngle + sweep * t;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const radial = major.clone().multiplyScalar(cos).addScaledVector(minor, sin);
    const first = major
      .clone()
      .multiplyScalar(-sin * sweep)
      .addScaledVector(minor, cos * sweep);
    return fromDerivatives(radial.clone().add(this.centre), first, radial.multiplyScalar(-sweep * sweep));
  }
}

/** The arc from `start` through `middle` to `end`; null if they are on one line. */
export function arcThrough(
  start: Vector3,
  middle: Vector3,
  end: Vector3,
  from: number,
  to: number,
): Span | null {
  const a = middle.clone().sub(start);
  const b = end.clone().sub(start);
  const normal = a.clone().cross(b);
  if (normal.length() <= 1e-10 * a.length() * b.length()) return null;
  const toCentre = b
    .clone()
    .multiplyScalar(a.lengthSq())
    .addScaledVector(a, -b.lengthSq())
    .cross(normal)
    .divideScalar(2 * normal.lengthSq());
  const major = toCentre.clone().negate();
  const minor = normal.normalize().cross(major);
  const toEnd = b.sub(toCentre);
  const sweep = Math.atan2(toEnd.dot(minor), toEnd.dot(major));
  return new ConicSpan(
    toCentre.add(start),
    major,
    minor,
    0,
    sweep > 0 ? sweep : sweep + 2 * Math.PI,
    from,
    to,
  );
}
