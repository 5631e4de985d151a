import type { Matrix4 } from 'three';
import { matricesAgree } from '../geometry/matrices.ts';
import type { Model } from '../ifc/model.ts';
import { instancesOf, shapeOf } from '../placement/mapping.ts';
import { worldOf } from '../placement/resolve.ts';
import { productsUsing } from '../placement/usage.ts';
import { placedProductsOf, productsOf } from '../ifc/products.ts';
import { relationsOf } from '../ifc/spatial.ts';
import type { Patch } from '../step/patch.ts';

const same = (first?: Matrix4 | null, second?: Matrix4 | null): boolean =>
  first && second ? matricesAgree(first, second, 1e-12, 1e-9) : !first && !second;

/** The products that have to be drawn again after edits, or under another reading. */
export function changedProducts(original: Model, edited: Model, patches: readonly Patch[]): number[] {
  const worldIn = (model: Model, id: number): Matrix4 | null => {
    const element = productsOf(model).get(id);
    return element ? worldOf(model, element) : null;
  };
  const changed = new Set<number>();
  for (const element of placedProductsOf(edited)) {
    const before = productsOf(original).get(element.id) ?? element;
    const [was, now] = [instancesOf(shapeOf(original, before)), instancesOf(shapeOf(edited, element))];
    const sameInstances =
      was.length === now.length && now.every(({ matrix }, index) => same(matrix, was[index]?.matrix));
    if (!sameInstances || !same(worldIn(original, element.id), worldIn(edited, element.id)))
      changed.add(element.id);
  }
  // A fix can also change a placement inside a solid, which no chain shows.
  const inSolids = patches.filter(
    ({ id, type }) => original.has(id) && /^IFC(AXIS2PLACEMENT\dD|CARTESIANTRANSFORMATION)/.test(type),
  );
  if (inSolids.length > 0)
    for (const id of productsUsing(
      edited,
      inSolids.map((patch) => patch.id),
    ))
      changed.add(id);
  for (const { whole, parts } of relationsOf(edited, 'IfcRelVoidsElement'))
    if (parts.some((id) => changed.has(id))) changed.add(whole);
  return [...changed];
}
