import { expect, test, vi } from 'vitest';
import { RULES } from '../checks/rules/index.ts';

vi.stubGlobal('location', { hash: '' });
const { LESSONS } = await import('./lessons.ts');

test('every rule’s lesson link leads to a step', () => {
  const addresses = LESSONS.flatMap(({ id, steps }) => [id, ...steps.map((step) => `${id}/${step.id}`)]);
  expect(addresses).toEqual(expect.arrayContaining(RULES.flatMap(({ lesson }) => lesson ?? [])));
});
