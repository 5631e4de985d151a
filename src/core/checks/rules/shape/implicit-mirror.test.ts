import { expect, test } from 'vitest';
import { findingsOf, tryFixes, variant } from '../../../../testing/models.ts';

test('it offers the turn and the mirror, and guesses neither', async () => {
  const trials = await tryFixes(variant('mirror-by-omission'));
  expect(trials.map(({ label, after }) => [label, after])).toEqual([
    ['Make it a turn: Axis2 = (0, −1, 0)', []],
    ['Make it a mirror: Axis2 = (0, 1, 0)', ['mirrored']],
  ]);
});

test('a mirror that Axis2 asks for is not implicit', async () => {
  expect(await findingsOf('implicit-mirror', variant('mirror-by-axis2'))).toEqual([]);
});
