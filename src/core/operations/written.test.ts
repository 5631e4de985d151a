// What we write must be right for its next reader. The files are those that were once written badly.
import { describe, expect, test } from 'vitest';
import { fixtureText } from '../../testing/fixtures.ts';
import {
  decode,
  expectClose,
  explainOne,
  findingsIn,
  open,
  rulesIn,
  variant,
  withLines,
} from '../../testing/models.ts';
import { newOrphans, newSchemaFaults } from '../../testing/validity.ts';
import type { Change } from '../changes/change.ts';
import { runChange } from '../changes/run.ts';
import { contextOf } from '../checks/check.ts';
import { saveIfc } from '../ifc/open.ts';
import { claimsOf } from '../map/claims.ts';
import { distanceBetween } from '../map/crs/crs.ts';

const written = (name: string, ...lines: string[]) => withLines(fixtureText(`written/${name}.ifc`), ...lines);

/** Every change is also held to leaving no orphan and no schema fault. */
async function change<Kind extends Change['kind']>(
  text: string,
  kind: Kind,
  options: Extract<Change, { kind: Kind }>['options'],
) {
  const file = open(text);
  const run = await runChange(await contextOf(file), { kind, options } as Change);
  const saved = decode(saveIfc(file, run.patches));
  const { model } = open(saved);
  expect([...newOrphans(file.model, model), ...newSchemaFaults(file.model, model)]).toEqual([]);
  const notes = (run.report as { notes?: string[] }).notes?.join(' ') ?? '';
  return { saved, model, notes, claims: claimsOf(model), conversion: claimsOf(model).operation?.entity };
}

const PLACE = { crs: 'EPSG:25832', at: [500_050, 5_600_000, 5] as [number, number, number] };
const lift = (metres: number) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, metres, 1];

describe('an omitted MapUnit', () => {
  const SOUND = '#9=IFCMAPCONVERSION(#3,#8,500000.,5600000.,0.,$,$,0.001);';

  test('is written by a fix that changes the offsets', async () => {
    const { conversion } = await change(written('map-unit-omitted'), 'fix', {});
    expect(conversion).toMatchObject({
      Eastings: 500_000,
      Scale: 0.001,
      TargetCRS: { MapUnit: { size: 1 } },
    });
  });

  test.each([
    ['rebase', { origin: [5, 0, 0] }],
    ['align', { link: 'conversion', motion: lift(2) }],
    ['bake', {}],
  ] as const)('is written by %s', async (kind, options) => {
    const { conversion } = await change(written('map-unit-omitted', SOUND), kind, options as never);
    expect(conversion).toMatchObject({ TargetCRS: { MapUnit: { size: 1 } } });
  });

  test('stays omitted while the numbers are right only for those who take the project’s unit', async () => {
    const { conversion } = await change(written('map-unit-omitted'), 'rebase', { origin: [5, 0, 0] });
    expect(conversion).toMatchObject({ Eastings: 500_005_000, TargetCRS: { MapUnit: null } });
  });
});

describe('an offset in the WorldCoordinateSystem', () => {
  const options = { crs: 'EPSG:25832' };

  test.each([
    ['alone', [], [500_010, 5_600_020, 0]],
    [
      'with a turn',
      ['#2=IFCAXIS2PLACEMENT3D(#1,#23,#40);', '#40=IFCDIRECTION((0.,1.,0.));'],
      [499_980, 5_600_010, 0],
    ],
    ['beside another in the site', ['#8=IFCCARTESIANPOINT((30000.,0.,0.));'], [530_010, 5_600_020, 0]],
    ['that the site has too', ['#8=IFCCARTESIANPOINT((500000.,5600000.,0.));'], [500_010, 5_600_020, 0]],
  ])('is carried into the conversion once: %s', async (_, lines, map) => {
    const { saved, claims } = await change(written('offset-in-wcs', ...lines), 'rebase', options);
    expectClose((await explainOne(saved, 27)).map, map, 1e-6);
    expect(claims.trueNorth).toBeNull();
    expect(await rulesIn(saved)).toEqual([]);
  });

  test('needs a CRS, and leaves TrueNorth as it is', async () => {
    const north = [
      "#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#2,#40);",
      '#40=IFCDIRECTION((0.6,0.8));',
    ];
    const text = written('offset-in-wcs', ...north);
    await expect(change(text, 'rebase', {})).rejects.toThrow('names no CRS');
    expect((await change(text, 'rebase', options)).claims.trueNorth).toEqual({
      id: 40,
      direction: [0.6, 0.8],
    });
  });
});

