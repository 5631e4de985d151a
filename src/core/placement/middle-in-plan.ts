import { Vector3 } from 'three';
import { convexHull, type PlanPoint } from '../geometry/solids/hull.ts';
import { toTriple, type Triple } from '../geometry/vectors.ts';
import { perModel } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { anchorsOf, middleOfModel } from './anchors.ts';
import { boundedProductsOf, outlineOf } from './extent/extent.ts';

/** Past this many elements, a point of each outlines the model as well as all their vertices, and far sooner. */
const MAX_OUTLINED = 10_000;

/** The convex hull in plan of some elements, by default all, in project coordinates. It has at least one point. */
export function hullOfElements(model: Model, ids?: ReadonlySet<number>): PlanPoint[] {
  const products = boundedProductsOf(model).filter(({ id }) => ids?.has(id) ?? true);
  const exact = products.length <= MAX_OUTLINED ? outlineOf(model, products) : [];
  const anchors = anchorsOf(model).filter(({ element }) => ids?.has(element.id) ?? true);
  const outline =
    exact.length > 0
      ? exact
      : convexHull(anchors.map(({ point }) => point)).map(({ x, y }): PlanPoint => [x, y]);
  return outline.length > 0 ? outline : [[0, 0]];
}

export const hullOfModel = perModel((model) => hullOfElements(model));

/**
 * The centre of area of the hull around an outline. Unlike the middle of a box, it stays the same point of a building
 * that is turned.
 */
export function middleOfOutline(outline: readonly PlanPoint[], height: number): Vector3 {
  const [first = new Vector3(0, 0, height), ...others] = convexHull(
    outline.map(([x, y]) => new Vector3(x, y, height)),
  );
  // From the first corner, since products of map coordinates would lose the digits that matter.
  const arms = others.map((corner) => corner.sub(first));
  const sum = new Vector3();
  let area = 0;
  for (const [index, arm] of arms.slice(1).entries()) {
    const part = arms[index]!.clone().cross(arm).z;
    sum.addScaledVector(arms[index]!.clone().add(arm), part / 3);
    area += part;
  }
  return first.add(area > 0 ? sum.divideScalar(area) : (arms[0]?.divideScalar(2) ?? sum));
}

/** What people are shown as "its middle", in project coordinates. It reads all the geometry, which `middleOfModel` does not. */
export const middleInPlan = perModel((model): Triple =>
  toTriple(middleOfOutline(hullOfModel(model), middleOfModel(model).z)),
);
