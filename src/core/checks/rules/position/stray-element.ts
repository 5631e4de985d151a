import { translationOf } from '../../../geometry/matrices.ts';
import { formatMetres } from '../../../text/wording.ts';
import { anchorsOf } from '../../../placement/anchors.ts';
import { lineageOf, placementOfProduct } from '../../../placement/resolve.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import type { Rule } from '../../rule.ts';
import { straysOf } from './strays.ts';

export const strayElement: Rule = {
  id: 'stray-element',
  category: 'position',
  severity: 'warning',
  title: 'An element lies far from the rest',
  firesWhen: 'A few elements lie at least 250 m beyond all the others, and ten times as far from the middle.',
  lesson: 'chains/door-to-site',
  *check({ model }) {
    const strays = straysOf(model);
    if (strays.length === 0) return;
    const astray = new Set(strays.map(({ element }) => element));
    const settled = anchorsOf(model).filter(
      ({ element }) => !astray.has(element) && model.isA(element.id, 'IfcElement'),
    );
    const sound = new Set(settled.flatMap(({ element }) => lineageOf(placementOfProduct(model, element))));
    for (const { element, metres, point } of strays) {
      const own = lineageOf(placementOfProduct(model, element)).filter((link) => !sound.has(link));
      const isByOrigin =
        own[0]?.world && translationOf(own[0].world).distanceTo(point) * metresPerUnit(model) < metres / 4;
      const guilty =
        own.findLast(
          ({ local }) => local && translationOf(local).length() * metresPerUnit(model) > metres / 4,
        ) ?? (isByOrigin ? own.find(({ parent }) => !parent) : undefined);
      const entity = guilty?.valueId ?? element.shapeId ?? element.id;
      yield {
        entity,
        cause: String(entity),
        elements: [element.id],
        message: `This ${guilty ? 'placement' : 'shape'} leaves an element ${formatMetres(metres)} from the middle of the model, far from all the others. Zooming to fit will show the model as a speck.`,
      };
    }
  },
};
