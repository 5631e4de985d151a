import type { Matrix4 } from 'three';
import { matricesAgree } from '../geometry/matrices.ts';
import type { Model } from '../ifc/model.ts';
import { instancesOf, shapeOf } from '../placement/mapping.ts';
import { worldOf } from '../placement/resolve.ts';
import { forEachReference } from '../step/references.ts';
import { productsUsing, referrersOf } from '../placement/usage.ts';
import { placedProductsOf, productsOf } from '../ifc/products.ts';
import { relationsOf } from '../ifc/spatial.ts';
import type { Patch } from '../step/patch.ts';

const same = (first?: Matrix4 | null, second?: Matrix4 | null): boolean =>
  first && second ? matricesAgree(first, second, 1e-12, 1e-9) : !first && !second;

const GEOMETRY = ['IfcRepresentationItem', 'IfcProfileDef', 'IfcRepresentation', 'IfcProductRepresentation'];

/** Those with a patch somewhere inside their shape or their placement. */
function reshapedProducts(model: Model, patches: readonly Patch[]): number[] {
  const patched = new Set(
    patches.map(({ id }) => id).filter((id) => GEOMETRY.some((type) => model.isA(id, type))),
  );
  if (patched.size === 0) return [];
  // Points and directions are too many to be indexed, so their placements and operators are searched for.
  const holders = [...referrersOf(model).keys()].filter((id) => {
    let holds = false;
    if (model.isA(id, 'IfcPlacement') || model.isA(id, 'IfcCartesianTransformationOperator'))
      forEachReference(model.source.statement(id), (part) => (holds = patched.has(part)));
    return holds;
  });
  return productsUsing(model, [...patched, ...holders]);
}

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
  for (const id of reshapedProducts(edited, patches)) changed.add(id);
  for (const { whole, parts } of relationsOf(edited, 'IfcRelVoidsElement'))
    if (parts.some((id) => changed.has(id))) changed.add(whole);
  return [...changed];
}
