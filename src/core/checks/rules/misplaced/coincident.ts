import { bodiesOf } from '../../../contact/within/body.ts';
import { copiesOf, isMeasurable } from '../../../contact/within/survey.ts';
import { countOf } from '../../../text/wording.ts';
import type { Observation, Rule } from '../../rule.ts';
import { capitalised, idsOf, someBodies } from './wording.ts';

/** Two are usually one that was pasted twice, which misplaces nothing. */
const LEAST_HEAP = 3;

export const coincident: Rule = {
  id: 'coincident',
  category: 'position',
  severity: 'warning',
  title: 'Copies stand on one spot',
  firesWhen:
    'Three or more elements of one class have the same shape in the same place, to a millimetre. Pairs, and bars and fasteners, are a note.',
  lesson: 'chains',
  measuresShapes: true,
  *check({ model }): Generator<Observation> {
    const all = copiesOf(model);
    for (const isHeap of [true, false]) {
      const sets = all.filter(
        (same) =>
          (same.length >= LEAST_HEAP &&
            !['IfcElementComponent', 'IfcReinforcingElement'].some((type) =>
              model.isA(same[0]!.id, type),
            )) === isHeap,
      );
      const [first] = sets;
      if (!first) continue;
      const others = sets.length > 1 ? ` The same is true of ${countOf(sets.length - 1, 'other spot')}.` : '';
      const why = isHeap
        ? 'They look like one. Each has probably lost the offset that would set it apart, and the file does not say what that was.'
        : 'One is probably a duplicate, which flickers in viewers and counts twice in quantities.';
      yield {
        entity: first[0]!.product.placementId ?? first[0]!.id,
        severity: isHeap ? 'warning' : 'info',
        elements: idsOf(sets.flat()),
        movable: true,
        message: `${capitalised(someBodies(first))} of one shape stand on one spot.${others} ${why}`,
      };
    }
  },
  coverage: ({ model }) =>
    isMeasurable(model) && bodiesOf(model).length > 1
      ? { checked: ['That no copies stand on one spot.'] }
      : {},
};
