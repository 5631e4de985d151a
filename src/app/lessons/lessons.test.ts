import { expect, test, vi } from 'vitest';
import { RULES } from '../../core/checks/rules/index.ts';
import { SHORTCUTS } from '../../core/test-card/shortcuts.ts';

vi.stubGlobal('location', { hash: '' });
const { LESSONS } = await import('./lessons.ts');

test('every rule’s and every shortcut’s lesson link leads to a step', () => {
  const addresses = LESSONS.flatMap(({ id, steps }) => [id, ...steps.map((step) => `${id}/${step.id}`)]);
  expect(addresses).toEqual(
    expect.arrayContaining([...RULES, ...SHORTCUTS].flatMap(({ lesson }) => lesson ?? [])),
  );
});

test('released steps and challenges keep their addresses', () => {
  const released = {
    columns: 'origin axes together match predict',
    'deriving-u': 'projection side indeterminate predict stand-up',
    mirrors: 'handedness two-mirrors placement false-half-turn predict half-turn',
    scale: 'stretch defaults shear predict match',
    chains: 'door-to-site order parent find',
    offsets: 'sides cusps loops corners match predict',
    map: 'scale quadrant norths jitter match predict',
    viewers: 'shortcuts guesses ambiguity portable find',
  };
  const present = LESSONS.map(({ id, steps, challenges }) => [
    id,
    [...steps, ...challenges].map((step) => step.id),
  ]);
  expect(Object.fromEntries(present)).toMatchObject(
    Object.fromEntries(
      Object.entries(released).map(([id, steps]) => [id, expect.arrayContaining(steps.split(' '))]),
    ),
  );
});
