import { Box3, Vector3 } from 'three';
import { product, transformPoint, translationOf } from '../geometry/matrices.ts';
import { toTriple, type Triple } from '../geometry/vectors.ts';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { perModel } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { productsOf } from '../ifc/products.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { anchorsOf, middleOfModel } from '../placement/anchors.ts';
import { worldOf } from '../placement/resolve.ts';
import { formatLonLat, formatMetres, formatVector } from '../text/wording.ts';
import { claimsOf, wcsMatrixOf } from './claims.ts';
import { distanceBetween, distanceFromArea, type LonLat } from './crs/crs.ts';
import type { Geodesy } from './crs/load.ts';
import { frameIn } from './georeference.ts';
import type { MapFrame } from './map-frame.ts';
import { chosenPosition } from './site.ts';

/** A model, with the means to put it on Earth. */
export interface Locatable {
  model: Model;
  geodesy: Geodesy | null;
}

/** Areas of use are rough boxes, and projects do stray a little past them. */
export const AREA_MARGIN_METRES = 25_000;
/** A site's position is seldom surveyed. */
export const SITE_TOLERANCE_METRES = 1000;

export interface Landing {
  frame: MapFrame;
  map: Triple;
  lonLat: LonLat | null;
  /** Metres outside the CRS's area of use: Infinity if it is nowhere on Earth, and null if the area is unknown. */
  outside: number | null;
  inArea: boolean;
}

/** Where a point of the model, by default the middle of its geometry, would land under an operation. */
export function landingOf(
  { model, geodesy }: Locatable,
  operation: CoordinateOperation,
  point: Triple = toTriple(middleOfModel(model)),
): Landing {
  const frame = frameIn(model, geodesy, operation);
  const map = transformPoint(product(frame.matrix, wcsMatrixOf(model)), point);
  const lonLat = frame.lonLatOf(map);
  const area = frame.crs?.area;
  const outside = frame.crs && !lonLat ? Infinity : area && lonLat ? distanceFromArea(area, lonLat) : null;
  return { frame, map, lonLat, outside, inArea: outside !== null && outside <= AREA_MARGIN_METRES };
}

const spanOf = perModel((model) => new Box3().setFromPoints(anchorsOf(model).map(({ point }) => point)));

/** The point that the site's position stands for: its origin, unless that is far from the geometry. */
export function sitePointOf(model: Model, siteId = claimsOf(model).site?.id ?? 0): Triple {
  const site = productsOf(model).get(siteId);
  const world = site && worldOf(model, site);
  const [origin, middle] = [world ? translationOf(world) : null, middleOfModel(model)];
  const isNear = origin && origin.distanceTo(middle) * metresPerUnit(model) < SITE_TOLERANCE_METRES;
  return toTriple(isNear ? origin : middle.clone().setZ(origin?.z ?? middle.z));
}

/** In metres, from a place to the nearest of the model's middle and its site's origin; Infinity if it lands nowhere. */
export function distanceToModel(subject: Locatable, operation: CoordinateOperation, place: LonLat): number {
  const { model } = subject;
  const distanceTo = (point: Vector3): number => {
    const { lonLat } = landingOf(subject, operation, toTriple(point));
    return lonLat ? distanceBetween(lonLat, place) : Infinity;
  };
  const site = productsOf(model).get(claimsOf(model).site?.id ?? 0);
  const world = site && worldOf(model, site);
  const nearest = Math.min(
    distanceTo(middleOfModel(model)),
    world ? distanceTo(translationOf(world)) : Infinity,
  );
  // A road's site may be anywhere along it.
  const frame = frameIn(model, subject.geodesy, operation);
  const onMap = nearest > SITE_TOLERANCE_METRES && nearest < 100_000 ? frame.mapOf(place) : null;
  if (!onMap || spanOf(model).isEmpty()) return nearest;
  const inModel = new Vector3(...onMap, 0).applyMatrix4(product(frame.matrix, wcsMatrixOf(model)).invert());
  return Math.min(nearest, distanceTo(spanOf(model).clampPoint(inModel, inModel)));
}

export interface LandingInWords {
  text: string;
  /** Null if nothing in the file speaks for or against the place. */
  isPlausible: boolean | null;
}

/** One sentence on where the model lands, with what speaks for or against that place. */
export function describeLanding(
  subject: Locatable,
  operation = claimsOf(subject.model).operation?.entity,
  verb = 'lands',
): LandingInWords {
  const { model } = subject;
  if (!operation) {
    const middle = formatVector(
      toTriple(middleOfModel(model)).map((value) => value * metresPerUnit(model)),
      1,
    );
    return {
      text: `The model ${verb} around ${middle} m in project coordinates. It is on no map.`,
      isPlausible: null,
    };
  }
  const { frame, map, lonLat, outside, inArea } = landingOf(subject, operation);
  const onMap = formatVector(map.slice(0, 2), frame.angular ? 6 : 0);
  if (!frame.crs)
    return { text: `The model ${verb} at ${onMap}, on a map that is not known.`, isPlausible: null };
  if (!lonLat)
    return {
      text: `The model ${verb} at ${onMap}, which is no place on Earth in ${frame.crs.label}.`,
      isPlausible: false,
    };
  const start = `The model ${verb} at ${formatLonLat(lonLat)}`;
  if (outside !== null && !inArea)
    return {
      text: `${start}, ${formatMetres(Math.round(outside))} outside the area of use of ${frame.crs.label}.`,
      isPlausible: false,
    };
  const site = chosenPosition(claimsOf(model).site);
  const gap = site && Math.round(distanceToModel(subject, operation, site));
  if (gap === null)
    return {
      text: inArea ? `${start}, in the area of use of ${frame.crs.label}.` : `${start}.`,
      isPlausible: inArea || null,
    };
  const where = gap === 0 ? 'on' : `${formatMetres(gap)} from`;
  return {
    text: `${start}, ${where} the position that its site gives.`,
    isPlausible: gap <= SITE_TOLERANCE_METRES,
  };
}
