import { evaluateTransform } from '../../../geometry/transform.ts';
import { formatVector } from '../../../text/wording.ts';
import { surveyTransforms } from '../../../placement/transform-survey.ts';
import type { Rule } from '../../rule.ts';
import { sideFixes } from './side-fixes.ts';

export const indeterminateAxis: Rule = {
  id: 'indeterminate-axis',
  category: 'shape',
  severity: 'warning',
  title: 'The axes are indeterminate',
  firesWhen: 'The schema gives no axes for an operator or a placement, and the fallback was used.',
  lesson: 'deriving-u/indeterminate',
  *check({ model }) {
    for (const { id, entity, indeterminacies } of surveyTransforms(model).notable) {
      if (indeterminacies.length === 0) continue;
      const [x, y] = evaluateTransform(entity).u.map((axis) => formatVector(axis));
      yield {
        entity: id,
        message: `${indeterminacies.join(' ')} The schema gives no answer, so each viewer invents one: the shape may be turned, flattened or missing. Here X is ${x} and Y is ${y}.`,
        fixes: sideFixes(id, entity),
      };
    }
  },
};
