import { Box3, type Matrix4 } from 'three';
import { IDENTITY, product as multiply } from '../../geometry/matrices.ts';
import { Prism, type PlanPoint } from '../../geometry/solids/hull.ts';
import { perEntity, perModel } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { attempt, IfcProblem, orNull } from '../../ifc/problem.ts';
import { productsOf, type Product } from '../../ifc/products.ts';
import { alignmentAround } from '../curve-alignments.ts';
import { lineworkOf } from '../linework.ts';
import { bodyOf, representationIn, shapeOf, type Representation } from '../mapping.ts';
import { placementOfProduct } from '../resolve.ts';
import { cloudOf, itemCloud, type Cloud } from './items.ts';

export type { PlanPoint };

type Visit = (cloud: Cloud, matrix: Matrix4) => void;

/** What visiting one mapped item costs, counted in points. */
const INSTANCE_COST = 100;
/** Past this cost, the maps of a representation stand in as the prisms around them. */
const MAX_EXACT_COST = 500_000;

const costOf = perEntity((model, id): number => {
  const { solids, items } = representationIn(model, id);
  return (
    solids.reduce((sum, solid) => sum + itemCloud(model, solid).length / 3, 0) +
    items.reduce((sum, { mapped }) => sum + INSTANCE_COST + costOf(model, mapped.id), 0)
  );
});

function forEachPoint(
  cloud: Cloud,
  { elements: m }: Matrix4,
  add: (x: number, y: number, z: number) => void,
): void {
  for (let at = 0; at < cloud.length; at += 3) {
    const x = cloud[at]!;
    const y = cloud[at + 1]!;
    const z = cloud[at + 2]!;
    add(
      m[0]! * x + m[4]! * y + m[8]! * z + m[12]!,
      m[1]! * x + m[5]! * y + m[9]! * z + m[13]!,
      m[2]! * x + m[6]! * y + m[10]! * z + m[14]!,
    );
  }
}

function prismOf(walk: (visit: Visit) => void): Prism {
  const prism = new Prism();
  walk((cloud, matrix) => forEachPoint(cloud, matrix, (x, y, z) => prism.add(x, y, z)));
  return prism;
}

function boxOf(walk: (visit: Visit) => void): Box3 {
  const box = new Box3();
  const { min, max } = box;
  const add = (x: number, y: number, z: number): void => {
    min.set(Math.min(min.x, x), Math.min(min.y, y), Math.min(min.z, z));
    max.set(Math.max(max.x, x), Math.max(max.y, y), Math.max(max.z, z));
  };
  walk((cloud, matrix) => forEachPoint(cloud, matrix, add));
  return box;
}

const standIn = perEntity((model, id): Cloud =>
  cloudOf(
    prismOf((visit) => walkRepresentation(model, representationIn(model, id), IDENTITY, visit)).corners(),
  ),
);

function walkRepresentation(
  model: Model,
  representation: Representation,
  matrix: Matrix4,
  visit: Visit,
): void {
  const { id, solids, items, problem } = representation;
  if (problem) throw problem;
  for (const solid of solids) visit(itemCloud(model, solid), matrix);
  const isExact = items.length === 0 || costOf(model, id) <= MAX_EXACT_COST;
  for (const item of items) {
    if (isExact) walkRepresentation(model, item.mapped, multiply(matrix, item.matrix), visit);
    else visit(standIn(model, item.mapped.id), multiply(matrix, item.matrix));
  }
}

/** The shapes of an alignment's segments are graphs at the origin, and a grid's lines are not in its shape. */
export const isLines = (model: Model, { id, type }: Product): boolean =>
  type === 'IfcGrid' ||
  type === 'IfcAlignment' ||
  (model.isA(id, 'IfcLinearElement') && alignmentAround(model, id) !== null);

