import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distanceBetween, distanceFromArea, type Crs, type LonLat } from '../../../map/crs/crs.ts';
import { resolveCrs } from '../../../map/crs/geodesy.ts';
import { partsOf } from '../../../map/site.ts';
import { fixtureJson } from '../../../../testing/fixtures.ts';
import {
  expectClose,
  expectMended,
  explainOne,
  findingsIn,
  fixed,
  reportedCase,
  rulesIn,
  tryFixes,
  variant,
} from '../../../../testing/models.ts';

const EXPECTED = fixtureJson('reported/expected.json');
const faultsIn = async (text: string) =>
  (await findingsIn(text)).filter(({ severity }) => severity !== 'info');

test.each([
  'meter-is-foot',
  'three-faults-at-once',
  'westing-southing',
  'zone-prefix',
  'crs-as-people-type-it',
  'crs-by-its-name',
  'oblique-mercator-wkt',
  'pset-misspelt',
  'site-mixed-signs',
])('the reported case %s has one cause at most, and is mended', async (name) => {
  const expected = EXPECTED[name];
  const text = reportedCase(name);
  expect(await rulesIn(text)).toEqual(expect.arrayContaining(expected.findings ?? []));
  expect((await faultsIn(text)).length).toBeLessThan(2);
  const after = (await fixed(text)).text;
  expect(await faultsIn(after)).toEqual([]);
  const { lonLat, map } = await explainOne(after, expected.element);
  const wanted = expected.fixed ?? expected;
  expect(distanceBetween(lonLat!, wanted.lonLat ?? lonLat)).toBeLessThan(60);
  expectClose(map, wanted.map ?? map);
  (await tryFixes(text)).forEach(expectMended);
});

const real = (value: number) => value.toFixed(9);
const unitLines = (id: number, name: string, size: number) => [
  `#${id}=IFCCONVERSIONBASEDUNIT(#60,.LENGTHUNIT.,'${name}',#${id + 70});`,
  `#${id + 70}=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(${size.toFixed(16)}),#61);`,
];
const UNITS = { metre: 1, millimetre: 0.001, foot: 0.3048 };

interface Spec {
  crs: number;
  at: number[];
  scale?: number;
  project?: keyof typeof UNITS;
  mapUnit?: [string, number];
  site?: LonLat;
}

function model(
  { crs, at: [east, north, height = 0], scale, project = 'metre', mapUnit, site }: Spec,
  ...lines: string[]
) {
  const angles = site ? [site[1], site[0]].map((angle) => `(${partsOf(angle).join()})`).join() : '$,$';
  return reportedCase(
    'zone-prefix',
    '#60=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);',
    '#61=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);',
    ...unitLines(4, project, UNITS[project]),
    ...(mapUnit ? unitLines(8, ...mapUnit) : ['#8']),
    `#9=IFCPROJECTEDCRS('EPSG:${crs}',$,$,$,$,$,${mapUnit ? '#8' : '$'});`,
    `#10=IFCMAPCONVERSION(#3,#9,${[east!, north!, height].map(real).join()},$,$,${scale ? real(scale) : '$'});`,
    `#14=IFCSITE('0Case00000000000000002',$,'Site',$,$,#13,$,$,.ELEMENT.,${angles},$,$,$);`,
    ...lines,
  );
}

const crsOf = (code: number) => resolveCrs({ Name: `EPSG:${code}`, WellKnownText: null }) as Crs;
const PLACES: [number, LonLat][] = [
  [28992, [4.5, 51.9]],
  [25832, [10.6, 51.5]],
  [4647, [9.9, 53.5]],
  [27700, [-0.1, 51.6]],
  [2056, [8.5, 47.4]],
  [2154, [2.3, 48.9]],
  [28356, [151.2, -33.9]],
  [32618, [-75.7, 40.4]],
  [2229, [-118.2, 34.1]],
  [5514, [14.4, 50.1]],
  [2053, [28, -26.2]],
  [3857, [139.7, 35.7]],
];

