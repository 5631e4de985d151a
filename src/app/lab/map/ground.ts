import { formatNumber } from '../../../core/text/wording.ts';
import { decimalsFor, formatExact, formatTerm } from '../../../core/text/working.ts';
import { asConversion, type MapConversion } from '../../../core/ifc/entities/coordinate-operations.ts';
import { combinedScaleFactor, EARTH_RADIUS } from '../../../core/map/crs/crs.ts';
import type { MapState } from '../state.ts';
import type { Step } from '../Steps.tsx';
import { frameOf } from './frame.ts';

const DECIMALS = 7;

export interface Ground {
  /** The combined scale factor: a length on the map ÷ that length on the ground. */
  factor: number;
  steps: Step[];
  /** The conversion with that factor, and a Scale that only changes units. */
  scaled: MapConversion;
}

/** How the map's lengths differ from the ground's at the model's origin, or why that cannot be told. */
export function groundOf(state: MapState): Ground | string {
  const frame = frameOf(state);
  const { crs, crsProblem, unit, angular, neededScale, transform } = frame;
  if (angular) return 'A geographic CRS counts in angles, so it has no scale factor.';
  if (!crs || !unit || neededScale === null) return crsProblem ?? 'The map’s unit is unknown.';
  const [east = 0, north = 0] = transform.translation.map((value) => (value * unit.size) / crs.unitSize);
  const height = transform.translation[2] * unit.size;
  const [projection, combined] = [crs.pointScale(east, north), combinedScaleFactor(crs, east, north, height)];
  if (
    !frame.lonLatOf(transform.translation) ||
    projection === null ||
    combined === null ||
    height <= -EARTH_RADIUS
  )
    return 'These coordinates are no place on Earth in this CRS, so they have no scale factor.';

  const elevation = combined / projection;
  const factor = Number(combined.toFixed(DECIMALS));
  const decimals = decimalsFor(([a = 1, b = 1]) => a * b, [projection, elevation], DECIMALS, DECIMALS);
  const [first, second] = [projection, elevation].map((value) => formatExact(value, decimals));
  const heightDecimals = decimalsFor(([h = 0]) => EARTH_RADIUS / (EARTH_RADIUS + h), [height], decimals);
  const conversion = asConversion(state.entity);
  return {
    factor,
    steps: [
      [
        undefined,
        `k = ${first}`,
        'The projection’s scale here. No flat map keeps every length of a round Earth.',
        '',
      ],
      [
        'z',
        `R/(R + h) = ${second}`,
        'From the height h to the ellipsoid, on an Earth of radius R.',
        `${EARTH_RADIUS}/(${EARTH_RADIUS} ${formatTerm(height, heightDecimals)})`,
      ],
      [
        undefined,
        `combined = ${formatNumber(factor, DECIMALS)}`,
        `So 100 m on the ground is ${formatNumber(100 * factor)} m on this map.`,
        `${first}·${second}`,
      ],
    ],
    scaled: {
      ...conversion,
      type: 'IfcMapConversionScaled',
      Scale: Number(neededScale.toPrecision(12)),
      FactorX: factor,
      FactorY: factor,
      FactorZ: conversion.FactorZ ?? 1,
    },
  };
}
