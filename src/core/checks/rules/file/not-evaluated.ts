import { problemsWithCode } from '../../evaluation.ts';
import type { Rule } from '../../rule.ts';

export const notEvaluated: Rule = {
  id: 'not-evaluated',
  category: 'file',
  severity: 'info',
  title: 'Something could not be checked',
  firesWhen:
    'A curve is of a kind that cannot be evaluated here, or (as an error) the file is past one of the stated limits.',
  *check({ model }) {
    for (const { entity, message } of problemsWithCode(model, 'unsupported')) {
      yield {
        entity,
        message: `${message} A linear placement on it uses its CartesianPosition, unchecked, and is unresolved without one.`,
        cause: model.typeOf(entity)?.name,
      };
    }
    for (const { entity, message } of problemsWithCode(model, 'limit'))
      yield { entity, message, severity: 'error', cause: message.replace(/#\d+/g, '') };
  },
};
