import { countOf, formatVector } from '../../../text/wording.ts';
import { offsetCurvesOf } from '../../evaluation.ts';
import type { Rule } from '../../rule.ts';

export const offsetSelfIntersect: Rule = {
  id: 'offset-self-intersect',
  category: 'curve',
  severity: 'warning',
  title: 'SelfIntersect is wrong',
  firesWhen: 'SelfIntersect is true or false, and the computed curve says the opposite.',
  lesson: 'offsets/loops',
  *check({ model }) {
    for (const { id, entity, result } of offsetCurvesOf(model).curves) {
      const { selfIntersects, crossings, offset } = result;
      if (entity.SelfIntersect === 'unknown' || entity.SelfIntersect === selfIntersects) continue;
      const truth = crossings[0]
        ? `has ${countOf(crossings.length, 'crossing')}, the first at ${formatVector(crossings[0].toArray().slice(0, offset.dim))}. A tool that trusts the flag keeps the loop, and a profile made from it is broken`
        : 'never crosses itself. A tool that trusts the flag may refuse a good curve';
      yield {
        entity: id,
        message: `SelfIntersect is ${entity.SelfIntersect}, but the offset ${truth}.`,
        fixes: [
          {
            label: `Set SelfIntersect to ${selfIntersects}`,
            recommended: true,
            apply: (editor) => void editor.update(id, { ...entity, SelfIntersect: selfIntersects }),
          },
        ],
      };
    }
  },
};
