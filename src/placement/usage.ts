import { forEachReference } from '../step/references.ts';
import { perModel, type Model } from '../ifc/model.ts';
import { placedProductsOf, productsOf } from '../ifc/products.ts';
import { placementOfProduct } from './resolve.ts';

// The bulk of a file. Nothing in these is a placement, an operator or an offset curve.
const LEAVES =
  /^IFC(CARTESIANPOINT\w*|DIRECTION|POLYLINE|POLYLOOP|FACE|FACETEDBREP|\w+FACESET|INDEXEDPOLYCURVE|GEOMETRICREPRESENTATION\w+)$/;

/** By entity: the products and the entities of their geometry and placements that refer to it. */
export const referrersOf = perModel((model): ReadonlyMap<number, number[]> => {
  const { source } = model;
  const leaves = new Set(source.typeNames().filter((type) => LEAVES.test(type)));
  const referrers = new Map<number, number[]>();
  const pending: number[] = [];
  const link = (from: number, to: number | null): void => {
    const type = to === null ? undefined : source.typeOf(to);
    if (to === null || type === undefined || leaves.has(type)) return;
    const known = referrers.get(to);
    if (known) known.push(from);
    else {
      referrers.set(to, [from]);
      pending.push(to);
    }
  };
  for (const product of placedProductsOf(model)) {
    link(product.id, product.placementId);
    link(product.id, product.shapeId);
    // Before IFC4X3, a grid placement does not name the placement that it is relative to.
    const placement = placementOfProduct(model, product);
    if (placement?.parent && source.typeOf(placement.id) === 'IFCGRIDPLACEMENT')
      link(placement.id, placement.parent.id);
  }
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    const from = id;
    forEachReference(source.statement(id), (to) => link(from, to));
  }
  return referrers;
});

/** The products whose position or shape depends on any of these entities, by rising id. */
export function productsUsing(model: Model, ids: readonly number[]): number[] {
  const [referrers, products] = [referrersOf(model), productsOf(model)];
  const reached = new Set(ids);
  const found: number[] = [];
  for (const id of reached) {
    if (products.has(id)) found.push(id);
    else for (const referrer of referrers.get(id) ?? []) reached.add(referrer);
  }
  return found.sort((a, b) => a - b);
}
