import { Vector3 } from 'three';
import type { Triple } from '../../geometry/vectors.ts';
import { METRE } from '../../ifc/units.ts';
import { combinedScaleFactor, distanceFromArea, type LonLat } from '../../map/crs/crs.ts';
import type { Geodesy } from '../../map/crs/load.ts';
import { AREA_MARGIN_METRES } from '../../map/landing.ts';
import { formatLonLat } from '../../text/wording.ts';
import { Refusal } from '../operation.ts';
import { fitSurvey, type SurveyFit, type SurveyPoint } from '../survey/fit.ts';
import { crsNamed, crsUnder, mapUnitOf, matrixOf, type MapPosition } from './map-position.ts';

/** Where the project's origin is: in the CRS's units, or in degrees with a height in those units. */
export type Position = { at: Triple; turn?: number } | { lonLat: LonLat; height?: number; turn?: number };

/** The ways of saying where a model belongs, which the command, the library and the inspector share. */
export type MapPositionRequest = (Position | { points: readonly SurveyPoint[]; fitScale?: boolean }) & {
  crs: string;
  /** Grid length ÷ ground length. `auto` is the combined scale factor at the model. */
  scaleFactor?: number | 'auto';
};

/** At the model's middle, whose height stands in for the ellipsoidal one. Null off the Earth. */
export function combinedFactorOf(middle: Triple, geodesy: Geodesy, mapPosition: MapPosition): number | null {
  const crs = crsUnder(geodesy, mapPosition, middle);
  const { x, y, z } = new Vector3(...middle).applyMatrix4(matrixOf(mapPosition, METRE));
  const factor = crs && combinedScaleFactor(crs, x, y, z * mapUnitOf(mapPosition.crs).size);
  return factor === null ? null : Number(factor.toFixed(9));
}

function originOf(geodesy: Geodesy, name: string | null, position: Position): Triple {
  if ('at' in position) return position.at;
  const { lonLat, height = 0 } = position;
  if (!(Math.abs(lonLat[0]) <= 180 && Math.abs(lonLat[1]) <= 90))
    throw new Refusal('Longitude must be from −180 to 180, and latitude from −90 to 90.');
  const crs = geodesy.resolveCrs({ Name: name, WellKnownText: null });
  const area = typeof crs === 'string' ? null : crs.area;
  const swapped: LonLat = [lonLat[1], lonLat[0]];
  if (area && distanceFromArea(area, lonLat) > AREA_MARGIN_METRES && distanceFromArea(area, swapped) === 0)
    throw new Refusal(
      `${formatLonLat(lonLat)} is outside the area of use of ${name}, and ${formatLonLat(swapped)} is inside it. Longitude comes first, then latitude.`,
    );
  const point = typeof crs === 'string' ? null : crs.fromLonLat(lonLat);
  if (!point) throw new Refusal(`${name} has no coordinates for ${formatLonLat(lonLat)}.`);
  return [Number(point[0].toFixed(4)), Number(point[1].toFixed(4)), height];
}

/** `middle` is the model's, in metres. Throws Refusal. */
export function mapPositionFor(
  middle: Triple,
  geodesy: Geodesy,
  request: MapPositionRequest,
): { mapPosition: MapPosition; fit?: SurveyFit } {
  if (!['at', 'lonLat', 'points'].some((way) => way in request) || typeof request.crs !== 'string')
    throw new Refusal('Say where the model belongs: crs, with one of at, lonLat and points.');
  const crs = crsNamed(geodesy, request.crs);
  const under = (factor: number): ReturnType<typeof mapPositionFor> => {
    if (!('points' in request))
      return {
        mapPosition: {
          crs,
          origin: originOf(geodesy, crs.Name, request),
          turn: request.turn ?? 0,
          factors: [factor, factor, 1],
        },
      };
    const fit = fitSurvey(request.points, crs, request.fitScale ? 'fit' : factor);
    return { mapPosition: fit.mapPosition, fit };
  };
  if (request.scaleFactor !== 'auto') return under(request.scaleFactor ?? 1);
  const factor = combinedFactorOf(middle, geodesy, under(1).mapPosition);
  if (factor === null)
    throw new Refusal(`That place is nowhere on Earth in ${crs.Name}, so it has no scale factor.`);
  return under(factor);
}
