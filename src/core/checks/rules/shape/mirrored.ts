import { isMirrored } from '../../../geometry/matrices.ts';
import { gathered } from '../../../ifc/incremental.ts';
import { countOf } from '../../../text/wording.ts';
import { mappedProductsOf, shapeOf, showsMirrored, type Representation } from '../../../placement/mapping.ts';
import type { Rule } from '../../rule.ts';

/** The outermost operator that mirrors. */
function mirroringTarget({ items }: Representation): number | undefined {
  const item = items.find(({ mirrors, mapped }) => mirrors || mapped.mirroredCount > 0);
  return item && (isMirrored(item.target) ? item.targetId : mirroringTarget(item.mapped));
}

const mirroredProductsOf = gathered(
  mappedProductsOf,
  (model, element) => showsMirrored(model, element) && element,
);

export const mirrored: Rule = {
  id: 'mirrored',
  category: 'shape',
  severity: 'info',
  title: 'Instances are mirrored',
  firesWhen: 'A mapped item ends up mirrored. That is legal.',
  lesson: 'mirrors/handedness',
  *check({ model }) {
    const elements = mirroredProductsOf(model);
    const count = elements.reduce((sum, element) => sum + shapeOf(model, element).mirroredCount, 0);
    const message = `${countOf(count, 'mapped item is', 'mapped items are')} mirrored, because a MappingTarget has a negative determinant. That is legal, but left and right are swapped, and a viewer that overlooks it shows the faces inside out.`;
    for (const element of elements) {
      const representation = shapeOf(model, element).representations.find(
        ({ mirroredCount }) => mirroredCount > 0,
      );
      yield {
        entity: (representation && mirroringTarget(representation)) ?? element.id,
        message,
        elements: [element.id],
      };
    }
  },
};
