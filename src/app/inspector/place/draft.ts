// From what has been entered to a map position, and from a map position to what the map shows.
import { MathUtils, Vector3 } from 'three';
import type { PlacingStart } from '../../document/questions/place.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { METRE } from '../../../core/ifc/units.ts';
import { centreOf, distanceFromArea, type Crs, type LonLat } from '../../../core/map/crs/crs.ts';
import type { Geodesy } from '../../../core/map/crs/load.ts';
import { chosenPosition } from '../../../core/map/site.ts';
import { mapPositionFor } from '../../../core/operations/georeference/request.ts';
import { crsUnder, matrixOf, type MapPosition } from '../../../core/operations/georeference/map-position.ts';
import type { SurveyPoint } from '../../../core/operations/survey/fit.ts';
import { parseNumber } from '../../ui/number-text.ts';
import type { GeoreferenceDraft, PointDraft } from '../workspace/forms-state.ts';
import { orRefusal, type FormProps } from './form.ts';

export function crsOf(geodesy: Geodesy, name: string | null): Crs | null {
  const crs = name === null ? null : geodesy.resolveCrs({ Name: name, WellKnownText: null });
  return typeof crs === 'string' || crs?.geographic ? null : crs;
}

/** The file's own georeferencing, where it has one that can be computed with. */
export function firstDraft({ geodesy, start: { mapPosition }, whereabouts }: FormProps): GeoreferenceDraft {
  const blank = {
    way: 'position',
    crs: null,
    at: [0, 0, 0],
    turn: 0,
    near: chosenPosition(whereabouts.site),
    scale: 1,
    like: null,
  } satisfies GeoreferenceDraft;
  if (mapPosition && crsOf(geodesy, mapPosition.crs.Name))
    return {
      ...blank,
      crs: mapPosition.crs.Name,
      at: mapPosition.origin,
      turn: mapPosition.turn,
      scale: mapPosition.factors?.[0] ?? 1,
    };
  const [x = 0, y = 1] = whereabouts.trueNorth?.direction ?? [];
  return { ...blank, turn: Number(MathUtils.radToDeg(Math.atan2(x, y)).toFixed(4)) + 0 };
}

const toMillimetres = (values: number[]): Triple =>
  values.map((value) => Number(value.toFixed(3)) + 0) as Triple;

/** From the origin to the model's middle, on the map. */
const armOf = ({ middle }: PlacingStart, crs: Crs, turn: number): Vector3 =>
  new Vector3(...middle)
    .applyAxisAngle(new Vector3(0, 0, 1), MathUtils.degToRad(turn))
    .divideScalar(crs.unitSize)
    .setZ(0);

export function middleOnEarth(start: PlacingStart, crs: Crs, { at, turn }: GeoreferenceDraft): LonLat | null {
  const { x, y } = armOf(start, crs, turn);
  return crs.toLonLat(at[0] + x, at[1] + y);
}

export function withMiddleAt(
  start: PlacingStart,
  crs: Crs,
  draft: GeoreferenceDraft,
  lonLat: LonLat,
): GeoreferenceDraft {
  const [point, { x, y }] = [crs.fromLonLat(lonLat), armOf(start, crs, draft.turn)];
  return point ? { ...draft, at: toMillimetres([point[0] - x, point[1] - y, draft.at[2]]) } : draft;
}

export function turnedAboutMiddle(
  start: PlacingStart,
  crs: Crs,
  draft: GeoreferenceDraft,
  turn: number,
): GeoreferenceDraft {
  const at = new Vector3(...draft.at).add(armOf(start, crs, draft.turn)).sub(armOf(start, crs, turn));
  return { ...draft, turn, at: toMillimetres(at.toArray()) };
}

/** In another CRS, the model keeps its place on Earth if that CRS covers it, and otherwise starts in its middle. */
export function withCrs(
  { geodesy, start, whereabouts }: FormProps,
  draft: GeoreferenceDraft,
  name: string,
): GeoreferenceDraft {
  const [old, crs] = [crsOf(geodesy, draft.crs), crsOf(geodesy, name)];
  const next = { ...draft, crs: name };
  if (!crs) return next;
  const covers = (place: LonLat | null): place is LonLat =>
    place !== null && (!crs.area || distanceFromArea(crs.area, place) < 25_000);
  const asDrawn = { ...next, at: [0, 0, 0] as Triple, turn: 0 };
  if (!old && start.home && covers(middleOnEarth(start, crs, asDrawn))) return asDrawn;
  const height = old ? (draft.at[2] * old.unitSize) / crs.unitSize : whereabouts.siteHeight / crs.unitSize;
  const place =
    [old && middleOnEarth(start, old, draft), draft.near].find(covers) ?? (crs.area && centreOf(crs.area));
  // A site's position is that of the origin, as long as the model is near it.
  const from = place === draft.near && !start.home ? { ...start, middle: [0, 0, 0] as Triple } : start;
  return place ? withMiddleAt(from, crs, { ...next, at: [0, 0, height] }, place) : next;
}

/** Null while easting or northing is missing, or anything typed is no number. The height may be left out. */
export function typedCoordinates({ map }: PointDraft): number[] | null {
  const numbers = map.filter((text, axis) => axis < 2 || text.trim() !== '').map(parseNumber);
  return numbers.every((value) => typeof value === 'number') ? numbers : null;
}

export const isComplete = (point: PointDraft): boolean =>
  point.model !== null && typedCoordinates(point) !== null;

export type Sited = ReturnType<typeof mapPositionFor>;

/** The map position; or what is still to do; or why it cannot be. */
export function mapPositionOfDraft(
  { geodesy, start }: FormProps,
  { way, crs, at, turn, scale, like }: GeoreferenceDraft,
  drafts: readonly PointDraft[],
): Sited | { todo: string } | { refused: string } {
  if (way === 'like') return like ? { mapPosition: like.mapPosition } : { todo: 'Choose the other file.' };
  if (crs === null) return { todo: 'Choose a CRS first.' };
  const points = drafts
    .filter(isComplete)
    .map((point): SurveyPoint => ({ ...point, map: typedCoordinates(point)! }));
  if (way === 'points' && points.length < 2)
    return {
      todo: `${points.length === 0 ? 'Two points are' : 'One more point is'} needed, picked and typed.`,
    };
  const scaleFactor = scale === 'fit' ? 1 : scale;
  const where = way === 'points' ? { points, fitScale: scale === 'fit' } : { at, turn };
  const sited = orRefusal(() => mapPositionFor(start.middle, geodesy, { crs, scaleFactor, ...where }));
  return typeof sited === 'string' ? { refused: sited } : sited;
}

export function footprintUnder(
  geodesy: Geodesy,
  { outline, middle }: PlacingStart,
  mapPosition: MapPosition,
): LonLat[] {
  const [crs, matrix] = [crsUnder(geodesy, mapPosition, middle), matrixOf(mapPosition, METRE)];
  if (!crs) return [];
  return outline.flatMap(([x, y]) => {
    const point = new Vector3(x, y).applyMatrix4(matrix);
    const lonLat = crs.toLonLat(point.x, point.y);
    return lonLat ? [lonLat] : [];
  });
}
