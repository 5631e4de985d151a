import { expect, test } from 'vitest';
import { faultyPavilion, houses, structure } from '../../inspector/samples/models.ts';
import { explainAll, findingsIn } from '../../../testing/models.ts';
import { Dice } from './dice.ts';
import { PUZZLES } from './puzzles.ts';

const faultsIn = async (text: string) =>
  [
    ...new Set(
      (await findingsIn(text)).filter(({ severity }) => severity !== 'info').map(({ rule }) => rule),
    ),
  ].toSorted();

test.each(Object.entries(PUZZLES))('exactly one link of %s is to blame', async (_, make) => {
  for (let round = 0; round < 12; round++) {
    const { text, judge } = make(new Dice(round));
    const links = (await explainAll(text)).flatMap(({ chain }) => chain);
    expect(new Set(links.filter((link) => judge(link).solved).map(({ id }) => id)).size).toBe(1);
  }
});

test.each([
  ['the houses', houses, []],
  ['their structure', structure, []],
  ['the pavilion', faultyPavilion, ['GRF005', 'implicit-mirror', 'offset-self-intersect']],
  ['the tower', () => PUZZLES.tower(new Dice(0)).text, ['opening-off-host']],
  ['the benches', () => PUZZLES.benches(new Dice(0)).text, []],
])('%s: no faults but those that are meant', async (_, make, rules) => {
  expect(await faultsIn(make())).toEqual(rules);
});
