import type { Matrix4 } from 'three';
import { matricesAgree } from '../../core/geometry/matrices.ts';
import { gathered, perModel, type Listing } from '../../core/ifc/incremental.ts';
import type { Model } from '../../core/ifc/model.ts';
import { instancesOf, shapeOf } from '../../core/placement/mapping.ts';
import { worldOf } from '../../core/placement/resolve.ts';
import { referrersIn } from '../../core/ifc/referrers.ts';
import { productsUsing } from '../../core/placement/usage.ts';
import { placedProductsOf, productsOf } from '../../core/ifc/products.ts';
import { relationsOf } from '../../core/ifc/spatial.ts';
import type { Patch } from '../../core/step/patch.ts';

const same = (first?: Matrix4 | null, second?: Matrix4 | null): boolean =>
  first && second ? matricesAgree(first, second, 1e-12, 1e-9) : !first && !second;

const GEOMETRY = ['IfcRepresentationItem', 'IfcProfileDef', 'IfcRepresentation', 'IfcProductRepresentation'];

/** Those with a patch somewhere inside their shape or their placement. */
function reshapedProducts(model: Model, patches: readonly Patch[]): number[] {
  const patched = patches.map(({ id }) => id).filter((id) => GEOMETRY.some((type) => model.isA(id, type)));
  // A point or a direction counts through the placement or operator that holds it.
  const holders = patched
    .flatMap((id) => referrersIn(model.source, id))
    .filter((id) => model.isA(id, 'IfcPlacement') || model.isA(id, 'IfcCartesianTransformationOperator'));
  return productsUsing(model, [...patched, ...holders]);
}

/** The placed products that stand elsewhere, or whose mapped items do. */
const movedProductsOf = perModel((original): Listing<number> =>
  gathered(placedProductsOf, (edited, element) => {
    const before = productsOf(original).get(element.id);
    if (before === element) return null;
    const [was, now] = [
      instancesOf(shapeOf(original, before ?? element)),
      instancesOf(shapeOf(edited, element)),
    ];
    const sameInstances =
      was.length === now.length && now.every(({ matrix }, index) => same(matrix, was[index]?.matrix));
    return (
      (!sameInstances || !same(before && worldOf(original, before), worldOf(edited, element))) && element.id
    );
  }),
);

/** The products that have to be drawn again after edits, or under another reading. */
export function changedProducts(original: Model, edited: Model, patches: readonly Patch[]): number[] {
  const changed = new Set(movedProductsOf(original)(edited));
  for (const id of reshapedProducts(edited, patches)) changed.add(id);
  for (const { whole, parts } of relationsOf(edited, 'IfcRelVoidsElement'))
    if (parts.some((id) => changed.has(id))) changed.add(whole);
  return [...changed];
}
