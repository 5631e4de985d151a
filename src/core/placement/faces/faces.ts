import type { Matrix4 } from 'three';
import { product as multiply } from '../../geometry/matrices.ts';
import { joined, transformed, type Triangles } from '../../geometry/solids/triangles.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import type { Product } from '../../ifc/products.ts';
import { frameOf, isLines } from '../extent/extent.ts';
import { bodyOf, shapeOf, type Representation } from '../mapping.ts';
import { itemTriangles } from './items.ts';

/** A representation item that is not mapped, and the way from its coordinates. */
export interface PlacedItem {
  id: number;
  matrix: Matrix4;
}

/** The items of a product's Body with mapped items expanded, through `frame` from the product's own coordinates. */
export function placedItemsOf(model: Model, product: Product, frame: Matrix4): PlacedItem[] {
  const placed: PlacedItem[] = [];
  const walk = ({ solids, items }: Representation, matrix: Matrix4): void => {
    for (const id of solids) placed.push({ id, matrix });
    for (const item of items) walk(item.mapped, multiply(matrix, item.matrix));
  };
  if (!isLines(model, product)) for (const body of bodyOf(shapeOf(model, product))) walk(body, frame);
  return placed;
}

export interface Faces {
  triangles: Triangles;
  /** The items whose faces are not among them: round solids, curves, and what is damaged or too much. */
  others: PlacedItem[];
}

/** Of one product. Maps can multiply a small file past any memory. */
const MAX_TRIANGLES = 2_000_000;

/**
 * A product's faces in project coordinates, or in those that `outer` leads to from there. Curves are coarse, and
 * openings and subtracted solids are not cut out. Null if its placement is broken.
 */
export function facesOf(model: Model, product: Product, outer?: Matrix4): Faces | null {
  const frame = orNull(() => frameOf(model, product, outer));
  if (!frame) return null;
  const [parts, others]: [Triangles[], PlacedItem[]] = [[], []];
  let count = 0;
  for (const item of placedItemsOf(model, product, frame)) {
    const own = count < MAX_TRIANGLES && orNull(() => itemTriangles(model, item.id));
    if (own) count += parts[parts.push(transformed(own, item.matrix)) - 1]!.length / 9;
    else others.push(item);
  }
  return { triangles: joined(parts), others };
}
