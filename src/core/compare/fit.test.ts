import { describe, expect, test } from 'vitest';
import { contextOf } from '../checks/check.ts';
import { MILLIMETRE } from '../ifc/units.ts';
import { conversion } from '../../app/lab/map/presets.ts';
import { discipline, federated } from '../../testing/disciplines.ts';
import { fixtureText } from '../../testing/fixtures.ts';
import { edited, expectClose, explainAll, open } from '../../testing/models.ts';
import { compareModels } from './compare.ts';
import { shortVerdict } from './verdict-words.ts';

type Changes = Parameters<typeof discipline>[1];

async function judge(a: string | Uint8Array, b: string | Uint8Array) {
  const [first, second] = [await contextOf(open(a)), await contextOf(open(b))];
  const { comparison, remedies } = compareModels(first, second);
  const standing = (await federated({ a, b })).models[1]!;
  const mended = remedies.map((remedy) => edited(second.file, (editor) => remedy.apply(editor)));
  return {
    ...standing,
    short: shortVerdict(standing),
    comparison,
    actions: remedies.map(({ action }) => action),
    mended,
  };
}

const architecture = (changes: Changes = {}) => discipline('Architecture', changes);
const structure = (changes: Changes = {}) => discipline('Structure', { size: 0.3, ...changes });
const ONE_STOREY = { grid: null, storeys: { 'Level 1': 0 } };
const MARKED = { ...ONE_STOREY, marker: 'Nulpunt:123' };

test.each([
  ['a grid', {}, { unit: MILLIMETRE }, 'grids'],
  ['part of a grid', {}, { grid: ['AB', '12'] }, 'grids'],
  ['an origin marker', MARKED, { ...MARKED, marker: 'nulpunt:98' }, 'marker'],
  ['only their shapes', { grid: null }, { grid: null, size: 0.4 }, 'shapes'],
])('models that share %s fit', async (_, a, b, kind) => {
  expect(await judge(architecture(a), structure(b))).toMatchObject({
    verdict: 'fits',
    separation: 0,
    evidence: expect.arrayContaining([kind]),
    actions: [],
  });
});

describe.each([
  ['200 mm off its grid', {}, { slip: [0.2, 0, 0] }, '0.2 m out'],
  ['turned', {}, { twist: 2 }, 'turned 2°'],
  ['one storey too low', {}, { slip: [0, 0, -3.2] }, '3.2 m too low'],
  ['too low, with no grid', { grid: null }, { grid: null, size: 0.4, slip: [0, 0, -3.2] }, '3.2 m too low'],
  [
    'off, turned and too high, in millimetres',
    {},
    { unit: MILLIMETRE, slip: [1, 2, 0.5], twist: -30 },
    'turned −30°',
  ],
  ['off its marker', MARKED, { ...MARKED, slip: [0, 0.05, 0] }, '50 mm out'],
  ['turned with its marker', MARKED, { ...MARKED, twist: 90 }, 'turned 90°'],
  ['off its grid on the map', { map: conversion() }, { map: conversion(), slip: [0.2, 0, 0] }, '0.2 m out'],
  ['5 km away', {}, { site: [3000, 4000, 0] }, '5000 m out'],
])('a model that is %s', (_, a, b, short) => {
  test('is apart, and fits after its remedy', async () => {
    const found = await judge(architecture(a), structure(b));
    expect(found).toMatchObject({ verdict: 'apart', short });
    expect(await judge(architecture(a), found.mended[0]!)).toMatchObject({ verdict: 'fits' });
  });
});

test('a revision whose elements all slipped is apart, though its building stayed', async () => {
  expect(await judge(architecture(), architecture({ slip: [0.2, 0, 0] }))).toMatchObject({
    verdict: 'apart',
    evidence: ['elements'],
  });
});

