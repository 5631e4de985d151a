// From what has been entered to a map position, and from a map position to what the map shows.
import { Box2, MathUtils, Vector2, Vector3 } from 'three';
import type { GeoreferenceChange } from '../../../core/changes/kinds/georeference.ts';
import type { PlacingStart } from '../../document/questions/place.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { METRE } from '../../../core/ifc/units.ts';
import { centreOf, distanceFromArea, type Crs, type LonLat } from '../../../core/map/crs/crs.ts';
import type { Geodesy } from '../../../core/map/crs/load.ts';
import { chosenPosition } from '../../../core/map/site.ts';
import { mapPositionFor } from '../../../core/operations/georeference/request.ts';
import { crsUnder, matrixOf, type MapPosition } from '../../../core/operations/georeference/map-position.ts';
import type { SurveyFit, SurveyPoint } from '../../../core/operations/survey/fit.ts';
import { countOf, formatMetres, formatNumber, listOf } from '../../../core/text/wording.ts';
import { parseNumber } from '../../ui/number-text.ts';
import type { GeoreferenceDraft, PointDraft } from '../workspace/forms-state.ts';
import { orRefusal, type FormProps } from './form.ts';

/** An origin further than this from the model would be off the map that shows it. */
const NEAR_ORIGIN_METRES = 30;

export function crsOf(geodesy: Geodesy, name: string | null): Crs | null {
  const crs = name === null ? null : geodesy.resolveCrs({ Name: name, WellKnownText: null });
  return typeof crs === 'string' || crs?.geographic ? null : crs;
}

