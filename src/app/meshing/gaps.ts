import { Matrix4 } from 'three';
import { product } from '../../core/geometry/matrices.ts';
import type { Model } from '../../core/ifc/model.ts';
import type { Product } from '../../core/ifc/products.ts';
import { relationsOf } from '../../core/ifc/spatial.ts';
import { isLinework } from '../../core/placement/line-items.ts';
import { bodyOf, shapeOf, type Representation } from '../../core/placement/mapping.ts';

/** An item of which nothing is drawn, though the rest of its element is. */
export interface Gap {
  item: number;
  /** From its coordinates to the element's. */
  matrix: Matrix4;
}

const MAX_GAPS = 200;

/** Finds the gaps of elements that have some triangles. It reads no geometry. */
export function gapFinder(
  model: Model,
  hasTriangles: (item: number) => boolean,
): (element: Product) => Gap[] {
  const hosts = new Set(relationsOf(model, 'IfcRelVoidsElement').map(({ whole }) => whole));
  const isLost = (item: number): boolean => !hasTriangles(item) && !isLinework(model, item);
  const anywhere = (test: (item: number) => boolean): ((representation: Representation) => boolean) => {
    const known = new Map<Representation, boolean>();
    const has = (one: Representation): boolean => {
      if (!known.has(one)) {
        known.set(one, false);
        known.set(one, one.solids.some(test) || one.items.some(({ mapped }) => has(mapped)));
      }
      return known.get(one)!;
    };
    return has;
  };
  const [hasLost, hasDrawn] = [anywhere(isLost), anywhere(hasTriangles)];

  return (element) => {
    const shape = shapeOf(model, element);
    // An opening may rightly leave nothing of an item, and a broken shape is accounted for already.
    if (hosts.has(element.id) || shape.problem) return [];
    const body = bodyOf(shape);
    // With none of its items known by id, the triangles could be of any of them.
    if (!body.some(hasLost) || !body.some(hasDrawn)) return [];
    const gaps: Gap[] = [];
    const gather = ({ solids, items }: Representation, matrix: Matrix4): void => {
      for (const item of solids.filter(isLost)) if (gaps.length < MAX_GAPS) gaps.push({ item, matrix });
      for (const { mapped, matrix: inner } of items)
        if (gaps.length < MAX_GAPS && hasLost(mapped)) gather(mapped, product(matrix, inner));
    };
    for (const representation of body) gather(representation, new Matrix4());
    return gaps;
  };
}
