import type { Matrix4 } from 'three';
import { progressAt } from './stages.ts';
import { composeMatrix } from './transform.ts';
import { unitVector, type Triple } from './vectors.ts';

export type MapConversionAttributes = {
  Eastings: number;
  Northings: number;
  OrthogonalHeight: number;
  XAxisAbscissa: number | null;
  XAxisOrdinate: number | null;
  Scale: number | null;
  FactorX?: number;
  FactorY?: number;
  FactorZ?: number;
};

export interface MapTransform {
  /** Engineering coordinates, after the WorldCoordinateSystem, to map units. */
  matrix: Matrix4;
  scale: number;
  factors: Triple;
  /** θ in radians, anticlockwise from east to the local X axis. */
  angle: number;
  translation: Triple;
  mirrored: boolean;
  /** The X axis was given as (0, 0), so there is no angle. No turn is made. */
  indeterminate: boolean;
}

type MapParts = Pick<MapTransform, 'scale' | 'factors' | 'angle' | 'translation'>;

/** Stages 1 to 4 are Scale, the factors, the turn and the translation; a fraction goes part of the way. */
export function mapPartsAt({ scale, factors, angle, translation }: MapParts, stage: number): MapParts {
  const part = progressAt(stage);
  const towards = (factor: number, amount: number): number =>
    factor > 0 ? factor ** amount : 1 + (factor - 1) * amount;
  return {
    scale: towards(scale, part(0)),
    factors: factors.map((factor) => towards(factor, part(1))) as Triple,
    angle: angle * part(2),
    translation: translation.map((value) => value * part(3)) as Triple,
  };
}

export function mapMatrixAt(parts: MapParts, stage: number): Matrix4 {
  const { scale, factors, angle, translation } = mapPartsAt(parts, stage);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return composeMatrix(
    [
      [cos, sin, 0],
      [-sin, cos, 0],
      [0, 0, 1],
    ],
    factors.map((factor) => scale * factor) as Triple,
    translation,
  );
}

/** map = (Eastings, Northings, OrthogonalHeight) + Rz(θ) · diag(FactorX, FactorY, FactorZ) · Scale · p */
export function evaluateMapConversion(conversion: MapConversionAttributes): MapTransform {
  const { XAxisAbscissa, XAxisOrdinate } = conversion;
  const xAxis = unitVector([XAxisAbscissa ?? 0, XAxisOrdinate ?? 0]);
  const [cos, sin] = [xAxis?.x ?? 1, xAxis?.y ?? 0];
  const scale = conversion.Scale ?? 1;
  const factors: Triple = [conversion.FactorX ?? 1, conversion.FactorY ?? 1, conversion.FactorZ ?? 1];
  const translation: Triple = [conversion.Eastings, conversion.Northings, conversion.OrthogonalHeight];
  const scales = factors.map((factor) => factor * scale) as Triple;
  return {
    matrix: composeMatrix(
      [
        [cos, sin, 0],
        [-sin, cos, 0],
        [0, 0, 1],
      ],
      scales,
      translation,
    ),
    scale,
    factors,
    angle: Math.atan2(sin, cos),
    translation,
    mirrored: Math.sign(scales[0]) * Math.sign(scales[1]) * Math.sign(scales[2]) < 0,
    indeterminate: !xAxis && (XAxisAbscissa !== null || XAxisOrdinate !== null),
  };
}
