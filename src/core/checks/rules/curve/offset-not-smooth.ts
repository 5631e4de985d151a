import { countOf, formatVector } from '../../../text/wording.ts';
import { offsetCurvesOf } from '../../evaluation.ts';
import type { Rule } from '../../rule.ts';

export const offsetNotSmooth: Rule = {
  id: 'offset-not-smooth',
  category: 'curve',
  severity: 'warning',
  title: 'An offset curve has corners',
  firesWhen: 'The basis of an offset curve has a corner or a gap.',
  lesson: 'offsets/corners',
  *check({ model }) {
    for (const { id, result } of offsetCurvesOf(model).curves) {
      const { corners, gaps, dim } = result.offset;
      const [places, noun] = corners.length > 0 ? [corners, 'corner'] : [gaps, 'gap'];
      if (!places[0]) continue;
      yield {
        entity: id,
        message: `BasisCurve has ${countOf(places.length, noun)}, the first at ${formatVector(places[0].toArray().slice(0, dim))}. It has no tangent there, so the standard defines no offset: one viewer rounds the corner, another mitres it or leaves a gap.`,
      };
    }
  },
};
