import { expect, test } from 'vitest';
import { faultyPavilion, houses, structure } from '../../inspector/samples/models.ts';
import { explainAll, findingsIn } from '../../../testing/models.ts';
import { PUZZLES } from './puzzles.ts';

const faultsIn = async (text: string) =>
  [
    ...new Set(
      (await findingsIn(text)).filter(({ severity }) => severity !== 'info').map(({ rule }) => rule),
    ),
  ].toSorted();

test.each(Object.entries(PUZZLES))('exactly one link of %s is to blame', async (_, make) => {
  const { text, judge } = make();
  const links = (await explainAll(text)).flatMap(({ chain }) => chain);
  expect(new Set(links.filter((link) => judge(link).solved).map(({ id }) => id)).size).toBe(1);
});

test.each([
  ['the houses', houses, []],
  ['their structure', structure, []],
  ['the pavilion', faultyPavilion, ['GRF005', 'implicit-mirror', 'offset-self-intersect']],
  ['the tower', () => PUZZLES.tower().text, ['opening-off-host']],
  ['the benches', () => PUZZLES.benches().text, []],
])('%s: no faults but those that are meant', async (_, make, rules) => {
  expect(await faultsIn(make())).toEqual(rules);
});
