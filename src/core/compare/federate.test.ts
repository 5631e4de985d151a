import { expect, test } from 'vitest';
import { project } from '../../app/inspector/samples/project.ts';
import { compare } from '../../index.ts';
import { discipline, federated } from '../../testing/disciplines.ts';
import { fixtureBytes } from '../../testing/fixtures.ts';
import { expectClose } from '../../testing/models.ts';
import { headlineOf } from './verdict-words.ts';

const house = (name: string) => fixtureBytes(`misplaced/${name}.ifc`);
const encoded = (text: string) => new TextEncoder().encode(text);

test.each([
  ['supplier-slid', 'b is 2.64 m out'],
  ['wrong-unit', 'b is 1000 times too small'],
  ['y-up', 'b is on its side'],
])('%s is named, and fits after its remedy', async (name, headline) => {
  const { models } = await federated({ a: house('sound'), b: house(name) });
  expect(headlineOf('b', models[1]!)).toBe(headline);
  const { bytes } = await compare(house('sound'), house(name), { align: true });
  expect(await compare(house('sound'), bytes!)).toMatchObject({ fit: 'fits', gap: null, moved: [] });
});

test('a mirror image is named, and has no remedy', async () => {
  const { models } = await federated({ a: house('sound'), b: house('y-negated') });
  expect(models[1]).toMatchObject({ verdict: 'apart', gap: { kind: 'mirror' }, remedy: null });
});

test('a revision says how many elements moved, and gives their parent and motion once', async () => {
  const { verdict, commonMoves } = await compare(house('sound'), house('storey-slid'));
  expect(verdict).toMatch(/\d+ of the \d+ shared elements have moved/);
  expect(commonMoves).toMatchObject([
    { parent: expect.stringContaining('Level 1'), motion: expect.stringContaining('7.3 m') },
  ]);
});

test.each([0, 3, 4])('with file %i of the sample first, the structure alone is out', async (first) => {
  const entries = Object.entries(project());
  const { groups, models } = await federated(Object.fromEntries([entries[first]!, ...entries]));
  expect(groups[0]!.toSorted()).toEqual(['architecture.ifc', 'blockwork.ifc', 'floor-planks.ifc']);
  const named = (rank: string) => models.filter((model) => model.rank === rank).map(({ file }) => file);
  expect([named('out'), named('unknown')]).toEqual([['structure.ifc'], ['ventilation.ifc']]);
});

test('the shift is found to the millimetre, from shapes alone', async () => {
  const { models } = await federated(project());
  const { gap, evidence, motions } = models.find(({ file }) => file === 'structure.ifc')!;
  expect(evidence).toEqual(['shapes']);
  expectClose(gap!.shift, [21, -6.5, 0], 1e-3);
  expectClose(motions[0]!.slice(12, 15), [-21_000, 6500, 0], 1);
});

test('where two places are as good, both are named and none is written', async () => {
  // A frame of equal bays is the same after half a turn.
  const [a, b] = [
    discipline('A', { grid: null }),
    discipline('B', { grid: null, slip: [40, 7, 0], twist: 30 }),
  ];
  const { fit, gap, candidates, bytes } = await compare(encoded(a), encoded(b), { align: true });
  expect([fit, gap, bytes]).toEqual(['apart', null, undefined]);
  expect(
    candidates
      .map(({ turn }) => Math.round(turn))
      .toSorted((x, y) => x - y)
      .slice(0, 2),
  ).toEqual([-150, 30]);
});

test('origins and storey names do not make a model fit that stands outside the building', async () => {
  const services = discipline('Services', { grid: null, size: 0.1, bay: 2, slip: [23, 0, 0] });
  const { models } = await federated({ a: discipline('A', { grid: null }), services });
  expect(models[1]!.verdict).not.toBe('fits');
});