function walkShape(model: Model, product: Product, matrix: Matrix4, visit: Visit): void {
  const shape = shapeOf(model, product);
  if (shape.problem && shape.representations.length === 0) throw shape.problem;
  if (!isLines(model, product)) {
    for (const representation of bodyOf(shape)) walkRepresentation(model, representation, matrix, visit);
    return;
  }
  const world = placementOfProduct(model, product)?.world ?? IDENTITY;
  const { lines, problems } = lineworkOf(model, product, world);
  if (problems[0] && lines.length === 0) throw problems[0];
  for (const { points } of lines) visit(points, multiply(matrix, world.clone().invert()));
}

/** Object to project coordinates, and on through `outer`. A shape with no placement is in project coordinates. */
export function frameOf(model: Model, product: Product, outer?: Matrix4): Matrix4 {
  const placement = placementOfProduct(model, product);
  const problem = placement ? placement.problem : product.problem;
  if (problem) throw problem;
  const world = placement?.world ?? IDENTITY;
  return outer ? multiply(outer, world) : world;
}

/** A box, or why there is none. Both are null for a product without geometry. */
export interface Bounded {
  box: Box3 | null;
  problem: IfcProblem | null;
}

function bounded(model: Model, product: Product, frame: () => Matrix4): Bounded {
  if (product.shapeId === null && !isLines(model, product)) return { box: null, problem: null };
  const box = attempt(product.id, () => boxOf((visit) => walkShape(model, product, frame(), visit)));
  if (box instanceof IfcProblem) return { box: null, problem: box };
  if (box.isEmpty()) return { box: null, problem: null };
  if (Number.isFinite(box.min.distanceToSquared(box.max) + box.min.lengthSq())) return { box, problem: null };
  const message = `The coordinates of ${model.label(product.id)} are too large to compute.`;
  return { box: null, problem: new IfcProblem('invalid-geometry', product.id, message) };
}

/**
 * The box around a product's Body, or else around its other shapes: in project coordinates, or in those that `outer`
 * leads to from there. Vertices are transformed, not a box, so it is tight in any frame. Never throws.
 */
export const boundsOf = (model: Model, product: Product, outer?: Matrix4): Bounded =>
  bounded(model, product, () => frameOf(model, product, outer));

export const extentOf = (model: Model, product: Product, outer?: Matrix4): Box3 | null =>
  boundsOf(model, product, outer).box;

/** The same in the product's own coordinates, or those that `frame` leads to. It needs no placement. */
export const ownExtentOf = (model: Model, product: Product, frame: Matrix4 = IDENTITY): Box3 | null =>
  bounded(model, product, () => frame).box;

/** Of one representation item that is not mapped, through `frame`. */
export const itemExtentOf = (model: Model, id: number, frame: Matrix4 = IDENTITY): Box3 | null =>
  orNull(() => boxOf((visit) => visit(itemCloud(model, id), frame)));

/** By product id, for all that have one. It reads all geometry once; the boxes are shared, and must not be changed. */
export const extentsOf = perModel((model): ReadonlyMap<number, Box3> => {
  const extents = new Map<number, Box3>();
  for (const product of productsOf(model).values()) {
    const box = extentOf(model, product);
    if (box) extents.set(product.id, box);
  }
  return extents;
});

/** The products that make up a model's extent: all that have one, but for openings, which overshoot what they cut. */
export const boundedProductsOf = perModel((model): Product[] => {
  const all = [...extentsOf(model).keys()].map((id) => productsOf(model).get(id)!);
  const solid = all.filter(({ id }) => !model.isA(id, 'IfcFeatureElementSubtraction'));
  return solid.length > 0 ? solid : all;
});

export function modelExtentOf(model: Model, outer?: Matrix4): Box3 | null {
  const whole = new Box3();
  for (const product of boundedProductsOf(model)) {
    const box = outer ? extentOf(model, product, outer) : extentsOf(model).get(product.id);
    if (box) whole.union(box);
  }
  return whole.isEmpty() ? null : whole;
}

/** The convex hull in plan of some products together, anticlockwise; empty if none can be bounded. */
export function outlineOf(model: Model, products: readonly Product[], outer?: Matrix4): PlanPoint[] {
  return prismOf((visit) => {
    for (const product of products)
      orNull(() => walkShape(model, product, frameOf(model, product, outer), visit));
  }).outline();
}
