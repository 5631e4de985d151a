// What a plan's numbers mean: which CRS and unit they are in, and the ways from them to a model and to Earth.
import { Matrix4 } from 'three';
import { inverseOf, product, transformPoint } from '../../geometry/matrices.ts';
import type { PlanPoint } from '../../geometry/solids/hull.ts';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import type { CoordinateOperation } from '../../ifc/entities/coordinate-operations.ts';
import type { Model } from '../../ifc/model.ts';
import { lengthUnitOfSize, METRE, pluralOf, sameSize, unitsOf, type Unit } from '../../ifc/units.ts';
import { claimsOf, wcsMatrixOf } from '../../map/claims.ts';
import { distanceFromArea, type Crs } from '../../map/crs/crs.ts';
import type { Geodesy } from '../../map/crs/load.ts';
import { mapFrameOf, type MapFrame } from '../../map/map-frame.ts';
import { anchorsOf, middleOfModel } from '../../placement/anchors.ts';
import { formatMetres } from '../../text/wording.ts';
import type { Plan } from './plan.ts';

export interface PlanCoordinates {
  /** A CRS's name, or null for the reference model's project coordinates. */
  crs: string | null;
  /** Of the plan's unit. A geographic CRS takes no notice of it. */
  metres: number;
}

/** What a plan needs to know of a model, as plain data. */
export interface GroundFacts {
  unit: Unit;
  middle: Triple;
  /** In metres, from the middle to most of its elements. */
  reach: number;
  operation: CoordinateOperation | null;
  wcs: number[];
}

export function groundFactsOf(model: Model): GroundFacts {
  const [middle, unit] = [middleOfModel(model), unitsOf(model).length];
  const distances = Float64Array.from(anchorsOf(model), ({ point }) => point.distanceTo(middle)).sort();
  return {
    unit,
    middle: toTriple(middle),
    reach: (distances[Math.floor(0.9 * distances.length)] ?? 0) * unit.size,
    operation: claimsOf(model).operation?.entity ?? null,
    wcs: wcsMatrixOf(model).toArray(),
  };
}

export interface Ground extends GroundFacts {
  /** Null if it has no conversion, or one that flattens it. `matrix` leads from project coordinates. */
  map: { name: string; frame: MapFrame; matrix: Matrix4; inverse: Matrix4 } | null;
}

export function groundOf(facts: GroundFacts, geodesy: Geodesy): Ground {
  const { operation, unit, middle } = facts;
  if (!operation) return { ...facts, map: null };
  const wcs = new Matrix4().fromArray(facts.wcs);
  const frame = mapFrameOf(operation, unit, geodesy, () => transformPoint(wcs, middle));
  const matrix = product(frame.matrix, wcs);
  const inverse = inverseOf(matrix);
  const name = frame.crs?.code ? `EPSG:${frame.crs.code}` : (operation.TargetCRS?.Name ?? 'an unnamed map');
  return { ...facts, map: inverse && { name, frame, matrix, inverse } };
}

/** From a plan's x and y to somewhere else; null where there is no answer. */
export type Way = (x: number, y: number) => PlanPoint | null;

const through = ({ elements: m }: Matrix4, x: number, y: number): PlanPoint => [
  m[0] * x + m[4] * y + m[12],
  m[1] * x + m[5] * y + m[13],
];

/** The model's map, if the plan is on the same one and so needs no projecting, with the plan's unit in the map's. */
function sharedMap(
  { crs, metres }: PlanCoordinates,
  ground: Ground | null,
): (Ground['map'] & { ratio: number }) | null {
  const map = ground?.map;
  return map && map.name === crs && !map.frame.angular
    ? { ...map, ratio: metres / (map.frame.unit?.size ?? 1) }
    : null;
}

export function crsCalled(geodesy: Geodesy, name: string | null): Crs | null {
  const crs = name === null ? null : geodesy.resolveCrs({ Name: name, WellKnownText: null });
  return typeof crs === 'string' ? null : crs;
}

/** To longitude and latitude. Null if neither the plan nor the model says where on Earth it is. */
export function wayToEarth(
  plan: Plan,
  coordinates: PlanCoordinates,
  ground: Ground | null,
  geodesy: Geodesy,
): Way | null {
  const shared = sharedMap(coordinates, ground);
  if (shared)
    return shared.frame.crs && ((x, y) => shared.frame.lonLatOf([x * shared.ratio, y * shared.ratio]));
  if (coordinates.crs === null) {
    const [map, ratio] = [ground?.map, coordinates.metres / (ground?.unit.size ?? 1)];
    return map?.frame.crs ? (x, y) => map.frame.lonLatOf(through(map.matrix, x * ratio, y * ratio)) : null;
  }
  const crs = crsCalled(geodesy, coordinates.crs);
  if (!crs) return null;
  const ratio = crs.geographic ? 1 : coordinates.metres / crs.unitSize;
  // A grid that counts west or south is drawn with its official values, or more often with their negatives.
  const [middleX, middleY] = middleOfPlan(plan);
  const missOf = ([east, north]: readonly number[]): number => {
    const lonLat = crs.toLonLat(east! * ratio * middleX, north! * ratio * middleY);
    return lonLat ? (crs.area ? distanceFromArea(crs.area, lonLat) : 0) : Infinity;
  };
  const [east, north] = missOf(crs.signs) < missOf([1, 1]) ? crs.signs : [1, 1];
  return (x, y) => crs.toLonLat(east * ratio * x, north * ratio * y);
}

