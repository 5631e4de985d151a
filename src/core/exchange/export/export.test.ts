import { expect, test } from 'vitest';
import { block, hut, HUT, ORPHAN } from '../../../testing/hut.ts';
import { encode, expectClose, open } from '../../../testing/models.ts';
import { strokesIn } from '../../../testing/plans.ts';
import { contextOf } from '../../checks/check.ts';
import { readPlan } from '../plans/read.ts';
import { readSurveyTable } from '../table/table.ts';
import { Export, NotGeoreferenced, type ExportOptions } from './export.ts';

const onMap = (crs: string, numbers: string, unit = '$') => [
  `#80=IFCPROJECTEDCRS('${crs}',$,$,$,$,$,${unit});`,
  `#81=IFCMAPCONVERSION(#5,#80,${numbers});`,
];
/** X points north. */
const UTM = onMap('EPSG:25832', '500000.,5600000.,100.,0.,1.,$');
const BUILDING = [
  "#82=IFCBUILDING('0000000000000000000082',$,'Hut',$,$,#8,$,$,$,$,$,$);",
  "#83=IFCRELAGGREGATES('0000000000000000000083',$,$,$,#82,(#20));",
];
const named = (name: string) => block(400, 'IFCCOLUMN', name, [0, 0, 0], [1, 1, 1]);

async function exported(options: ExportOptions, ...texts: string[]) {
  const gathered = new Export(options);
  for (const [index, text] of texts.entries()) gathered.add(`${index}.ifc`, await contextOf(open(text)));
  return gathered.finish();
}
const rowsOf = async (...given: Parameters<typeof exported>) =>
  (await exported(...given)).text.trimEnd().split('\r\n');
const featuresOf = async (text: string, options = {}) =>
  JSON.parse((await exported({ format: 'geojson', ...options }, text)).text).features;
const turnOf = (ring: number[][]) =>
  Math.sign(
    ring
      .slice(1)
      .reduce(
        (sum, [x, y], index) => sum + (ring[index]![0]! - x!) * (ring[index]![1]! + y! - 2 * ring[0]![1]!),
        0,
      ),
  );

test('a table has the middle of each foot, in the project, on the map and on Earth', async () => {
  const [header, row] = await rowsOf({ format: 'csv', types: ['ifcroof'] }, hut(UTM));
  expect(header).toBe('\ufeffglobalId,name,type,storey,x,y,z,easting,northing,height,longitude,latitude');
  expect(row).toBe(
    '0000000000000000000200,Roof,IfcRoof,Ground floor,3,2,3,499998,5600003,103,8.999971769,50.551959363',
  );
});

test('eastings are in the CRS’s own unit, whatever the MapUnit', async () => {
  const lines = [
    '#79=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);',
    ...onMap('EPSG:25832', '5.E8,5.6E9,1.E5,0.,1.,1000.', '#79'),
  ];
  expect(await rowsOf({ format: 'csv' }, hut(lines))).toEqual(await rowsOf({ format: 'csv' }, hut(UTM)));
});

test.each(['=1+1', '-2', '@SUM(A1)', 'a;=b, "c"', 'Total', "''=x"])(
  'the name %s stays text, and the survey reader takes it back',
  async (name) => {
    const { text } = await exported({ format: 'csv', types: ['IfcColumn'] }, hut([...UTM, named(name)]));
    expect(text).not.toMatch(/,"?[=+@]|,-2,Ifc/);
    expect(readSurveyTable(encode(text))).toEqual([
      { name: name.replace("''", "'"), model: [0.5, 0.5, 0], map: [499_999.5, 5_600_000.5, 100] },
    ]);
  },
);

test('several files get a column, a class its subclasses, and a building the foot of its parts', async () => {
  const rows = await rowsOf(
    { format: 'csv', types: ['IfcBuiltElement', 'IfcWall', 'IfcBuilding'] },
    hut(BUILDING),
    hut(),
  );
  expect([rows.length, rows[0]!.split(',').at(-1), rows[1]]).toEqual([
    16,
    'file',
    '0000000000000000000082,Hut,IfcBuilding,,3,2,-0.2,,,,,,0.ifc',
  ]);
});

test('what has no place keeps its row, and is named', async () => {
  const { text, models } = await exported(
    { format: 'csv', types: ['IfcColumn'], point: 'origin' },
    hut([ORPHAN]),
  );
  expect(text).toContain('Orphan,IfcColumn,,,,,,,,,\r\n');
  expect(models[0]!.notes).toEqual([
    expect.stringContaining('only project coordinates'),
    expect.stringMatching(/Without coordinates.*Orphan/),
  ]);
});

test.each([
  [[], 'no map conversion'],
  [onMap('Site grid', '10.,10.,0.,$,$,$'), 'CRS is unknown'],
  [onMap('EPSG:25832', '0.,0.,0.,$,$,$'), 'no eastings or northings'],
])('a map is refused without usable georeferencing: %j', async (lines, cause) => {
  const error = await exported({ format: 'kml' }, hut(lines)).catch((thrown: unknown) => thrown);
  expect([error instanceof NotGeoreferenced, String(error)]).toEqual([true, expect.stringContaining(cause)]);
});

test('a class that is misspelt or absent is refused', async () => {
  await expect(exported({ format: 'csv', types: ['IfcColum'] }, hut())).rejects.toThrow('no IFC class');
  await expect(exported({ format: 'csv', types: ['IfcPile'] }, hut())).rejects.toThrow(/no IfcPile.*IfcWall/);
});

test('GeoJSON has each building, as a closed anticlockwise ring', async () => {
  const [{ properties, geometry }, ...others] = await featuresOf(hut([...UTM, ...BUILDING]));
  expect([properties, others]).toEqual([
    {
      name: 'Hut',
      type: 'IfcBuilding',
      globalId: '0000000000000000000082',
      storey: '',
      baseHeight: 99.8,
      topHeight: 103.2,
    },
    [],
  ]);
  const [ring] = geometry.coordinates;
  expect([geometry.type, ring.length, ring[4], turnOf(ring)]).toEqual(['Polygon', 5, ring[0], 1]);
  expect(ring).toContainEqual([9, 50.551932384]);
});

test('what crosses the antimeridian is cut there', async () => {
  const [{ geometry }] = await featuresOf(hut(onMap('EPSG:32760', '819786.,8140148.,0.,$,$,$')), {
    ids: [HUT.roof],
  });
  const rings: number[][][] = geometry.coordinates.map(([ring]: number[][][]) => ring);
  expect(
    rings.map((ring) => [
      ring.filter(([x]) => Math.abs(x!) === 180).length >= 2,
      new Set(ring.map(([x]) => Math.round(x!))).size,
      turnOf(ring),
    ]),
  ).toEqual([
    [true, 1, 1],
    [true, 1, 1],
  ]);
});

test('KML has real heights where there are any, keeps names as text, and reads back', async () => {
  const options = { format: 'kml', types: ['IfcColumn'] } as const;
  const { text } = await exported(options, hut([...UTM, named('<b>&]]>')]));
  const [stroke] = strokesIn(readPlan('a.kml', encode(text)));
  expect([stroke!.label, text.includes('<altitudeMode>absolute<')]).toEqual(['<b>&]]>', true]);
  expectClose(
    stroke!.points.map(([, , z]) => z!),
    [101, 101, 101, 101, 101],
  );
  const low = await exported(options, hut([...onMap('EPSG:25832', '500000.,5600000.,0.,$,$,$'), named('A')]));
  expect([low.text.includes('relativeToGround'), low.models[0]!.notes.join()]).toEqual([
    true,
    expect.stringContaining('from the ground'),
  ]);
});
