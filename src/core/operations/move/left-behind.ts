import type { Matrix4 } from 'three';
import { matricesAgree, product } from '../../geometry/matrices.ts';
import type { Model } from '../../ifc/model.ts';
import { placedProductsOf, productsOf, type Product } from '../../ifc/products.ts';
import { lineageOf, placementOfProduct, worldOf } from '../../placement/resolve.ts';
import type { Editor } from '../editor.ts';
import { belongingOf } from './belonging.ts';
import { isUnplaced } from './placements.ts';
import { relocate, STILL } from './relocate.ts';

/** What belongs to one of the products that move, and would not follow: it is placed some other way. */
function leftBehindAmong(model: Model, moves: (id: number) => boolean): Product[] {
  return [...productsOf(model).values()].filter(
    (each) =>
      !moves(each.id) &&
      (worldOf(model, each) ?? isUnplaced(model, each)) &&
      belongingOf(model, each.id).some(moves),
  );
}

/** What would stay behind if one IfcObjectPlacement were edited. */
export function leftBehindBy(model: Model, placementId: number): Product[] {
  const hanging = placedProductsOf(model).filter((each) =>
    lineageOf(placementOfProduct(model, each)).some(({ id }) => id === placementId),
  );
  const ids = new Set(hanging.map(({ id }) => id));
  return leftBehindAmong(model, (id) => ids.has(id));
}

/** After an edit of placements: moves what it left behind as its container moved, and returns that. */
export function bringAlong(editor: Editor): Product[] {
  const before = editor.model;
  return editor.next((later) => {
    const after = later.model;
    const distinct: Matrix4[] = [];
    const motions = new Map<number, Matrix4>();
    for (const each of placedProductsOf(before)) {
      const [from, to] = [worldOf(before, each), worldOf(after, productsOf(after).get(each.id)!)];
      if (!from || !to || matricesAgree(from, to)) continue;
      const motion = product(to, from.clone().invert());
      const known = distinct.find((other) => matricesAgree(product(other, from), to, 1e-9, 1e-6));
      motions.set(each.id, known ?? motion);
      if (!known) distinct.push(motion);
    }
    const behind = leftBehindAmong(before, (id) => motions.has(id));
    const catchingUp = new Map(
      behind.map(({ id }) => [id, motions.get(belongingOf(before, id).find((each) => motions.has(each))!)!]),
    );
    if (behind.length > 0) relocate(later, (id) => catchingUp.get(id) ?? STILL);
    return behind;
  });
}
