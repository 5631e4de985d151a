import { problemsWithCode } from '../../evaluation.ts';
import type { Rule } from '../../rule.ts';

export const mappingCycle: Rule = {
  id: 'mapping-cycle',
  category: 'file',
  severity: 'error',
  title: 'A map contains itself',
  firesWhen: 'A mapped item leads back to the representation that holds it.',
  lesson: 'chains',
  check: ({ model }) =>
    problemsWithCode(model, 'mapping-cycle').map(({ entity, message }) => ({
      entity,
      message: `${message} The shape would repeat without end, and some viewers hang or crash on it.`,
    })),
};
