import { problemsWithCode } from '../../evaluation.ts';
import type { Rule } from '../../rule.ts';

export const placementCycle: Rule = {
  id: 'placement-cycle',
  category: 'file',
  severity: 'error',
  title: 'A placement is relative to itself',
  firesWhen: 'Following PlacementRelTo leads back to where it began.',
  lesson: 'chains',
  check: ({ model }) =>
    problemsWithCode(model, 'placement-cycle').map(({ entity, message }) => ({
      entity,
      message: `${message} It has no position, and some viewers hang or crash on it.`,
    })),
};
