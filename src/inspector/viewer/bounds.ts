import type { Box3 } from 'three';
import { Vector3 } from 'three';
import type { ModelState } from '../model-state.ts';

/** Of elements as they are now: an edited one counts where the edit has put it. */
export function boundsOf(
  { drawing, revised }: Pick<ModelState, 'drawing' | 'revised'>,
  includes: (element: number) => boolean,
): Box3 {
  return drawing.bounds((id) => includes(id) && !revised.ids.has(id)).union(revised.drawing.bounds(includes));
}

/** Room around a box, and some size for one that is just a point. */
export function padded(box: Box3, metresPerUnit: number, share = 0.1): Box3 {
  return box.isEmpty()
    ? box
    : box.clone().expandByScalar(Math.max(box.getSize(new Vector3()).length() * share, 0.3 / metresPerUnit));
}
