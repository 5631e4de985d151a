import { MathUtils } from 'three';
import { fitPoints, misfitOf, type Misfit, type PointPair, type Residual } from '../../geometry/survey.ts';
import type { Coordinates, Triple } from '../../geometry/vectors.ts';
import type { ProjectedCrs } from '../../ifc/entities/coordinate-operations.ts';
import { LENGTH_UNITS, METRE, pluralOf, type Unit } from '../../ifc/units.ts';
import { countOf, formatMetres, formatNumber, listOf } from '../../text/wording.ts';
import { mapUnitOf, type MapPosition } from '../georeference/map-position.ts';
import { Refusal } from '../operation.ts';

/** A third coordinate may be missing on either side. */
export interface SurveyPoint {
  name: string;
  /** In metres, in project coordinates; null until it has been picked. */
  model: Coordinates | null;
  /** Easting, northing and height, in the CRS's units. */
  map: Coordinates;
}

export interface SurveyFit {
  mapPosition: MapPosition;
  /** In metres, as are the residuals, whose vectors point east, north and up. */
  rms: number;
  residuals: (Residual & { name: string })[];
}

/** Surveyed points that miss by more than this were not all picked or typed rightly. */
const POOR_METRES = 0.1;

function describeMisfit({ mirrored, scale }: Misfit, count: number, mapUnit: Unit): string {
  const near = (ratio: number): boolean => scale !== null && Math.abs(scale / ratio - 1) < 0.01;
  const inModel = LENGTH_UNITS.find((unit) => unit !== METRE && near(unit.size));
  const onMap = LENGTH_UNITS.find((unit) => near(mapUnit.size / unit.size));
  const causes = [
    inModel && `x, y and z seem to be in ${pluralOf(inModel)}, not metres`,
    onMap && `eastings and northings seem to be in ${pluralOf(onMap)}, not ${pluralOf(mapUnit)}`,
  ].filter(Boolean);
  const cause =
    causes.join(', or ') ||
    (count === 2 ? 'one of the two points is wrong, or a unit is' : 'check the units');
  return [
    mirrored && 'The points fit only when mirrored: easting and northing are probably swapped, or x and y.',
    scale !== null &&
      `The points fit only at another scale, being ${formatNumber(scale, 6)} times as far apart on the map as in the model: ${cause}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The map position that fits the points best. `scale` is a known scale factor, or `fit` to find one. Throws Refusal. */
export function fitSurvey(
  points: readonly SurveyPoint[],
  crs: ProjectedCrs,
  scale: number | 'fit' = 1,
): SurveyFit {
  const mapUnit = mapUnitOf(crs);
  const pairs = points.map(({ name, model, map }): PointPair => {
    if (!model) throw new Refusal(`Point ${name} has no x and y, which say where it is in the model.`);
    if (model.length < 2 || map.length < 2 || ![...model, ...map].every(Number.isFinite))
      throw new Refusal(`The coordinates of point ${name} are not all numbers.`);
    return { from: model, to: map.map((value) => value * mapUnit.size) };
  });
  if (pairs.length < 2)
    throw new Refusal(
      `A fit needs two points or more, and there ${pairs.length === 1 ? 'is one' : 'are none'}.`,
    );
  const fit = fitPoints(pairs, { scale });
  if (!fit)
    throw new Refusal(
      'The points lie above one another, so they give no direction. Add one that is apart in plan.',
    );
  const misfit = misfitOf(pairs);
  if (misfit) throw new Refusal(describeMisfit(misfit, pairs.length, mapUnit));

  const residuals = fit.residuals.map((residual, index) => ({ name: points[index]!.name, ...residual }));
  const outliers = residuals
    .filter(({ outlier }) => outlier)
    .map(({ name, distance }) => `${name} (${formatMetres(distance)} off)`);
  const named = outliers.length > 5 ? countOf(outliers.length, 'point') : listOf(outliers);
  const notes = [
    outliers.length > 0 &&
      `Left out of the fit, as ${outliers.length === 1 ? 'an outlier' : 'outliers'}: ${named}.`,
    fit.rms > POOR_METRES &&
      `The fit is poor: the points miss by ${formatMetres(fit.rms)} on average.${pairs.length < 4 ? ' With four or more, a wrong one can be named.' : ''}`,
    pairs.length === 2 &&
      'Two points cannot show swapped columns, and barely a mistake. A third would check them.',
    pairs.every(({ from, to }) => from.length < 3 || to.length < 3) &&
      'No point has both z and a height, so the origin’s height is taken to be 0.',
  ].filter((note) => note !== false);
  const factor = Number(fit.scale.toFixed(10));
  return {
    mapPosition: {
      crs,
      origin: fit.translation.map((metres) => Number((metres / mapUnit.size).toFixed(6)) + 0) as Triple,
      turn: MathUtils.radToDeg(fit.angle),
      factors: [factor, factor, 1],
      notes,
    },
    rms: fit.rms,
    residuals,
  };
}

export interface ReportedFit {
  rms: number;
  scaleFactor: number;
  residuals: { name: string; distance: number; outlier: boolean; east: number; north: number; up: number }[];
}

/** As the command and the library give it. */
export const reportedFit = ({ mapPosition, rms, residuals }: SurveyFit): ReportedFit => ({
  rms,
  scaleFactor: mapPosition.factors?.[0] ?? 1,
  residuals: residuals.map(({ name, distance, outlier, vector: [east, north, up] }) => ({
    name,
    distance,
    outlier,
    east,
    north,
    up,
  })),
});
