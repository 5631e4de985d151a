import type { Matrix4 } from 'three';
import { matricesAgree } from '../../geometry/matrices.ts';
import { medianOf } from '../../geometry/median.ts';
import { groupBy } from '../../ifc/group-by.ts';
import { perModel, perStructure } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { productsOf, type Product } from '../../ifc/products.ts';
import { ancestorsOf, containersOf } from '../../ifc/spatial.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { worldOf } from '../../placement/resolve.ts';
import type { Body } from './body.ts';
import { hostsOf } from './ties.ts';
import { isSolid, isStanding } from './kinds.ts';

/** Heights are in metres, in project coordinates. */
export interface Storey {
  product: Product;
  /** Where its Elevation puts it, measured as its building's other storeys are. Failing that, its placement does. */
  level: number;
  /** The level of the next that is a storey's height above; Infinity for the top one. */
  next: number;
  /** Whether its placement is at that level. */
  isAtLevel: boolean;
  /** Where its placement would be, if it stood as most of the others do. Null if it does. */
  likeOthers: Matrix4 | null;
}

/** In metres: levels nearer than this are reference planes or half landings, and not storeys. */
export const LEAST_STOREY = 2;

const withHeight = (frame: Matrix4, z: number): Matrix4 =>
  frame.clone().setPosition(frame.elements[12], frame.elements[13], z);

export const storeysOf = perModel((model): ReadonlyMap<number, Storey> => {
  const unit = metresPerUnit(model);
  const heightOf = (id: number | undefined): number | undefined => {
    const product = productsOf(model).get(id ?? 0);
    const world = product && worldOf(model, product);
    return world ? world.elements[14] * unit : undefined;
  };
  const storeys = new Map<number, Storey>();
  const placed = model.idsOf('IfcBuildingStorey').filter((id) => heightOf(id) !== undefined);
  for (const [building, ids] of groupBy(placed, (id) => containersOf(model).get(id))) {
    const heights = ids.map((id) => heightOf(id)!);
    const elevations = ids.map((id) => (orNull(() => model.get(id).number('Elevation')) ?? NaN) * unit);
    const datums = [
      heightOf(building) ?? 0,
      0,
      ...heights.slice(0, 50).map((height, at) => height - elevations[at]!),
    ];
    const supportOf = (datum: number): number =>
      heights.filter((height, at) => Math.abs(height - elevations[at]! - datum) < 0.05).length;
    const datum = datums.reduce((a, b) => (supportOf(b) > supportOf(a) ? b : a));
    const isStated = ids.length > 1 && new Set(elevations).size > 1;
    const levels = heights.map((height, at) =>
      isStated && !Number.isNaN(elevations[at]) ? datum + elevations[at]! : height,
    );
    const rising = levels.toSorted((a, b) => a - b);
    const worlds = [...ids, ...(building === undefined ? [] : [building])].flatMap(
      (id) => worldOf(model, productsOf(model).get(id)!) ?? [],
    );
    const plans = worlds.slice(-50).map((world) => withHeight(world, 0));
    const isAlike = (a: Matrix4, b: Matrix4): boolean => matricesAgree(a, b, 1e-6, 0.01 / unit);
    const usual = plans.find(
      (plan) => plans.filter((other) => isAlike(plan, other)).length > plans.length / 2,
    );
    ids.forEach((id, at) => {
      const level = levels[at]!;
      const like = usual && withHeight(usual, level / unit);
      const next = rising.find((other) => other >= level + LEAST_STOREY) ?? Infinity;
      storeys.set(id, {
        product: productsOf(model).get(id)!,
        level,
        next,
        isAtLevel: Math.abs(level - heights[at]!) < 0.05,
        likeOthers: like && !isAlike(like, worlds[at]!) ? like : null,
      });
    });
  }
  return storeys;
});

const storeyIdsOf = perStructure(() => new Map<number, number | undefined>());

/** The storey that a product stands in, by itself or by what it is part of or fills. */
export function storeyOf(model: Model, id: number): Storey | undefined {
  const known = storeyIdsOf(model);
  const above = (each: number): number | undefined =>
    ancestorsOf(model, each).find((other) => model.isA(other, 'IfcBuildingStorey'));
  if (!known.has(id)) known.set(id, above(id) ?? above(hostsOf(model).get(id) ?? 0));
  return storeysOf(model).get(known.get(id) ?? 0);
}

/** Floors, beams and footings hang under their storey's level, and a top storey holds the roof. */
const [MOST_BELOW, MOST_ABOVE, TOP_STOREY] = [1.5, 0.5, 8];

/**
 * How far most of some bodies are above the heights that their storeys give them, or below. Those that stand on a
 * floor tell best, by their feet. Null if they are in no storey.
 */
export function riseOf(model: Model, bodies: readonly Body[]): number | null {
  const housed = bodies.filter((body) => isSolid(body) && storeyOf(model, body.id));
  const standing = housed.filter(isStanding);
  const byFeet = standing.length >= Math.min(4, housed.length / 4);
  const rises = (byFeet ? standing : housed).map(({ id, box: { min, max } }) => {
    const { level, next } = storeyOf(model, id)!;
    if (byFeet) return min.z - level;
    const top = Math.min(next, level + TOP_STOREY);
    return min.z > top + MOST_ABOVE
      ? min.z - top + LEAST_STOREY
      : max.z < level - MOST_BELOW
        ? max.z - level
        : 0;
  });
  return rises.length > 0 ? medianOf(rises) : null;
}