/** To a model's project coordinates. Null if the plan is on a map that the model is not on. */
export function wayToModel(
  plan: Plan,
  coordinates: PlanCoordinates,
  ground: Ground,
  geodesy: Geodesy,
): Way | null {
  if (coordinates.crs === null) {
    const ratio = coordinates.metres / ground.unit.size;
    return (x, y) => [x * ratio, y * ratio];
  }
  const shared = sharedMap(coordinates, ground);
  if (shared) return (x, y) => through(shared.inverse, x * shared.ratio, y * shared.ratio);
  const [{ map }, toEarth] = [ground, wayToEarth(plan, coordinates, null, geodesy)];
  if (!map?.frame.crs || !toEarth) return null;
  return (x, y) => {
    const lonLat = toEarth(x, y);
    const point = lonLat && map.frame.mapOf(lonLat);
    return point && through(map.inverse, ...point);
  };
}

const MAX_SAMPLES = 2000;

function samplesOf({ vertices }: Plan): PlanPoint[] {
  const step = Math.ceil(vertices.length / 3 / MAX_SAMPLES);
  return Array.from({ length: Math.ceil(vertices.length / 3 / step) }, (_, index) => [
    vertices[3 * step * index]!,
    vertices[3 * step * index + 1]!,
  ]);
}

/** The median, which a title block at the origin does not shift. */
export function middleOfPlan(plan: Plan): PlanPoint {
  const samples = samplesOf(plan);
  return [0, 1].map(
    (axis) => Float64Array.from(samples, (point) => point[axis]!).sort()[samples.length >> 1]!,
  ) as PlanPoint;
}

/** In metres, from what the model reaches to the plan's nearest vertex. Infinity if they share no coordinates. */
export function gapBetween(plan: Plan, way: Way | null, { middle, unit, reach }: Ground): number {
  const distances = samplesOf(plan).map(([x, y]) => {
    const point = way?.(x, y);
    return point ? Math.hypot(point[0] - middle[0], point[1] - middle[1]) : Infinity;
  });
  return Math.max(0, Math.min(...distances) * unit.size - reach);
}

/** A plan whose nearest part is further from a model than this is not of its site. */
export const NEAR_METRES = 5000;

/** The most likely coordinates, and a sentence on why. */
export function guessCoordinates(
  plan: Plan,
  ground: Ground | null,
  geodesy: Geodesy,
): { coordinates: PlanCoordinates; reason: string } {
  const source = plan.format === 'table' ? 'A table' : plan.format === 'DXF' ? 'A DXF' : 'It';
  const named = crsCalled(geodesy, plan.crs);
  if (named)
    return {
      coordinates: { crs: plan.crs, metres: named.geographic ? 1 : named.unitSize },
      reason: named.geographic ? 'It is in longitude and latitude.' : 'The file names this CRS.',
    };
  const start =
    plan.crs === null ? `${source} names no CRS` : `It names a CRS that is not known, ${plan.crs}`;
  const gapIn = (coordinates: PlanCoordinates, of = plan): number =>
    ground ? gapBetween(of, wayToModel(of, coordinates, ground, geodesy), ground) : Infinity;
  const sizesOf = (...units: (Unit | null | undefined)[]): number[] =>
    units.flatMap((unit) => unit?.size ?? []);

  const inProject = sizesOf(plan.unit ?? METRE, plan.unit || plan.format === 'table' ? null : ground?.unit)
    .map((metres) => ({ crs: null, metres }))
    .reduce((best, other) =>
      gapIn(other) < gapIn(best) - 1 ||
      (gapIn(other) <= gapIn(best) && spanOf(plan) * best.metres > NEAR_METRES)
        ? other
        : best,
    );
  const map = ground?.map?.frame.angular === false ? ground.map : null;
  const mapUnit = map?.frame.crs ? lengthUnitOfSize(map.frame.crs.unitSize) : map?.frame.unit;
  const onMaps = map
    ? sizesOf(plan.unit, mapUnit, METRE, ground?.unit).map((metres) => ({ crs: map.name, metres }))
    : [];
  const onMap = onMaps.find((each) => gapIn(each) < NEAR_METRES);
  const unitWords = ({ metres }: PlanCoordinates): string => {
    const taken = pluralOf(lengthUnitOfSize(metres));
    if (!plan.unit) return ` It states no unit, and is taken to be in ${taken}.`;
    return sameSize(plan.unit.size, metres)
      ? ''
      : ` It says that it is in ${pluralOf(plan.unit)}, but only in ${taken} does it lie there.`;
  };
  if (onMap && gapIn(onMap) <= gapIn(inProject) + 1)
    return {
      coordinates: onMap,
      reason: `${start}. Its numbers lie near the model’s, so it takes the model’s CRS.${unitWords(onMap)}`,
    };

  const gap = gapIn(inProject);
  const swapped = { ...plan, vertices: Float64Array.from(samplesOf(plan).flatMap(([x, y]) => [y, x, 0])) };
  const doubt =
    gap < NEAR_METRES || !ground
      ? ''
      : onMaps.some((each) => gapIn(each, swapped) < NEAR_METRES)
        ? ' With easting and northing swapped, it would lie near the model.'
        : ` There it is ${formatMetres(Math.round(gap))} from the model, so it is probably on a map: choose its CRS.`;
  return {
    coordinates: inProject,
    reason: `${start}, so it is taken to be in project coordinates.${doubt}${unitWords(inProject)}`,
  };
}

function spanOf(plan: Plan): number {
  const [x, y] = middleOfPlan(plan);
  return Math.max(...samplesOf(plan).map((point) => Math.hypot(point[0] - x, point[1] - y)));
}
