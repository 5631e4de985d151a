import { bodiesOf } from '../../../contact/within/body.ts';
import { isSolid, kindOf } from '../../../contact/within/kinds.ts';
import { isMeasurable, misplacementsOf, MOST_BODIES } from '../../../contact/within/survey.ts';
import type { Model } from '../../../ifc/model.ts';
import { productsOf } from '../../../ifc/products.ts';
import { countOf, formatCount } from '../../../text/wording.ts';
import type { Coverage, Rule } from '../../rule.ts';
import { offTerrainIn } from './off-terrain.ts';
import { misplacementObservationsOf } from './misplacement.ts';

function coverageIn(model: Model): Coverage {
  const bodies = bodiesOf(model);
  const count = bodies.filter(isSolid).length;
  const unread =
    [...productsOf(model).values()].filter(({ id, shapeId }) => shapeId !== null && kindOf(model, id))
      .length - bodies.length;
  const unchecked =
    unread > 0
      ? [`Where ${countOf(unread, 'element is', 'elements are')}: no solid shape could be read.`]
      : [];
  if (!isMeasurable(model))
    return {
      checked: [],
      unchecked: ['Where the elements are, until the model has its right size and stands upright.'],
    };
  if (count < 2)
    return {
      checked: [],
      unchecked: [
        ...unchecked,
        `What rests on what: there ${count === 0 ? 'are no shapes' : 'is only one shape'}.`,
      ],
    };
  const { mended, isComplete } = misplacementsOf(model);
  if (bodies.length > MOST_BODIES)
    unchecked.push(`What rests on what, for all but the ${formatCount(MOST_BODIES)} largest elements.`);
  if (!isComplete)
    unchecked.push('Whether the smaller elements are in their places: the search was cut short.');
  if (!mended.isKnitBut(new Set()))
    return {
      checked: [`That none of ${countOf(count, 'element')} is far from the others.`],
      unchecked: [
        ...unchecked,
        'What rests on what: this is not a whole building, so parts may rightly stand free.',
      ],
    };
  return {
    checked: [
      `That ${countOf(mended.solids.length, 'element')} hang together, by storey, by class and one by one.`,
    ],
    unchecked: [
      ...unchecked,
      'Whether something has moved within the building, to a place where it still rests on something.',
    ],
  };
}

export const adrift: Rule = {
  id: 'adrift',
  category: 'position',
  severity: 'warning',
  title: 'Something is out of place',
  firesWhen:
    'An element, a class, an assembly’s parts or a storey stands free of the rest or lies tipped over, or it sticks out and would sit far better elsewhere. Or the building is off its terrain.',
  lesson: 'chains/door-to-site',
  measuresShapes: true,
  check: ({ model }) => [
    ...misplacementObservationsOf(model).filter(({ isOffStorey }) => !isOffStorey),
    ...offTerrainIn(model),
  ],
  coverage: ({ model }) => coverageIn(model),
};
