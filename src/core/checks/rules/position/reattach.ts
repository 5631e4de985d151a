import { product } from '../../../geometry/matrices.ts';
import { placementOwnersOf, type Product } from '../../../ifc/products.ts';
import type { Editor } from '../../../operations/editor.ts';
import { setLocalFrame } from '../../../operations/frames.ts';
import { placementOfProduct, type ResolvedPlacement } from '../../../placement/resolve.ts';
import { Reference } from '../../../step/values.ts';

/** Makes a product's local placement relative to another. It stays where it is, or else keeps its own numbers. */
export function reattach(editor: Editor, element: Product, parent: ResolvedPlacement, stays: boolean): void {
  const { model } = editor;
  const placement = placementOfProduct(model, element)!;
  // The others that share the placement may belong elsewhere.
  const isShared = placementOwnersOf(model).get(placement.id)!.length > 1;
  const id = editor.set(placement.id, { PlacementRelTo: new Reference(parent.id) }, isShared);
  if (isShared) editor.set(element.id, { ObjectPlacement: new Reference(id) });
  const local = product(parent.world!.clone().invert(), placement.world!);
  if (stays && !local.equals(placement.local!))
    setLocalFrame(editor, { ...placement, id, local: placement.local }, local);
}