test('whatever the slips, the site’s position leads back to the right place, and no fix adds a mistake', async () => {
  const slips = fc.record({
    place: fc.constantFrom(...PLACES),
    project: fc.constantFrom('metre', 'millimetre', 'foot' as const),
    inProjectUnits: fc.boolean(),
    swapped: fc.boolean(),
    scale: fc.constantFrom('right', 'omitted', 'inverted'),
    misnamed: fc.boolean(),
    hasSite: fc.boolean(),
  });
  let mended = 0;
  await fc.assert(
    fc.asyncProperty(
      slips,
      async ({ place: [crs, lonLat], project, inProjectUnits, swapped, scale, misnamed, hasSite }) => {
        const { unitSize, fromLonLat } = crsOf(crs);
        const needed = UNITS[project] / unitSize;
        // Feet and survey feet cannot be told apart by where they land.
        const isRescaled = inProjectUnits && Math.abs(needed - 1) > 0.01;
        const at = fromLonLat(lonLat)!.map((value) => (isRescaled ? value / needed : value));
        const text = model({
          crs,
          project,
          at: swapped ? at.toReversed() : at,
          scale: { right: needed, omitted: undefined, inverted: 1 / needed }[scale],
          mapUnit: misnamed && unitSize === 1 ? ['METER', 0.3048] : undefined,
          site: hasSite ? lonLat : undefined,
        });
        const after = await fixed(text);
        const landed = (await explainOne(after.text, 30)).lonLat;
        const movedOffsets = after.applied.some(({ label }) => /convert|swap|signs|zone|CRS/i.test(label));
        const isRight = landed !== null && distanceBetween(landed, lonLat) < 30;
        mended += Number(isRight);
        if (hasSite) return isRight && (await faultsIn(after.text)).length === 0;
        // A swap that stays in the area leaves no trace, so mending the unit must keep the order as written.
        const asSwapped = swapped && crsOf(crs).toLonLat(...(fromLonLat(lonLat)!.toReversed() as LonLat));
        const keepsOrder = !!asSwapped && !!landed && distanceBetween(landed, asSwapped) < 30;
        return isRight || !movedOffsets || (keepsOrder && distanceFromArea(crsOf(crs).area!, landed) === 0);
      },
    ),
    { numRuns: 150, seed: 13 },
  );
  expect(mended).toBeGreaterThan(135);
});

describe('with no site to go by', () => {
  test.each<[string, Spec, number[]]>([
    ['a missing zone number', { crs: 4647, at: [612_300, 5_712_400] }, [32_612_310, 5_712_420, 0]],
    ['Brandenburg’s 3', { crs: 25833, at: [3_368_000, 5_807_000] }, [368_010, 5_807_020, 0]],
    ['the next zone’s number', { crs: 31467, at: [4_468_000, 5_333_000] }, [4_468_010, 5_333_020, 0]],
    [
      'a zone number in millimetres',
      { crs: 25832, at: [32_612_300e3, 5_712_400e3], project: 'millimetre' },
      [612_300.01, 5_712_400.02, 0],
    ],
    ['a wrong sign on one axis', { crs: 2056, at: [2_600_000, -1_200_000] }, [2_600_010, 1_200_020, 0]],
    ['a missing false northing', { crs: 7855, at: [320_000, -4_187_000] }, [320_010, 5_813_020, 0]],
    [
      'millimetres that would also fit if swapped',
      { crs: 27700, at: [430e6, 434e6], project: 'millimetre', scale: 0.001 },
      [430_000.01, 434_000.02, 0],
    ],
    ['Krovak’s positive values', { crs: 5514, at: [741_000, 1_046_000] }, [-740_990, -1_045_980, 0]],
    [
      'metres on a map in feet',
      { crs: 2229, at: [1_981_200, 563_880], scale: 3937 / 1200 },
      [6_500_019.81, 1_850_061.92, 0],
    ],
    [
      'a height in millimetres',
      { crs: 28992, at: [92e3, 437e3, 42_500], project: 'millimetre', scale: 0.001 },
      [92_000.01, 437_000.02, 42.5],
    ],
    [
      'a right factor with a wrong name',
      { crs: 28992, at: [92e3, 437e3], mapUnit: ['FOOT', 1] },
      [92_010, 437_020, 0],
    ],
    [
      'a combined factor in a wrong Scale',
      { crs: 28992, at: [92e3, 437e3], project: 'millimetre', scale: 0.9996 },
      [92_000.01, 437_000.02, 0],
    ],
  ])('%s is mended', async (_, spec, map) => {
    expect(await faultsIn(model(spec))).not.toEqual([]);
    const { text } = await fixed(model(spec));
    expect(await faultsIn(text)).toEqual([]);
    expectClose((await explainOne(text, 30)).map, map, 0.006);
  });

  test.each([
    [4.5, 51.9],
    [51.9, 4.5],
  ])('degrees (%s, %s) become map coordinates', async (...at) => {
    const { lonLat } = await explainOne((await fixed(model({ crs: 28992, at }))).text, 30);
    expect(distanceBetween(lonLat!, [4.5, 51.9])).toBeLessThan(30);
  });

  test('degrees are noticed on a grid whose origin is in its area', async () => {
    const text = model({ crs: 27700, at: [-1.55, 53.8] });
    expect(await rulesIn(text)).toEqual(['map-offset-units']);
    expect(
      distanceBetween((await explainOne((await fixed(text)).text, 30)).lonLat!, [-1.55, 53.8]),
    ).toBeLessThan(30);
  });

  test.each<[string, Spec]>([
    ['a wrong sign, where one or both may be meant', { crs: 31256, at: [2800, -341_000] }],
    [
      'a negative northing that fits with a false northing or another sign',
      { crs: 32756, at: [334_000, -3_750_000] },
    ],
    ['a neighbouring zone, which would fit as feet', { crs: 32632, at: [900_000, 5_600_000] }],
    [
      'nonsense that shrinks to the grid’s origin',
      { crs: 27700, at: [5e6, 7e6], project: 'millimetre', scale: 0.001 },
    ],
    [
      'an honest MapUnit, where both readings fit',
      { crs: 32632, at: [700_000, 5_600_000], mapUnit: ['foot', 0.3048] },
    ],
    [
      'feet on a map in survey feet',
      { crs: 2229, at: [6.5e6, 1.85e6], project: 'foot', mapUnit: ['foot', 0.3048] },
    ],
    ['an offset that was never filled in', { crs: 25832, at: [0, 0] }],
  ])('%s is reported and left to a person', async (_, spec) => {
    expect(await faultsIn(model(spec))).toHaveLength(1);
    expect((await fixed(model(spec))).applied).toEqual([]);
  });
});

