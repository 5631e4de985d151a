import { expect, test } from 'vitest';
import { changed, georeferenced } from '../../../testing/changes.ts';
import { fixtureJson } from '../../../testing/fixtures.ts';
import { block, modelOfBlocks } from '../../../testing/hut.ts';
import { variant } from '../../../testing/models.ts';

const CORNERS: [number, number, number][] = [
  [0, 0, 0],
  [120, 0, 0],
  [120, 80, 30],
  [0, 80, 30],
];
const BUILDING = modelOfBlocks(
  CORNERS.map((at, index) => block(100 + 20 * index, 'IFCCOLUMN', 'Corner', at, [1, 1, 3])),
);
const reprojected = (text: string, crs: string) => changed(text, { kind: 'reproject', options: { crs } });
const inDelft = (text = BUILDING) =>
  georeferenced(text, { crs: 'EPSG:28992', at: [84_281, 447_528, 2], turn: 25 });

const CASES: { from: number; to: number; origin: [number, number]; corners: number[][] }[] =
  fixtureJson('vectors/reproject.json').cases;

test.each(CASES)(
  'from $from to $to, a building’s corners are within 1 cm of cs2cs’s',
  async ({ from, to, origin, corners }) => {
    for (const schema of ['IFC2X3', 'IFC4', 'IFC4X3_ADD2']) {
      const text = BUILDING.replace("('IFC4')", `('${schema}')`);
      const placed = await changed(text, {
        kind: 'georeference',
        options: { crs: `EPSG:${from}`, at: [...origin, 0], turn: 25 },
      });
      const { after, judge } = await reprojected(placed.text, `EPSG:${to}`);
      const { frame } = after.georeference!;
      const misses = CORNERS.map((corner, index) => {
        const [east, north] = after.georeference!.locate(corner).map;
        return Math.hypot(east - corners[index]![0]!, north - corners[index]![1]!) * frame.unit!.size;
      });
      expect([after.model.schema.name, frame.crs!.code]).toEqual([schema.split('_')[0], to]);
      expect(Math.max(...misses)).toBeLessThan(0.01);
      expect(judge().newFindings).toEqual([]);
    }
  },
);

test('a house in Delft turns by the two maps’ difference, and no placement changes', async () => {
  const { report, own } = await reprojected(await inDelft(), 'EPSG:25831');
  expect(report.turn - 25).toBeCloseTo(1.88, 2);
  expect(own.filter(({ type }) => /PLACEMENT|POINT|DIRECTION/.test(type))).toEqual([]);
});

test('heights keep their system and their length, in the new map’s unit', async () => {
  const placed = await georeferenced(BUILDING, { crs: 'EPSG:26918', at: [586_000, 4_511_000, 30.48] });
  const { after } = await reprojected(
    placed.replace(/(IFCPROJECTEDCRS\('[^']*','[^']*',\$),\$/, "$1,'NAVD88'"),
    'EPSG:2263',
  );
  expect(after.georeference!.operation.entity.TargetCRS).toMatchObject({ VerticalDatum: 'NAVD88' });
  expect(after.georeference!.locate([60, 40, 15]).map[2]).toBeCloseTo(45.48 / 0.3048006, 1);
});

test('the heights of a compound CRS are carried over, and never given another system’s name', async () => {
  const placed = await georeferenced(BUILDING, { crs: 'EPSG:7415', at: [84_281, 447_528, 2] });
  for (const crs of ['EPSG:25831', 'EPSG:25831+5709']) {
    const { after, judge } = await reprojected(placed, crs);
    expect(after.georeference!.operation.entity.TargetCRS).toMatchObject({ VerticalDatum: 'EPSG:5709' });
    expect(judge().newFindings).toEqual([]);
  }
  await expect(reprojected(placed, 'EPSG:25831+7837')).rejects.toThrow('cannot be converted to DHHN2016');
});

test('the CRS that it is in already changes nothing', async () => {
  expect((await reprojected(await inDelft(), '28992')).own).toEqual([]);
});

test('what cannot be restated is refused with its cause', async () => {
  await expect(reprojected(BUILDING, 'EPSG:25831')).rejects.toThrow('no map conversion');
  await expect(reprojected(await inDelft(), 'EPSG:3857')).rejects.toThrow('times too large there');
  await expect(reprojected(await inDelft(), 'EPSG:4326')).rejects.toThrow('counts in degrees');
  await expect(reprojected(variant('map-scale-omitted'), 'EPSG:25833')).rejects.toThrow(
    '1000 times too large',
  );
  await expect(reprojected(variant('map-double-offset'), 'EPSG:25833')).rejects.toThrow('double-offset');
});
