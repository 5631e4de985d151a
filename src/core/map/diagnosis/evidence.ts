// How much all that the file says speaks against a place. A lead of CLEAR_LEAD settles a question.
import { MathUtils } from 'three';
import { originOf, type CoordinateOperation } from '../../ifc/entities/coordinate-operations.ts';
import type { Model } from '../../ifc/model.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { claimsOf } from '../claims.ts';
import { squareDegreesOf } from '../crs/crs.ts';
import {
  distanceToModel,
  landingOf,
  SITE_TOLERANCE_METRES,
  type Landing,
  type Locatable,
} from '../landing.ts';
import { chosenPosition } from '../site.ts';

export const CLEAR_LEAD = 2;

/** Nearer than this, a country may simply be using one zone for all its land. */
export const FAR_OUTSIDE_METRES = 500_000;

/** In square degrees. Wrong numbers seldom land in a smaller area by chance. */
const SMALL_AREA = 150;

export const isInSmallArea = ({ inArea, frame }: Landing): boolean =>
  inArea && !!frame.crs?.area && squareDegreesOf(frame.crs.area) < SMALL_AREA;

function againstArea({ outside, inArea, frame }: Landing): number {
  if (outside === null || inArea) return 0;
  if (outside > FAR_OUTSIDE_METRES) return outside === Infinity ? 8 : 7;
  return squareDegreesOf(frame.crs!.area!) < SMALL_AREA ? 5 : 3;
}

/** Nothing within a kilometre, and no more beyond a hundred: a wrong position may be wrong by any amount. */
const againstSite = (metres: number): number =>
  3 * Math.log10(MathUtils.clamp(metres / SITE_TOLERANCE_METRES, 1, 100));

/** The angle from grid north anticlockwise to TrueNorth, once the conversion has turned it; null without one. */
export function trueNorthOnMap(model: Model, { frame }: Landing): number | null {
  const [x = 0, y = 0] = claimsOf(model).trueNorth?.direction ?? [];
  if (x === 0 && y === 0) return null;
  const angle = frame.transform.angle + Math.atan2(y, x);
  const [east, north] = [Math.cos(angle) * frame.signs[0], Math.sin(angle) * frame.signs[1]];
  return Math.atan2(-east, north);
}

export function convergenceAt({ frame, lonLat }: Landing): number | null {
  const point = lonLat && frame.crs?.fromLonLat(lonLat);
  return point ? frame.crs!.convergence(...point) : null;
}

/** Whether TrueNorth is off grid north by just the convergence at this place. */
function northConfirms(model: Model, landing: Landing): boolean {
  const [north, convergence] = [trueNorthOnMap(model, landing), convergenceAt(landing)];
  const within = MathUtils.degToRad(0.02);
  return (
    north !== null &&
    convergence !== null &&
    Math.abs(north) > 5 * within &&
    Math.abs(north - convergence) < within
  );
}

function elevationConfirms(model: Model, operation: CoordinateOperation, { frame }: Landing): boolean {
  const elevation = (claimsOf(model).site?.elevation ?? 0) * metresPerUnit(model);
  return (
    Math.abs(elevation) > 1 && Math.abs(originOf(operation)[2] * (frame.unit?.size ?? 1) - elevation) < 0.1
  );
}

export interface Evidence {
  landing: Landing;
  /** Metres from the site's position; null if it has none that someone chose. */
  fromSite: number | null;
  /** It lands in the area of use, or on the site's position. */
  isSupported: boolean;
  against: number;
}

export function evidenceOn(subject: Locatable, operation: CoordinateOperation): Evidence {
  const { model } = subject;
  const landing = landingOf(subject, operation);
  const site = chosenPosition(claimsOf(model).site);
  const fromSite = site && landing.frame.crs ? distanceToModel(subject, operation, site) : null;
  const isAtSite = fromSite !== null && fromSite <= SITE_TOLERANCE_METRES;
  return {
    landing,
    fromSite,
    isSupported: landing.inArea || isAtSite,
    against:
      (isAtSite ? 0 : againstArea(landing) + againstSite(fromSite ?? 0)) -
      Number(northConfirms(model, landing)) -
      Number(elevationConfirms(model, operation, landing)),
  };
}