describe('the property sets of IFC2X3', () => {
  /** As IfcOpenShell and IfcGref do: by exact names, on one kind of object. */
  function setsOn(text: string, type: string) {
    const { model } = open(text);
    const relations = [...model.all('IfcRelDefinesByProperties')];
    const sets = relations
      .filter((relation) => relation.references('RelatedObjects').some((id) => model.isA(id, type)))
      .map((relation) => relation.get('RelatingPropertyDefinition'));
    const valuesOf = (ids: number[]) =>
      Object.fromEntries(
        ids.map((id) => [model.get(id).text('Name'), (model.get(id).values[2] as { value: unknown }).value]),
      );
    return Object.fromEntries(
      sets.map((set) => [set.text('Name'), valuesOf(set.references('HasProperties'))]),
    );
  }
  const expectBoth = (text: string, Eastings: number) => {
    const [conversion, crs] = [{ Eastings }, { Name: 'EPSG:25832', MapUnit: 'METRE' }];
    expect(setsOn(text, 'IfcProject')).toMatchObject({
      ePSet_MapConversion: conversion,
      ePSet_ProjectedCRS: crs,
    });
    expect(setsOn(text, 'IfcSite')).toMatchObject({
      ePset_MapConversion: conversion,
      ePset_ProjectedCRS: crs,
    });
  };

  test('are found on the project and on the site, and stay in step', async () => {
    const first = await change(written('sets-on-site'), 'georeference', PLACE);
    expectBoth(first.saved, 500_050);
    expect(first.notes).toMatch(/Revit does not.*bake/);
    const { saved } = await change(first.saved, 'rebase', { origin: [7, 0, 0] });
    expectBoth(saved, 500_057);
    expect(saved.split('\n')).toHaveLength(first.saved.split('\n').length);
  });

  test('get an OwnerHistory where the project has none', async () => {
    const bare = written('height-system').replace(/FILE_SCHEMA\(\('\w+/, "FILE_SCHEMA(('IFC2X3");
    const { model } = await change(bare, 'georeference', PLACE);
    const histories = [...model.all('IfcPropertySet')].map((set) => set.get('OwnerHistory').type.name);
    expect(histories).toEqual(['IfcOwnerHistory', 'IfcOwnerHistory']);
  });
});

test.each([
  ['in use', []],
  ['that no conversion used', ['#10']],
])('a replaced CRS goes, with its text: one %s', async (_, lines) => {
  const { saved } = await change(written('old-wkt-left', ...lines), 'georeference', PLACE);
  expect(saved.match(/IFCPROJECTEDCRS\('[^']*|IFCWELLKNOWNTEXT/g)).toEqual(["IFCPROJECTEDCRS('EPSG:25832"]);
});

describe('a vertical CRS', () => {
  test.each(['EPSG:25832+7837', '25832 + EPSG:7837'])('is written when %s is asked for', async (crs) => {
    const named = { TargetCRS: { Name: 'EPSG:25832', VerticalDatum: 'EPSG:7837' } };
    const { saved, conversion } = await change(written('height-system'), 'georeference', { ...PLACE, crs });
    expect(conversion).toMatchObject(named);
    expect(await rulesIn(saved)).toEqual([]);
    for (const name of ['offset-in-wcs', 'site-left-behind'])
      expect((await change(written(name), 'rebase', { crs })).conversion).toMatchObject(named);
    expect((await change(written('site-left-behind'), 'reproject', { crs })).conversion).toMatchObject(named);
  });

  test.each(['EPSG:25832+4326', 'EPSG:25832+DHHN'])('that is none is refused: %s', async (crs) => {
    await expect(change(written('height-system'), 'georeference', { ...PLACE, crs })).rejects.toThrow(
      'vertical CRS',
    );
  });
});

describe('what the site and the building state', () => {
  const site = (rest: string) =>
    `#14=IFCSITE('0Case00000000000000002',$,'Site',$,$,#13,$,$,.ELEMENT.,${rest},$,$);`;
  const building = (heights: string) => [
    `#40=IFCBUILDING('0Case00000000000000040',$,$,$,$,#41,$,$,.ELEMENT.,${heights},$);`,
    '#41=IFCLOCALPLACEMENT(#13,#17);',
    "#42=IFCRELAGGREGATES('0Case00000000000000042',$,$,$,#14,(#40));",
  ];
  const heightsIn = ({ model }: Awaited<ReturnType<typeof change>>) => [
    model.get(14).value('RefElevation'),
    ...model.get(40).values.slice(9, 11),
  ];
  const AGREEING = written('site-left-behind', ...building('100.,99.5'));

  test.each([
    ['move', { by: [300, 0, 12] }],
    ['georeference', { ...PLACE, at: [500_300, 5_600_000, 112] }],
    ['align', { link: 'placement', motion: lift(12).with(12, 300) }],
    ['align', { link: 'conversion', motion: lift(12).with(12, 300) }],
  ] as const)('follows %s %j', async (kind, options) => {
    const result = await change(AGREEING, kind, options as never);
    expect(heightsIn(result)).toEqual([112, 112, 111.5]);
    expect(
      distanceBetween(result.claims.site!.lonLat!, (await explainOne(result.saved, 14)).lonLat!),
    ).toBeLessThan(0.01);
  });

  test('follows only for the part that moves', async () => {
    const result = await change(AGREEING, 'move', { by: [300, 0, 3], parts: ['#40'] });
    expect(heightsIn(result)).toEqual([100, 103, 102.5]);
    expect(result.saved).toContain('(50,33,7),(9,0,0)');
  });

  test('is left, with a word, where it did not agree', async () => {
    const text = written('site-left-behind', site('(48,0,0),(9,0,0),300.'), ...building('300.,299.'));
    const result = await change(text, 'move', { by: [300, 0, 12] });
    expect(result.saved).toContain('(48,0,0),(9,0,0)');
    expect(heightsIn(result)).toEqual([300, 300, 299]);
    expect(result.notes).toMatch(
      /longitude were left.*RefElevation, ElevationOfRefHeight and ElevationOfTerrain were left/,
    );
  });

  test('a point of the site that is not its origin stays that point', async () => {
    const text = written('site-left-behind', site('(50,33,17),(9,0,0),100.'));
    const { claims } = await change(text, 'move', { by: [300, 0, 0] });
    expect(distanceBetween(claims.site!.lonLat!, [9, 50 + 33 / 60 + 17 / 3600])).toBeCloseTo(299.3, 0);
  });

  test('with no conversion, a building’s height follows against the site’s', async () => {
    const text = withLines(AGREEING, '#10', '#9', '#8');
    expect(heightsIn(await change(text, 'move', { by: [0, 0, 3], parts: ['#40'] }))).toEqual([
      100, 103, 102.5,
    ]);
    expect(heightsIn(await change(text, 'georeference', PLACE))).toEqual([5, 5, 4.5]);
    const whole = await change(text, 'move', { by: [300, 0, 3] });
    expect(heightsIn(whole)).toEqual([100, 100, 99.5]);
    expect(whole.notes).toMatch(/latitude and longitude were left/);
  });

  test('a height in the wrong unit is mended', async () => {
    const text = written('ref-elevation-in-millimetres');
    expect(await rulesIn(text)).toEqual(['site-elevation']);
    expect((await change(text, 'fix', {})).claims.site!.elevation).toBe(110);
  });
});

test('each part moves once', async () => {
  const text = written('two-parts');
  const { saved } = await change(text, 'move', { by: [0, 0, 3], parts: ['#27', '#57', '#27'] });
  const rises = await Promise.all(
    [27, 42, 57].map(
      async (id) =>
        (await explainOne(saved, id)).placement![14]! - (await explainOne(text, id)).placement![14]!,
    ),
  );
  expect(rises).toEqual([3, 0, 3]);
});

describe('what is applied twice', () => {
  const conversion = (values: string) => `#10=IFCMAPCONVERSION(#3,#9,${values},$);`;
  const context = "#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#2,#40);";
  const CASES: [string, string[], number[]][] = [
    ['offset, turn and height', [], [499_980, 5_600_010, 42]],
    ['offset, turn and height', [context, '#40=IFCDIRECTION((0.,1.));'], [499_980, 5_600_010, 42]],
    ['offset, turn and height', [context, '#40=IFCDIRECTION((1.,0.));'], [499_980, 5_600_010, 42]],
    ['turn', ['#11=IFCCARTESIANPOINT((0.,0.,0.));'], [499_980, 5_600_010, 42]],
    [
      'height',
      ['#11=IFCCARTESIANPOINT((0.,0.,42.));', conversion('500000.,5600000.,42.,1.,0.')],
      [499_980, 5_600_010, 42],
    ],
    [
      'turn and height',
      [conversion('0.,0.,42.,0.,1.'), '#11=IFCCARTESIANPOINT((500000.,5600000.,42.));'],
      [499_980, 5_600_010, 42],
    ],
  ];

  test.each(CASES)('%s: either fix takes all of it out %#', async (what, lines, map) => {
    const text = written('all-doubled', ...lines);
    const findings = await findingsIn(text);
    expect(findings.filter(({ category }) => category === 'map').map(({ summary }) => summary)).toContain(
      `The geometry and the conversion both carry the map’s ${what}.`,
    );
    expect(findings.map(({ message }) => message).join()).not.toMatch(/rebase|Model near the origin/);
    for (const choice of [1, 2]) {
      const { saved } = await change(text, 'fix', { choose: { 'double-offset': choice } });
      expectClose((await explainOne(saved, 32)).map, map, 1e-6);
      expect((await rulesIn(saved)).filter((rule) => rule !== 'far-from-origin')).toEqual([]);
    }
  });

  test('a site that states the sum of two equal heights means both', async () => {
    const site = "#16=IFCSITE('0Case00000000000000002',$,'Site',$,$,#15,$,$,.ELEMENT.,$,$,84.,$,$);";
    expect(await rulesIn(written('all-doubled', ...CASES[4]![1], site))).toEqual([]);
  });
});

describe('a structural analysis model', () => {
  const analysis = (shared: string, own: string) =>
    variant(
      'axis-along-x',
      '#100=IFCCARTESIANPOINT((0.,0.,0.));',
      '#101=IFCAXIS2PLACEMENT3D(#100,$,$);',
      '#102=IFCLOCALPLACEMENT($,#101);',
      `#103=IFCSTRUCTURALANALYSISMODEL('0Case00000000000000103',$,$,$,$,.LOADING_3D.,$,$,$,${shared});`,
      '#104=IFCVERTEXPOINT(#100);',
      "#105=IFCTOPOLOGYREPRESENTATION(#3,'Reference','Vertex',(#104));",
      '#106=IFCPRODUCTDEFINITIONSHAPE($,$,(#105));',
      ...[107, 108].map(
        (id) => `#${id}=IFCSTRUCTURALPOINTCONNECTION('0Case00000000000000${id}',$,$,$,$,${own},#106,$,$);`,
      ),
      "#109=IFCRELASSIGNSTOGROUP('0Case00000000000000109',$,$,$,(#107,#108),$,#103);",
    );

  test.each([
    ['#102', '#102'],
    ['#102', '$'],
    ['$', '$'],
  ])('with SharedPlacement %s and items at %s moves as one', async (shared, own) => {
    const { saved, model } = await change(analysis(shared, own), 'move', { by: [1, 2, 3] });
    const placement = model.get(103).reference('SharedPlacement');
    expect([107, 108].map((id) => model.get(id).reference('ObjectPlacement'))).toEqual([
      placement,
      placement,
    ]);
    expectClose((await explainOne(saved, 107)).placement!.slice(12, 15), [1, 2, 3]);
  });
});
