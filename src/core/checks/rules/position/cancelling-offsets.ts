import { formatMetres } from '../../../text/wording.ts';
import type { Model } from '../../../ifc/model.ts';
import type { Product } from '../../../ifc/products.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { rebasing } from '../../../operations/rebase/rebase.ts';
import { gatheredFromAnchors } from '../../../placement/anchors.ts';
import { placementOfProduct, type ResolvedPlacement } from '../../../placement/resolve.ts';
import { referrersOf } from '../../../placement/usage.ts';
import { collectReachable } from '../../../step/references.ts';
import type { Observation, Rule } from '../../rule.ts';
import { hiddenOffsetsOf, largeOffsetsOf, reachOf, reachOfBox, reachOfOrigin } from './large-offsets.ts';

/** An offset is undone if less than this share of it is left. */
const REMAINDER = 0.1;
/** Their transforms carry a whole shape. That of a circle or a plane may be far away in any model. */
const CARRIERS = [
  'IfcSweptAreaSolid',
  'IfcCsgPrimitive3D',
  'IfcProfileDef',
  'IfcMappedItem',
  'IfcRepresentationMap',
];

interface Cancellation {
  element: Product;
  /** The transform that holds the offset. */
  offsetId: number;
  by: 'another placement' | 'the geometry' | 'the rest of its shape';
}

const inPlacements = gatheredFromAnchors((model, { element, point }): Cancellation | null => {
  const large = largeOffsetsOf(model);
  const offsetOf = (link: ResolvedPlacement | null): number => large.get(link?.valueId ?? -1) ?? 0;
  const placement = placementOfProduct(model, element);
  let largest: ResolvedPlacement | null = null;
  let undone: ResolvedPlacement | null = null;
  for (let link: ResolvedPlacement | null = placement; link; link = link.parent) {
    const size = offsetOf(link);
    if (size > 0 && size >= offsetOf(largest)) largest = link;
    if (size > 0 && link.parent && reachOfOrigin(link.world!) < size * REMAINDER) undone = link;
  }
  const left = offsetOf(largest) * REMAINDER;
  if (largest && reachOf(point) < left) {
    const by = reachOfOrigin(placement!.world!) < left ? 'another placement' : 'the geometry';
    return { element, offsetId: largest.valueId, by };
  }
  return undone && { element, offsetId: undone.valueId, by: 'another placement' };
});

function inShapes(model: Model, known: ReadonlySet<Product>): Cancellation[] {
  const large = largeOffsetsOf(model);
  const carries = (id: number): boolean =>
    (referrersOf(model).get(id) ?? []).some((owner) => CARRIERS.some((type) => model.isA(owner, type)));
  return hiddenOffsetsOf(model).flatMap(({ element, box }) => {
    if (known.has(element)) return [];
    const parts = collectReachable(model.source, [element.shapeId ?? -1], new Set(), (id) =>
      referrersOf(model).has(id),
    );
    const offsetId = [...parts].find(
      (id) => reachOfBox(box) < (large.get(id) ?? 0) * REMAINDER && carries(id),
    );
    return offsetId === undefined ? [] : { element, offsetId, by: 'the rest of its shape' };
  });
}

export const cancellingOffsets: Rule = {
  id: 'cancelling-offsets',
  category: 'position',
  severity: 'warning',
  title: 'Large offsets cancel each other',
  firesWhen:
    'An offset of over 10 km in one link is undone, to less than a tenth, by another link or by the vertices.',
  lesson: 'map/jitter',
  *check({ file, model, geodesy }): Generator<Observation> {
    const large = largeOffsetsOf(model);
    if (large.size === 0) return;
    const found = inPlacements(model);
    // Not recommended: the offset may be all that the file still says about where the model belongs.
    const fixes = [
      { ...rebasing(file, geodesy, { origin: [0, 0, 0] }), label: 'Take out both offsets, and move nothing' },
    ];
    for (const { element, offsetId, by } of [
      ...found,
      ...inShapes(model, new Set(found.map((each) => each.element))),
    ])
      yield {
        entity: offsetId,
        cause: by,
        fixes,
        elements: [element.id],
        message: `An offset of ${formatMetres(large.get(offsetId)! * metresPerUnit(model))} in #${offsetId} is undone by ${by}. The result looks right, but viewers that hold either number in float32 show jitter, and a tool that reads or replaces only one of them puts the element that far away.`,
      };
  },
};
