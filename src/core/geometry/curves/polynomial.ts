import { Vector3 } from 'three';
import { evaluateTransform } from '../transform.ts';
import { CurveError, fromDerivatives, transformed, type Curve, type CurvePoint } from './curve.ts';
import { spaceOfCurve } from './elementary.ts';
import type { PolynomialCurve } from './entities.ts';

/** A range of a curve without ends, given its point for any parameter and its speed by that parameter. */
function endless(
  entity: PolynomialCurve,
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
