import { describe, expect, test } from 'vitest';
import { contextOf } from '../checks/check.ts';
import { houses, structure } from '../../app/inspector/samples/models.ts';
import { conversion } from '../../app/lab/map/presets.ts';
import { operator3D } from '../ifc/writing/operators.ts';
import { edited, expectClose, open, variant } from '../../testing/models.ts';
import type { Crs } from '../map/crs/crs.ts';
import { resolveCrs } from '../map/crs/geodesy.ts';
import { projectedCrs, type CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { FileBuilder } from '../ifc/writing/file-builder.ts';
import { FOOT, METRE, MILLIMETRE } from '../ifc/units.ts';
import { compareModels, comparisonOf } from './compare.ts';
import { finished } from '../ifc/steps.ts';
import { federationOf } from './federation.ts';
import { BY_ORDER } from './naming.ts';
import { gapFromPoints, type Gap } from './gap.ts';

const PLAIN = {
  name: 'Model',
  unit: METRE,
  perMetre: null as number | null,
  site: [0, 0, 0],
  turn: 0,
  building: [2, 1, 0],
  upper: 3,
  door: operator3D(),
  doors: 10,
  map: null as CoordinateOperation | null,
};

function model(changes: Partial<typeof PLAIN> = {}) {
  const { name, unit, perMetre, site, turn, building, upper, door, doors, map } = { ...PLAIN, ...changes };
  const inUnits = (point: readonly number[]) => point.map((value) => value * (perMetre ?? 1 / unit.size));
  const file = new FileBuilder(name, unit);
  if (map) file.entity(map);
  const house = file.product(
    'IfcBuilding',
    'House',
    file.product('IfcSite', 'Site', null, inUnits(site), null, turn),
    inUnits(building),
  );
  const type = file.map(file.solids(file.box([0, 0, 0], inUnits([1, 1, 2]))));
  const storeys = [0, upper].map((height) =>
    file.product('IfcBuildingStorey', `Level ${height > 0 ? 1 : 0}`, house, inUnits([0, 0, height])),
  );
  for (let index = 0; index < doors; index++) {
    const operator = index === 0 ? door : operator3D({ LocalOrigin: inUnits([0.5, 0, 0]) });
    file.product(
      'IfcDoor',
      `Door ${index}`,
      storeys[index % 2]!,
      inUnits([index * 2, index, 0]),
      file.instances([type, operator]),
      index * 10,
    );
  }
  return file.finish();
}

async function compare(a: string | Uint8Array, b: string | Uint8Array, gap?: Gap) {
  const [first, second] = [await contextOf(open(a)), await contextOf(open(b))];
  const beside = finished(federationOf([first, second], 0)).pairOf(1, BY_ORDER);
  const { comparison, remedies } = comparisonOf(beside, gap);
  const [alignment] = remedies;
  const guilty = comparison.frames.filter(({ causesGap }) => causesGap).map(({ label }) => label);
  return {
    ...comparison,
    guilty,
    aligned: alignment && edited(second.file, (editor) => alignment.apply(editor)),
  };
}

const UNMOVED = { gap: null, moved: [], turned: [], mirrored: [] };

test.each([MILLIMETRE, FOOT])('a copy in $name is unmoved, in the project and on the map', async (unit) => {
  expect(await compare(model(), model({ unit }))).toMatchObject({
    ...UNMOVED,
    frame: 'project',
    matched: 14,
    guilty: [],
  });
  expect(
    await compare(model({ map: conversion() }), model({ unit, map: conversion({ Scale: unit.size }) })),
  ).toMatchObject({ ...UNMOVED, frame: 'map' });
});

describe.each([
  ['the site', {}, { site: [30, 40, 2], turn: 25 }, 'Site placement'],
  ['the building', {}, { building: [9, 9, 0] }, 'Building placement'],
  [
    'the conversion',
    { map: conversion() },
    { map: conversion({ Eastings: 477_160, XAxisAbscissa: 3, XAxisOrdinate: 4 }) },
    'Map conversion',
  ],
  ['a forgotten Scale', { map: conversion() }, { unit: MILLIMETRE, map: conversion() }, 'Map conversion'],
  ['a mislabelled unit', {}, { unit: MILLIMETRE, perMetre: 1 }, 'Length unit'],
])('a gap made by %s', (_, first, second, cause) => {
  test('is blamed on it, and the offered edit removes it', async () => {
    const { guilty, aligned } = await compare(model(first), model(second));
    expect(guilty).toEqual([cause]);
    expect(await compare(model(first), aligned!)).toMatchObject(UNMOVED);
  });
});

test('a known shift and turn is recovered, with or without shared GlobalIds', async () => {
  for (const name of ['Model', 'Another']) {
    const { gap } = await compare(
      model({ building: [0, 0, 0] }),
      model({ name, building: [0, 0, 0], site: [30, 40, 0], turn: -25 }),
    );
    expectClose([...gap!.shift, gap!.distance, gap!.turn, gap!.scale], [30, 40, 0, 50, -25, 1]);
  }
});

test('an offset in the site and the same in the conversion is no gap', async () => {
  const inSite = model({
    site: [477_120, 5_550_910, 98],
    map: conversion({ Eastings: 0, Northings: 0, OrthogonalHeight: 0 }),
  });
  expect(await compare(model({ map: conversion() }), inSite)).toMatchObject(UNMOVED);
});

test('a moved storey is one cause', async () => {
  const { gap, moved, causes } = await compare(model(), model({ upper: 4.5 }));
  expect([gap, moved.map(({ distance }) => distance)]).toEqual([null, Array(6).fill(1.5)]);
  expect(causes).toMatchObject([
    { title: expect.stringContaining('Level 1'), change: 'Moves 1.5 m up.', elements: { length: 6 } },
  ]);
});

test('added, removed and newly mirrored elements are listed, the last with its link', async () => {
  const { added, removed, mirrored, moved, causes } = await compare(
    model(),
    model({ doors: 11, door: operator3D({ Axis1: [-1, 0, 0] }) }),
  );
  expect([added.length, removed.length, moved, mirrored.map(({ name }) => name)]).toEqual([
    1,
    0,
    [],
    ['Door 0'],
  ]);
  expect(causes).toMatchObject([
    { title: expect.stringContaining('MappingTarget'), change: 'Mirrors along X.' },
  ]);
  expect((await compare(model(), model({ doors: 8 }))).removed).toHaveLength(2);
});

test('the same place in another CRS is the same place', async () => {
  const [utm, gauss] = [25832, 31467].map(
    (code) => resolveCrs({ Name: `EPSG:${code}`, WellKnownText: null }) as Crs,
  );
  const [Eastings, Northings] = gauss!.fromLonLat(utm!.toLonLat(477_120, 5_550_910)!)!;
  const other = (east: number) =>
    model({
      map: conversion({ TargetCRS: projectedCrs('EPSG:31467'), Eastings: Eastings + east, Northings }),
    });
  expect(await compare(model({ map: conversion() }), other(0))).toMatchObject(UNMOVED);
  const { gap, aligned } = await compare(model({ map: conversion() }), other(40));
  expect(gap?.distance).toBeCloseTo(40, 1);
  expect(await compare(model({ map: conversion() }), aligned!)).toMatchObject(UNMOVED);
});

test('two pairs of points give the gap where the files do not', async () => {
  const gap = gapFromPoints([
    [0, 0, 0],
    [30, 40, 0],
    [10, 0, 0],
    [30, 50, 0],
  ]);
  const { aligned } = await compare(model(), model({ site: [30, 40, 0], turn: 90 }), gap);
  expect(await compare(model(), aligned!)).toMatchObject(UNMOVED);
  expect(() =>
    gapFromPoints([
      [0, 0, 0],
      [1, 0, 0],
      [0, 0, 5],
      [1, 0, 5],
    ]),
  ).toThrow('apart in plan');
});

test('the sample structure is 40 m from the houses', async () => {
  expect(Math.round((await compare(houses(), structure())).gap!.distance)).toBe(40);
});

test('elements with a broken chain are named, not passed as unmoved', async () => {
  const { unplaced, verdict } = await compare(
    variant('map-with-wcs'),
    variant('map-with-wcs', '#18=IFCLOCALPLACEMENT(#999,#17);'),
  );
  expect([unplaced, verdict]).toEqual([
    ['0Case00000000000000004'],
    expect.stringContaining('1 element could not be compared'),
  ]);
});

test('an offset moved from the solid into the placement is no gap', async () => {
  const at = (id: number, x: number) => `#${id}=IFCCARTESIANPOINT((${x}.,0.,0.));`;
  expect(
    (
      await compare(
        variant('far-from-origin', at(8, 0), at(16, 40)),
        variant('far-from-origin', at(8, 40), at(16, 0)),
      )
    ).gap,
  ).toBeNull();
});

test('a mirror that comes or goes with its mapped item is listed either way', async () => {
  const [mapped, plain] = await Promise.all(
    [
      variant('mirror-by-axis2'),
      variant('mirror-by-axis2').replace(/(IFCPRODUCTDEFINITIONSHAPE\(\$,\$,)\(#\d+\)/, '$1()'),
    ].map((text) => contextOf(open(text))),
  );
  expect(
    [compareModels(mapped!, plain!), compareModels(plain!, mapped!)].map(
      ({ comparison }) => comparison.mirrored.length,
    ),
  ).toEqual([1, 1]);
});
