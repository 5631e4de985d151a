import { Matrix4 } from 'three';
import { product, translationOf } from '../../geometry/matrices.ts';
import type { Model } from '../../ifc/model.ts';
import { placementOwnersOf, type Product } from '../../ifc/products.ts';
import type { ResolvedPlacement } from '../../placement/resolve.ts';
import { Reference } from '../../step/values.ts';
import type { Editor } from '../editor.ts';
import { setCartesianPosition, setLocalFrame, tidyPlacementOf } from '../frames.ts';
import { analysisModelsOf } from './analysis-models.ts';
import { placementsInUse, placeTheUnplaced, takesParent } from './placements.ts';

export const STILL = new Matrix4();

/**
 * How each product is to move, in project coordinates. Those that move together get the very same matrix. `STILL`
 * holds one where it is, and null lets it go wherever its placement takes it.
 */
export type Motions = (id: number) => Matrix4 | null;

/** The motion of each placement: its owner's, or that of all that hangs from it, or else its parent's. */
function planOf(model: Model, motions: Motions): Map<ResolvedPlacement, Matrix4> {
  const placements = placementsInUse(model);
  const asked = new Map<ResolvedPlacement, Matrix4>();
  const below = new Map<ResolvedPlacement | null, Set<Matrix4>>();
  for (const placement of placements.toReversed()) {
    const owners = placementOwnersOf(model).get(placement.id);
    const under = [...(below.get(placement) ?? [])];
    const analyses = analysisModelsOf(model).filter(({ placementId }) => placementId === placement.id);
    const own = (owners ?? analyses).map(({ id }) => motions(id)).find(Boolean);
    const motion = own ?? (!owners && under.length === 1 ? under[0] : null);
    if (motion) asked.set(placement, motion);
    const siblings = below.get(placement.parent) ?? new Set();
    for (const each of motion ? [motion] : under) siblings.add(each);
    below.set(placement.parent, siblings);
  }
  const plan = new Map<ResolvedPlacement, Matrix4>();
  for (const placement of placements)
    plan.set(placement, asked.get(placement) ?? (placement.parent ? plan.get(placement.parent)! : STILL));
  return plan;
}

function carryOut(editor: Editor, motions: Motions): Product[] {
  const { model } = editor;
  const plan = planOf(model, motions);
  const freed: Product[] = [];
  for (const [placement, motion] of plan) {
    const { id, parent, world } = placement;
    const carried = parent ? plan.get(parent)! : STILL;
    const size = Math.max(translationOf(world!).length(), translationOf(motion).length());
    const frameUnder = (own: Matrix4): Matrix4 =>
      parent ? product(carried, parent.world!).invert().multiply(own).multiply(world!) : product(own, world!);
    const valuesUnder = (own: Matrix4): (Reference | null)[] => [
      parent && new Reference(parent.id),
      editor.write(tidyPlacementOf(frameUnder(own), size)),
    ];
    const owners = placementOwnersOf(model).get(id) ?? [];
    for (const owner of owners) {
      const own = motions(owner.id) ?? motion;
      if (own !== motion)
        editor.set(owner.id, { ObjectPlacement: editor.add('IfcLocalPlacement', valuesUnder(own)) });
    }
    if (motion === carried) continue;
    if (model.isA(id, 'IfcLocalPlacement')) setLocalFrame(editor, placement, frameUnder(motion), size);
    else if (model.isA(id, 'IfcLinearPlacement') && !takesParent(model, id))
      setCartesianPosition(editor, id, frameUnder(motion));
    else {
      editor.replace(id, 'IfcLocalPlacement', valuesUnder(motion));
      freed.push(...owners);
    }
  }
  return freed;
}

/**
 * Moves products, changing a placement only where it must move otherwise than its parent. Returns those that had
 * to leave their grid or alignment for a local placement, because only one of the two moved.
 */
export function relocate(editor: Editor, motions: Motions): Product[] {
  placeTheUnplaced(editor, ({ id }) => (motions(id) ?? STILL) !== STILL);
  return editor.next((placed) => carryOut(placed, motions));
}