test('the site’s position finds the zone that was meant', async () => {
  const at = crsOf(25833).fromLonLat([13.4, 52.5])!;
  expect((await fixed(model({ crs: 25832, at, site: [13.4, 52.5] }))).text).toContain("'EPSG:25833'");
});

test('Scale is not changed unasked when only it gives the elements a plausible size', async () => {
  const text = model(
    { crs: 28992, at: [92e3, 437e3], scale: 0.001 },
    '#27=IFCEXTRUDEDAREASOLID(#23,#25,#26,3000.);',
  );
  expect(await faultsIn(text)).toMatchObject([
    { rule: 'GRF005', detail: expect.stringContaining('project’s unit') },
  ]);
  expect((await fixed(text)).applied).toEqual([]);
});

test('a misnamed MapUnit is rewritten where it stands, and with an unknown CRS a person chooses', async () => {
  expect((await fixed(reportedCase('three-faults-at-once'))).text).not.toContain('METER');
  const trials = await tryFixes(reportedCase('meter-is-foot').replace('EPSG:28356', 'Site grid'));
  expect(trials.map(({ label, after }) => [label, after])).toEqual([
    ['Say that the map is in metres', ['crs-unusable']],
    ['Say that the map is in feet', ['crs-unusable']],
  ]);
});

test('IFC2X3’s property sets are mended like a conversion', async () => {
  const text = variant('map-ifc2x3-property-sets').replace('(500000.0)', '(32500000.0)');
  expect(await rulesIn(text)).toEqual(['outside-crs-area']);
  expect((await explainOne((await fixed(text)).text, 43)).map).toEqual([500_020, 5_599_990, 9]);
});

test('a release candidate’s ScaleY and ScaleZ are read, and follow a mended Scale', async () => {
  const draft = (scales: string) =>
    model(
      { crs: 25832, at: [0, 0] },
      `#10=IFCMAPCONVERSION(#3,#9,500000.,5600000.,0.,$,$,${scales});`,
    ).replace("'IFC4'", "'IFC4X3_RC4'");
  expectClose((await explainOne(draft('1.,2.,$'), 30)).map, [500_010, 5_600_040, 0]);
  expect(await rulesIn(draft('1.,2.,$'))).toContain('map-factors');
  expect((await fixed(draft('1000.,1000.,1000.'))).text).toContain('$,$,1.,1.,1.);');
  expect((await fixed(draft('1000.,1.,$'))).text).toContain('$,$,1.,1.,$);');
});

test('a site in another town does not keep a lost model from its plain remedy', async () => {
  const text = reportedCase('three-faults-at-once').replace(
    '(-33,-52,-44),(151,11,59)',
    '(-27,-28,0),(153,1,0)',
  );
  expect(await fixed(text)).toMatchObject({
    applied: [{ rule: 'unit-misnamed' }],
    left: [{ rule: 'site-position-mismatch' }],
  });
});
