import { evaluateTransform } from '../../../geometry/transform.ts';
import { formatVector } from '../../../text/wording.ts';
import { surveyTransforms } from '../../../placement/transform-survey.ts';
import type { Rule } from '../../rule.ts';
import { sideFixes } from './side-fixes.ts';

export const implicitMirror: Rule = {
  id: 'implicit-mirror',
  category: 'shape',
  severity: 'warning',
  title: 'A turn is really a mirror',
  firesWhen: 'An operator mirrors only because Axis2 is omitted and defaults to (0, 1, 0).',
  lesson: 'mirrors/false-half-turn',
  *check({ model }) {
    for (const { id, entity, implicitMirror: mirrors, indeterminacies } of surveyTransforms(model).notable) {
      if (!mirrors || indeterminacies.length > 0) continue;
      const [x, , z] = evaluateTransform(entity).u.map((axis) => formatVector(axis));
      yield {
        entity: id,
        message: `Axis2 is omitted, and its default is (0, 1, 0) whatever the other axes are. With X along ${x} and Z along ${z}, that makes the axes a mirror, though they look like a turn. Some viewers mirror the shape and others turn it. Give Axis2, to say which is meant.`,
        fixes: sideFixes(id, entity),
      };
    }
  },
};
