import type { Model } from '../ifc/model.ts';
import { lineageOf, placementOfProduct, type ResolvedPlacement } from '../placement/resolve.ts';
import { placedProductsOf } from '../ifc/products.ts';

export { setLocalFrame } from './frames.ts';
export { moveModel } from './move/move.ts';

/** The placements that products hang from, and that are relative to nothing. */
export function rootPlacementsOf(model: Model): ResolvedPlacement[] {
  const roots = placedProductsOf(model).map((element) =>
    lineageOf(placementOfProduct(model, element)).at(-1),
  );
  return [...new Set(roots)].filter((root): root is ResolvedPlacement => Boolean(root?.world));
}
