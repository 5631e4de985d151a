import { bodiesOf } from '../../../contact/within/body.ts';
import { isSolid } from '../../../contact/within/kinds.ts';
import { storeyOf } from '../../../contact/within/storeys.ts';
import { isMeasurable } from '../../../contact/within/survey.ts';
import { countOf } from '../../../text/wording.ts';
import type { Rule } from '../../rule.ts';
import { misplacementObservationsOf } from './misplacement.ts';

export const offStorey: Rule = {
  id: 'off-storey',
  category: 'position',
  severity: 'warning',
  title: 'Elements are not at their storey’s height',
  firesWhen:
    'A storey’s contents, or a class of elements or spaces, are together 1.8 m or more from where their storey puts them, and would sit better there.',
  lesson: 'chains/door-to-site',
  measuresShapes: true,
  check: ({ model }) => misplacementObservationsOf(model).filter(({ isOffStorey }) => isOffStorey),
  coverage({ model }) {
    if (!isMeasurable(model)) return {};
    const storeys = new Set(
      bodiesOf(model)
        .filter(isSolid)
        .flatMap(({ id }) => storeyOf(model, id) ?? []),
    );
    return storeys.size > 0
      ? { checked: [`That the contents of ${countOf(storeys.size, 'storey')} sit together at one height.`] }
      : { unchecked: ['Heights against storeys: no shape is in a storey.'] };
  },
};
