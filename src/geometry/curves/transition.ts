import { Vector3 } from 'three';
import { evaluateTransform } from '../transform.ts';
import { CurveError, fromDerivatives, transformed, type Curve, type CurvePoint } from './curve.ts';
import { spaceOfCurve } from './elementary.ts';
import type { Clothoid, PolynomialCurve } from './entities.ts';
import { integrate } from './measure.ts';

const MAX_TURNS = 100;

/** A range of a curve without ends, given its point for any parameter and its speed by that parameter. */
function endless(
  entity: Clothoid | PolynomialCurve,
  at: (parameter: number) => CurvePoint,
  from: number,
  to: number,
): Curve {
  const span = {
    kind: 'free' as const,
    from,
    to,
    at(t: number): CurvePoint {
      const here = at(from + (to - from) * t);
      here.speed *= to - from;
      return here;
    },
  };
  const local: Curve = { dim: spaceOfCurve(entity), spans: [span], closed: false };
  return {
    ...transformed(local, evaluateTransform(entity.Position).matrix),
    window: (start, end) => endless(entity, at, start, end),
  };
}

/** Curvature grows evenly with length s, as s / (A · |A|). The parameter is s / (|A| · √π). */
export function clothoidCurve(clothoid: Clothoid, [from, to]: readonly [number, number]): Curve {
  const constant = clothoid.ClothoidConstant;
  if (constant === 0) throw new CurveError('ClothoidConstant of IfcClothoid is zero.');
  const speed = Math.abs(constant) * Math.sqrt(Math.PI);
  const heading = (parameter: number): number => (Math.sign(constant) * Math.PI * parameter * parameter) / 2;
  const at = (parameter: number): CurvePoint => {
    const angle = heading(parameter);
    if (!(Math.abs(angle) <= MAX_TURNS * 2 * Math.PI))
      throw new CurveError(`ClothoidConstant is so small that the range winds more than ${MAX_TURNS} times.`);
    const panels = 2 + Math.ceil(Math.abs(angle) * 4);
    const [x, y] = [Math.cos, Math.sin].map(
      (wave) => speed * integrate((value) => wave(heading(value)), 0, parameter, panels),
    );
    const tangent = new Vector3(Math.cos(angle), Math.sin(angle), 0);
    const bend = (parameter * speed) / (constant * Math.abs(constant));
    return {
      point: new Vector3(x, y, 0),
      tangent,
      curvature: new Vector3(-tangent.y * bend, tangent.x * bend, 0),
      speed,
    };
  };
  return endless(clothoid, at, from, to);
}

const derivative = (coefficients: readonly number[]): number[] =>
  coefficients.slice(1).map((value, power) => value * (power + 1));

export function polynomialCurve(polynomial: PolynomialCurve, [from, to]: readonly [number, number]): Curve {
  const points = [
    polynomial.CoefficientsX ?? [],
    polynomial.CoefficientsY ?? [],
    polynomial.CoefficientsZ ?? [],
  ];
  const firsts = points.map(derivative);
  const seconds = firsts.map(derivative);
  if (firsts.flat().every((value) => value === 0))
    throw new CurveError('CoefficientsX, CoefficientsY and CoefficientsZ describe a single point.');
  const valueAt = (axes: readonly (readonly number[])[], parameter: number): Vector3 =>
    new Vector3().fromArray(
      axes.map((coefficients) => coefficients.reduceRight((sum, value) => sum * parameter + value, 0)),
    );
  return endless(
    polynomial,
    (u) => fromDerivatives(valueAt(points, u), valueAt(firsts, u), valueAt(seconds, u)),
    from,
    to,
  );
}