/** The file's own georeferencing, where it has one that can be computed with. */
export function firstDraft({
  geodesy,
  start: { mapPosition, middle },
  whereabouts,
}: FormProps): GeoreferenceDraft {
  const blank = {
    way: 'position',
    crs: null,
    at: [0, 0, 0],
    pin: Math.hypot(middle[0], middle[1]) < NEAR_ORIGIN_METRES ? 'origin' : 'middle',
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

/** From the origin to the pinned point, on the map. */
const armOf = ({ middle }: PlacingStart, crs: Crs, { pin, turn }: GeoreferenceDraft): Vector3 =>
  new Vector3(...(pin === 'middle' ? middle : []))
    .applyAxisAngle(new Vector3(0, 0, 1), MathUtils.degToRad(turn))
    .divideScalar(crs.unitSize)
    .setZ(0);

/** The pinned point's easting and northing, and the origin's height. */
export const pinOnMap = (start: PlacingStart, crs: Crs, draft: GeoreferenceDraft): Triple =>
  toMillimetres(
    armOf(start, crs, draft)
      .add(new Vector3(...draft.at))
      .toArray(),
  );

export function pinOnEarth(start: PlacingStart, crs: Crs, draft: GeoreferenceDraft): LonLat | null {
  const [east, north] = pinOnMap(start, crs, draft);
  return crs.toLonLat(east, north);
}

export const withPinOnMap = (
  start: PlacingStart,
  crs: Crs,
  draft: GeoreferenceDraft,
  point: Triple,
): GeoreferenceDraft => ({
  ...draft,
  at:
    draft.pin === 'origin'
      ? point
      : toMillimetres(new Vector3(...point).sub(armOf(start, crs, draft)).toArray()),
});

export function withPinOnEarth(
  start: PlacingStart,
  crs: Crs,
  draft: GeoreferenceDraft,
  lonLat: LonLat,
): GeoreferenceDraft {
  const point = crs.fromLonLat(lonLat);
  return point ? withPinOnMap(start, crs, draft, toMillimetres([...point, draft.at[2]])) : draft;
}

export const turnedAboutPin = (
  start: PlacingStart,
  crs: Crs,
  draft: GeoreferenceDraft,
  turn: number,
): GeoreferenceDraft =>
  draft.pin === 'origin'
    ? { ...draft, turn }
    : withPinOnMap(start, crs, { ...draft, turn }, pinOnMap(start, crs, draft));

/** In degrees, from the grid's east to true east. */
export function convergenceAtPin(start: PlacingStart, crs: Crs, draft: GeoreferenceDraft): number {
  const [east, north] = pinOnMap(start, crs, draft);
  return MathUtils.radToDeg(crs.convergence(east, north) ?? 0);
}

/**
 * In another CRS, the model keeps its place and its heading on Earth if that CRS covers it. Otherwise it starts in the
 * middle of the CRS's area.
 */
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
  if (!old && start.home && covers(pinOnEarth(start, crs, { ...asDrawn, pin: 'middle' }))) return asDrawn;
  const height = old ? (draft.at[2] * old.unitSize) / crs.unitSize : whereabouts.siteHeight / crs.unitSize;
  const place =
    [old && pinOnEarth(start, old, draft), draft.near].find(covers) ?? (crs.area && centreOf(crs.area));
  if (!place) return next;
  const placed = withPinOnEarth(start, crs, { ...next, at: [0, 0, height] }, place);
  // Each grid has a north of its own. Before there is a grid, the turn is from the file's TrueNorth, if it has one.
  const isHeaded = old !== null || draft.turn !== 0;
  const change = convergenceAtPin(start, crs, placed) - (old ? convergenceAtPin(start, old, draft) : 0);
  return isHeaded ? turnedAboutPin(start, crs, placed, Number((draft.turn + change).toFixed(4)) + 0) : placed;
}

/** Null while easting or northing is missing, or anything typed is no number. The height may be left out. */
export function typedCoordinates({ map }: PointDraft): number[] | null {
  const numbers = map.filter((text, axis) => axis < 2 || text.trim() !== '').map(parseNumber);
  return numbers.every((value) => typeof value === 'number') ? numbers : null;
}

export const isComplete = (point: PointDraft): boolean =>
  point.model !== null && typedCoordinates(point) !== null;

export type Sited = ReturnType<typeof mapPositionFor> & { options: GeoreferenceChange };

/** The map position; or what is still to do; or why it cannot be. */
export function mapPositionOfDraft(
  { geodesy, start }: FormProps,
  { way, crs, at, turn, scale, like }: GeoreferenceDraft,
  drafts: readonly PointDraft[],
): Sited | { todo: string } | { refused: string } {
  if (way === 'like')
    return like
      ? { mapPosition: like.mapPosition, options: { mapPosition: like.mapPosition } }
      : { todo: 'Choose the other model.' };
  if (crs === null) return { todo: 'Choose a CRS first.' };
  const points = drafts
    .filter(isComplete)
    .map((point): SurveyPoint => ({ name: point.name, model: point.model, map: typedCoordinates(point)! }));
  if (way === 'points' && points.length < 2)
    return {
      todo: `${points.length === 0 ? 'Two points are' : 'One more point is'} needed, picked and typed.`,
    };
  const where = way === 'points' ? { points, fitScale: scale === 'fit' } : { at, turn };
  const options = { crs, scaleFactor: scale === 'fit' ? 1 : scale, ...where };
  const sited = orRefusal(() => mapPositionFor(start.middle, geodesy, options));
  return typeof sited === 'string' ? { refused: sited } : { ...sited, options };
}

/** Surveyed corners of a building that miss by more than this were not all picked or typed rightly. */
const DOUBTFUL_METRES = 0.03;

/** What speaks against a fit, and what a slip in it would do to the model. */
export function doubtsAbout({ residuals, rms }: SurveyFit, drafts: readonly PointDraft[]): string[] {
  const used = drafts.filter(isComplete).filter((_, index) => !residuals[index]?.outlier);
  const box = new Box2().setFromPoints(used.map(({ model }) => new Vector2(model![0], model![1])));
  const span = box.min.distanceTo(box.max);
  const turnBy = (metres: number): string =>
    `${formatNumber(MathUtils.radToDeg(Math.atan2(metres, span)), 1)}°`;
  const outliers = residuals.filter(({ outlier }) => outlier);
  const worst = residuals.reduce(
    (most, { distance, outlier }) => (outlier ? most : Math.max(most, distance)),
    0,
  );
  const names =
    outliers.length > 4 ? countOf(outliers.length, 'point') : listOf(outliers.map(({ name }) => name));
  return [
    outliers.length > 0 &&
      `${names} ${outliers.length === 1 ? 'does not fit the others, and is' : 'do not fit the others, and are'} left out.`,
    rms > DOUBTFUL_METRES
      ? `The points disagree by up to ${formatMetres(Number(worst.toFixed(2)))}, so one is probably picked or typed wrongly. A slip of 1 m can turn the model by ${turnBy(1)}.${used.length < 4 ? ' With four points, the wrong one is named.' : ''}`
      : used.length === 2 &&
        `Two points cannot check each other: a slip of 1 m in either can turn the model by ${turnBy(1)}. Add a third.`,
  ].filter((doubt) => doubt !== false);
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
