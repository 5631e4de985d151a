import type { Matrix4 } from 'three';
import { product } from '../geometry/matrices.ts';
import { placementOf, type Placement3D } from '../geometry/transform.ts';
import { Reference } from '../step/values.ts';
import { readEntity } from '../ifc/entities/read.ts';
import type { Model } from '../ifc/model.ts';
import { lineageOf, placementOfProduct, type ResolvedPlacement } from '../placement/resolve.ts';
import { placedProductsOf } from '../ifc/products.ts';
import type { Editor } from './editor.ts';

/** The placements that products hang from, and that are relative to nothing. */
export function rootPlacementsOf(model: Model): ResolvedPlacement[] {
  const roots = placedProductsOf(model).map((element) =>
    lineageOf(placementOfProduct(model, element)).at(-1),
  );
  return [...new Set(roots)].filter((root): root is ResolvedPlacement => Boolean(root?.world));
}

/** Gives a local placement another frame. Axes that stay as they are keep their lines. */
export function setLocalFrame(
  editor: Editor,
  { id, valueId, local }: ResolvedPlacement,
  frame: Matrix4,
): void {
  const current = readEntity(editor.model, valueId);
  const keepsAxes =
    current.type === 'IfcAxis2Placement3D' &&
    frame.elements.slice(0, 12).every((value, index) => Math.abs(value - local!.elements[index]!) < 1e-12);
  const next: Placement3D = keepsAxes
    ? { ...(current as Placement3D), Location: placementOf(frame).Location }
    : placementOf(frame);
  const changed = editor.update(valueId, next, editor.isShared(valueId));
  if (changed !== valueId) editor.set(id, { RelativePlacement: new Reference(changed) });
}

/** Turns and moves the whole model within its project coordinates. */
export function moveModel(editor: Editor, motion: Matrix4): void {
  const { model } = editor;
  let common: Reference | undefined;
  for (const root of rootPlacementsOf(model)) {
    if (model.isA(root.id, 'IfcLocalPlacement')) setLocalFrame(editor, root, product(motion, root.local!));
    else
      editor.set(root.id, {
        PlacementRelTo: (common ??= editor.add('IfcLocalPlacement', [
          null,
          editor.write(placementOf(motion)),
        ])),
      });
  }
}