test.each([
  ['nothing', ONE_STOREY, ONE_STOREY],
  ['only storeys and an origin', { grid: null }, { grid: null }],
  ['only a place on the map', { ...ONE_STOREY, map: conversion() }, { ...ONE_STOREY, map: conversion() }],
  ['only the tags of different grids', { storeys: { A: 0 } }, { storeys: { B: 0 }, bay: 5 }],
  ['a grid, with storeys at odds', {}, { storeys: { Ground: 0, First: 4 } }],
])('overlapping models that share %s are not said to fit', async (_, a, b) => {
  const { verdict, comparison } = await judge(architecture(a), structure(b));
  expect([verdict, comparison.added, comparison.removed]).toEqual(['unsure', [], []]);
});

test('shapes far apart under the same frames are apart, with their distance', async () => {
  const found = await judge(architecture(ONE_STOREY), structure({ ...ONE_STOREY, slip: [1_000_000, 0, 0] }));
  expect(found).toMatchObject({
    verdict: 'apart',
    gap: null,
    reason: expect.stringContaining('1,000 km apart'),
  });
  expectClose([found.separation!], [1_000_000 - 18.35]);
});

test('a missing georeferencing is not harmless, and can be taken from the reference', async () => {
  const mapped = architecture({ map: conversion() });
  const { verdict, reason, comparison, actions, mended } = await judge(
    mapped,
    structure({ unit: MILLIMETRE }),
  );
  expect([verdict, reason, actions]).toEqual([
    'unsure',
    expect.stringContaining('no georeferencing'),
    ['Take the georeferencing'],
  ]);
  expect(comparison.frames.map(({ effect }) => effect)).not.toContain('differs, harmlessly');
  expect(await judge(mapped, mended[0]!)).toMatchObject({ verdict: 'fits', frame: 'map' });
});

test('a file that is drawn in map coordinates is compared on the map, and not given the offset twice', async () => {
  const { Eastings, Northings, OrthogonalHeight } = conversion();
  expect(
    await judge(
      architecture({ map: conversion() }),
      structure({ site: [Eastings, Northings, OrthogonalHeight] }),
    ),
  ).toMatchObject({
    frame: 'map',
    gap: null,
    separation: 0,
    actions: [],
  });
});

const reported = (name: string) =>
  [fixtureText(`reported/${name}.reference.ifc`), fixtureText(`reported/${name}.ifc`)] as const;

test('an offset in the vertices lines up with the same offset in the conversion', async () => {
  const [reference, own] = reported('vertices-on-map');
  const LINES_UP = { verdict: 'fits', gap: null, separation: 0, actions: [], comparison: { moved: [] } };
  expect(await judge(reference, own)).toMatchObject(LINES_UP);
  expect(await judge(own, reference)).toMatchObject(LINES_UP);
  expect(await judge(reference, own.replaceAll('0000000002', '0000000001'))).toMatchObject(LINES_UP);
  // With one wedge less, the two no longer fill the same box.
  expect(await judge(reference, own.replace(/#39=.*/, ''))).toMatchObject({
    gap: null,
    separation: 0,
    actions: [],
  });
});

test('a shape that moved while its placement stayed is listed, with the shape as the cause', async () => {
  const [reference] = reported('vertices-on-map');
  const shifted = reference.replace(/#35=.*/, (line) =>
    line.replaceAll('16.0', '18.5').replaceAll('22.0', '24.5'),
  );
  const { comparison } = await judge(reference, shifted);
  expect(comparison).toMatchObject({
    gap: null,
    moved: [{ id: 39, distance: 2.5 }],
    causes: [{ change: 'It moves 2.5 m east, while its placement stays.' }],
  });
  const longer = reference.replace(/#35=.*/, (line) => line.replaceAll('22.0', '24.5'));
  expect((await judge(reference, longer)).comparison).toMatchObject({ moved: [], reshaped: { length: 1 } });
});

test('a detached building is mended, and its site left alone', async () => {
  const [reference, own] = reported('building-skips-site');
  const { mended, comparison } = await judge(reference, own);
  expect(comparison.verdict).toContain('That comes from the building placement');
  const [wanted, got] = [await explainAll(reference), await explainAll(mended[0]!)];
  expect(got).toHaveLength(7);
  got.forEach(({ placement }, index) => expectClose(placement!, wanted[index]!.placement!));
});
