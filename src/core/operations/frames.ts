import type { Matrix4 } from 'three';
import { translationOf } from '../geometry/matrices.ts';
import { placementOf, type Placement3D } from '../geometry/transform.ts';
import { readEntity } from '../ifc/entities/read.ts';
import type { ResolvedPlacement } from '../placement/resolve.ts';
import { Reference } from '../step/values.ts';
import type { Editor } from './editor.ts';

/** Beyond this, a double no longer holds a position to a hundredth of a millimetre. */
const MAX_OPTION = 1e10;

export const isUsable = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) <= MAX_OPTION;

/** Drops the digits that arithmetic with numbers as large as `size` has made up. */
export function denoised(value: number, size = value): number {
  const digits = Math.ceil(Math.log10(Math.max(Math.abs(size), Math.abs(value), 1)));
  return Number(value.toFixed(Math.max(0, 14 - digits))) + 0;
}

/** The placement of a frame, with 0 where a quarter turn leaves 6e-17. `size` is that of the lengths it came from. */
export function tidyPlacementOf(frame: Matrix4, size = 0): Placement3D {
  const placement = placementOf(frame);
  const reach = Math.max(size, translationOf(frame).length());
  const tidyAxis = (axis: readonly number[] | null): number[] | null =>
    axis && axis.map((value) => Number(value.toFixed(15)) + 0);
  return {
    ...placement,
    Location: placement.Location.map((value) => denoised(value, reach)),
    Axis: tidyAxis(placement.Axis),
    RefDirection: tidyAxis(placement.RefDirection),
  };
}

/** Gives a local placement another frame. What stays as it is keeps its lines. */
export function setLocalFrame(
  editor: Editor,
  { id, valueId, local }: ResolvedPlacement,
  frame: Matrix4,
  size = translationOf(local!).length(),
): void {
  const current = readEntity(editor.model, valueId);
  const keepsAxes = frame.elements
    .slice(0, 12)
    .every((value, index) => Math.abs(value - local!.elements[index]!) < 1e-12);
  if (keepsAxes && translationOf(frame).distanceTo(translationOf(local!)) <= size * 1e-14) return;
  const tidy = tidyPlacementOf(frame, size);
  const next =
    keepsAxes && current.type === 'IfcAxis2Placement3D'
      ? { ...(current as Placement3D), Location: tidy.Location }
      : tidy;
  const changed = editor.update(valueId, next, editor.isShared(valueId));
  if (changed !== valueId) editor.set(id, { RelativePlacement: new Reference(changed) });
}

/** Changes the last attribute of a linear placement, in every draft of the schema its CartesianPosition. */
export function setCartesianPosition(editor: Editor, id: number, frame: Matrix4): void {
  const last = editor.attributes(id).length - 1;
  editor.setAt(id, new Map([[last, editor.write(tidyPlacementOf(frame))]]));
}
