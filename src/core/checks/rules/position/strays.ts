import { Box3, Vector3 } from 'three';
import { ranked } from '../../../geometry/median.ts';
import { perModel } from '../../../ifc/incremental.ts';
import { anchorsOf, middleOfModel, type Anchor } from '../../../placement/anchors.ts';
import { metresPerUnit } from '../../../ifc/units.ts';

const MIN_GAP_METRES = 250;
const MIN_GAP_RATIO = 10;

export interface Stray extends Anchor {
  /** From the middle of the model. */
  metres: number;
}

/** The few elements beyond a wide empty ring around all the others. A long road has no such ring. */
export const straysOf = perModel((model): Stray[] => {
  const unit = metresPerUnit(model);
  const box = new Box3();
  for (const { point } of anchorsOf(model)) box.expandByPoint(point);
  // Most models are smaller than the gap, and need no sorting to tell.
  if (box.getSize(new Vector3()).length() * unit < MIN_GAP_METRES) return [];
  const centre = middleOfModel(model);
  const anchors = anchorsOf(model).filter(({ element }) => model.isA(element.id, 'IfcElement'));
  const metresOf = ({ point }: Anchor): number => point.distanceTo(centre) * unit;
  const sorted = new Float64Array(anchors.map(metresOf));
  const most = Math.min(Math.max(3, Math.floor(sorted.length / 10)), Math.ceil(sorted.length / 2) - 1);
  if (most < 1) return [];
  // Only the outermost need be in order.
  ranked(sorted, sorted.length - most - 1);
  sorted.subarray(sorted.length - most).sort();
  for (let index = sorted.length - most; index < sorted.length; index++) {
    const [inner, outer] = [sorted[index - 1]!, sorted[index]!];
    if (outer - inner < MIN_GAP_METRES || outer < inner * MIN_GAP_RATIO) continue;
    return anchors
      .filter((anchor) => metresOf(anchor) >= outer)
      .map((anchor) => ({ ...anchor, metres: metresOf(anchor) }));
  }
  return [];
});
