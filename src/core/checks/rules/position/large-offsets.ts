import type { Box3, Matrix4, Vector3 } from 'three';
import { gathered, ofType, perModel } from '../../../ifc/incremental.ts';
import { TRANSFORM_LISTINGS } from '../../../placement/transform-survey.ts';
import { orNull } from '../../../ifc/problem.ts';
import { productsOf, type Product } from '../../../ifc/products.ts';
import { claimsOf } from '../../../map/claims.ts';
import { anchorsOf, mapSizeIn } from '../../../placement/anchors.ts';
import { extentOf } from '../../../placement/extent/extent.ts';
import { resolvePlacement } from '../../../placement/resolve.ts';
import { matrixIn, isSurelyWithin } from '../../../placement/transforms.ts';
import { productsUsing } from '../../../placement/usage.ts';

/** The largest coordinate, in the project's unit. */
export const reachOf = ({ x, y, z }: Vector3): number => Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
export const reachOfBox = ({ min, max }: Box3): number => Math.max(reachOf(min), reachOf(max));
export const reachOfOrigin = ({ elements }: Matrix4): number =>
  Math.max(Math.abs(elements[12]!), Math.abs(elements[13]!), Math.abs(elements[14]!));

const LARGE = TRANSFORM_LISTINGS.map((listing) =>
  gathered(listing, (model, id): [number, number] | null => {
    const least = mapSizeIn(model);
    const frame = isSurelyWithin(model, id, least) ? null : orNull(() => matrixIn(model, id));
    return frame && reachOfOrigin(frame) >= least ? [id, reachOfOrigin(frame)] : null;
  }),
);

/** The axis placements and operators whose origin is map-sized, with its reach. Most files have none. */
export const largeOffsetsOf = perModel(
  (model): ReadonlyMap<number, number> => new Map(LARGE.flatMap((listing) => listing(model))),
);

const largeInPlacementsOf = gathered(ofType('IfcObjectPlacement'), (model, id) => {
  const { valueId } = resolvePlacement(model, id);
  return largeOffsetsOf(model).has(valueId) && valueId;
});

/**
 * The products that seem near the origin by their first point, though their shape holds a map-sized offset.
 * Only their whole extent tells whether it carries them away or is undone.
 */
export const hiddenOffsetsOf = perModel((model): { element: Product; box: Box3 }[] => {
  const inShapes = new Set(largeOffsetsOf(model).keys());
  if (inShapes.size === 0) return [];
  inShapes.delete(claimsOf(model).wcs?.id ?? -1);
  for (const id of largeInPlacementsOf(model)) inShapes.delete(id);
  if (inShapes.size === 0) return [];
  const least = mapSizeIn(model);
  const near = new Set(
    anchorsOf(model).flatMap(({ element, point }) => (reachOf(point) < least ? element.id : [])),
  );
  if (near.size === 0) return [];
  return productsUsing(model, [...inShapes]).flatMap((id) => {
    const element = productsOf(model).get(id)!;
    const box = near.has(id) && extentOf(model, element);
    return box ? { element, box } : [];
  });
});
