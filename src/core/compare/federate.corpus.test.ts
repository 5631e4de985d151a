import { expect, test } from 'vitest';
import { federated } from '../../testing/disciplines.ts';
import { corpusBytes } from '../../testing/fixtures.ts';
import { decode, expectClose } from '../../testing/models.ts';

const labels: Record<string, { shift: number[]; loose: boolean }> = JSON.parse(
  decode(corpusBytes('project/expected.json')),
);
const names = Object.keys(labels);
const lost = names.find((name) => labels[name]!.shift.some((part) => part !== 0))!;
const firm = names.filter((name) => name !== lost && !labels[name]!.loose);

test.each([
  ['as they sort', names],
  ['with the lost one first', [lost, ...names]],
  ['backwards, with one that fits first', [firm.at(-1)!, ...names.toReversed()]],
])('of a real project’s models, %s, one alone is out', async (_, order) => {
  const { models, groups } = await federated(
    Object.fromEntries(order.map((name) => [name, corpusBytes(`project/${name}`)])),
  );
  expect(models.filter(({ rank }) => rank === 'out').map(({ file }) => file)).toEqual([lost]);
  expect(firm.filter((name) => groups[0]!.includes(name)).length).toBeGreaterThanOrEqual(0.9 * firm.length);
  if (order[0] === lost) return;
  expectClose(
    models.find(({ file }) => file === lost)!.gap!.shift.map((part) => -part),
    labels[lost]!.shift,
    0.01,
  );
});
