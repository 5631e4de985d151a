import { Vector3 } from 'three';
import { evaluateTransform } from '../transform.ts';
import { CurveError, transformed, type Curve, type CurvePoint, type Span } from './curve.ts';
import { spaceOfCurve } from './elementary.ts';
import { POLYNOMIAL_TERMS, type Clothoid, type Spiral } from './entities.ts';
import { integrate } from './measure.ts';

const MAX_TURNS = 100;

/** How a plane curve bends, by its length from the origin, which it leaves along X. */
export interface Bending {
  curvature: (length: number) => number;
  /** The integral of the curvature, in radians. */
  heading: (length: number) => number;
}

/** The stretch between two lengths, which are its parameters. `subject` is blamed if it winds too much. */
export function bentSpan({ curvature, heading }: Bending, from: number, to: number, subject: string): Span {
  const panelsFor = (start: number, end: number): number => {
    let turn = 0;
    for (let step = 0; step < 16; step++)
      turn += Math.abs(curvature(start + ((end - start) * (step + 0.5)) / 16) * (end - start)) / 16;
    if (turn <= MAX_TURNS * 2 * Math.PI) return 4 + Math.ceil(turn * 4);
    throw new CurveError(`${subject} is so small that the range winds more than ${MAX_TURNS} times.`);
  };
  const travel = (start: number, end: number, panels: number): Vector3 =>
    new Vector3(
      integrate((length) => Math.cos(heading(length)), start, end, panels),
      integrate((length) => Math.sin(heading(length)), start, end, panels),
      0,
    );
  // Worked out when first needed: a range is often replaced by another before it is looked at.
  let known: { start: Vector3; panels: number } | undefined;
  return {
    kind: 'free',
    steady: true,
    from,
    to,
    at(t): CurvePoint {
      known ??= { start: travel(0, from, panelsFor(0, from)), panels: panelsFor(from, to) };
      const length = from + (to - from) * t;
      const [angle, bend] = [heading(length), curvature(length)];
      const tangent = new Vector3(Math.cos(angle), Math.sin(angle), 0);
      return {
        point: travel(from, length, Math.abs(t) <= 1.01 ? known.panels : panelsFor(from, length)).add(
          known.start,
        ),
        tangent,
        curvature: new Vector3(-tangent.y * bend, tangent.x * bend, 0),
        speed: to - from,
      };
    },
  };
}

/** sign(A) · sⁱ / |A|ⁱ⁺¹. Exporters write zero for a term that they mean to leave out. */
const power = (term: number | null | undefined, order: number): Bending[] =>
  term
    ? [
        {
          curvature: (length) => (length / Math.abs(term)) ** order / term,
          heading: (length) => (Math.sign(term) * (length / Math.abs(term)) ** (order + 1)) / (order + 1),
        },
      ]
    : [];

/** cos(rate · s − lag) / A. */
const wave = (term: number, rate: number, lag: number): Bending[] =>
  term
    ? [
        {
          curvature: (length) => Math.cos(rate * length - lag) / term,
          heading: (length) => (Math.sin(rate * length - lag) + Math.sin(lag)) / (rate * term),
        },
      ]
    : [];

/** The waves are stretched over `extent`, the length of the piece that is used. */
function termsOf(spiral: Spiral | Clothoid, extent: number): Bending[] {
  if (spiral.type === 'IfcClothoid') return power(spiral.ClothoidConstant, 1);
  const powers = POLYNOMIAL_TERMS.flatMap((name, order) => power(spiral[name], order));
  if (spiral.type === 'IfcCosineSpiral') return [...powers, ...wave(spiral.CosineTerm, Math.PI / extent, 0)];
  if (spiral.type !== 'IfcSineSpiral') return powers;
  return [...powers, ...wave(spiral.SineTerm, (2 * Math.PI) / extent, Math.PI / 2)];
}

/** The length of one unit of a clothoid's parameter. */
export const clothoidUnit = ({ ClothoidConstant }: Clothoid): number =>
  Math.abs(ClothoidConstant) * Math.sqrt(Math.PI);

/** A curve given by its curvature. Its parameter is its length, which a clothoid counts in its own unit. */
export function spiralCurve(spiral: Spiral | Clothoid, [from, to]: readonly [number, number]): Curve {
  const unit = spiral.type === 'IfcClothoid' ? clothoidUnit(spiral) : 1;
  if (unit === 0) throw new CurveError('ClothoidConstant of IfcClothoid is zero.');
  if (!(to > from)) throw new CurveError(`The range to draw of ${spiral.type} must end after it starts.`);
  const terms = termsOf(spiral, to - from);
  const bending: Bending = {
    curvature: (length) => terms.reduce((sum, term) => sum + term.curvature(length), 0),
    heading: (length) => terms.reduce((sum, term) => sum + term.heading(length), 0),
  };
  const subject = spiral.type === 'IfcClothoid' ? 'ClothoidConstant' : `A term of ${spiral.type}`;
  const span = { ...bentSpan(bending, from * unit, to * unit, subject), from, to };
  const local: Curve = { dim: spaceOfCurve(spiral), spans: [span], closed: false };
  return {
    ...transformed(local, evaluateTransform(spiral.Position).matrix),
    lengthPerUnit: unit,
    window: (start, end) => spiralCurve(spiral, [start, end]),
  };
}
