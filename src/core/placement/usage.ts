import { groupBy } from '../ifc/group-by.ts';
import { perModel } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { productsOf } from '../ifc/products.ts';
import { referrersIn } from '../ifc/referrers.ts';
import { resolvePlacement } from './resolve.ts';

// The bulk of a file. Nothing in these is a placement, an operator or an offset curve.
const LEAVES =
  /^IFC(CARTESIANPOINT\w*|DIRECTION|POLYLINE|POLYLOOP|FACE|FACETEDBREP|\w+FACESET|INDEXEDPOLYCURVE|GEOMETRICREPRESENTATION\w+)$/;

const leavesOf = perModel(({ source }) => new Set(source.typeNames().filter((type) => LEAVES.test(type))));

/** Before IFC4X3, a grid placement does not name the placement that it is relative to. */
const gridPlacementsByParent = perModel((model) =>
  groupBy(model.idsOf('IfcGridPlacement'), (id) => resolvePlacement(model, id).parent?.id),
);

/** What refers to an entity. A product counts only for its placement and its shape. */
function holdersOf(model: Model, id: number): number[] {
  const type = model.source.typeOf(id);
  if (type === undefined || leavesOf(model).has(type)) return [];
  const holders = referrersIn(model.source, id).filter((other) => {
    const product = productsOf(model).get(other);
    if (!product) return true;
    return (
      product.placementId === id ||
      (product.shapeId === id && (product.placementId !== null || product.problem))
    );
  });
  const followers = gridPlacementsByParent(model).get(id);
  return followers ? [...new Set([...holders, ...followers])] : holders;
}

function* productsAbove(model: Model, ids: Iterable<number>): Generator<number> {
  const products = productsOf(model);
  const reached = new Set(ids);
  for (const id of reached) {
    if (products.has(id)) yield id;
    else for (const holder of holdersOf(model, id)) reached.add(holder);
  }
}

/** By entity: the products and the entities of their geometry and placements that refer to it. */
export function referrersOf(model: Model): Pick<ReadonlyMap<number, number[]>, 'get' | 'has'> {
  const isUsed = (id: number): boolean => !productsAbove(model, [id]).next().done;
  return {
    has: (id) => holdersOf(model, id).some(isUsed),
    get(id) {
      const holders = holdersOf(model, id).filter(isUsed);
      return holders.length > 0 ? holders : undefined;
    },
  };
}

/** The products whose position or shape depends on any of these entities, by rising id. */
export const productsUsing = (model: Model, ids: readonly number[]): number[] =>
  [...productsAbove(model, ids)].sort((a, b) => a - b);
