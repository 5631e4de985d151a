import { expect, test } from 'vitest';
import { changed, georeferenced } from '../../../testing/changes.ts';
import { HUT, hut } from '../../../testing/hut.ts';
import { expectClose, explainAll, explainOne, variant } from '../../../testing/models.ts';
import { claimsOf } from '../../map/claims.ts';

const baked = (text: string) => changed(text, { kind: 'bake', options: {} });
const PLACE = { crs: 'EPSG:25832', at: [420_000, 5_600_000, 100] as [number, number, number], turn: 30 };

test.each([
  ['a turned hut', () => georeferenced(hut(), PLACE)],
  ['millimetres', () => variant('map-correct-millimetres')],
  ['a WorldCoordinateSystem', () => variant('map-with-wcs')],
  ['property sets', () => variant('map-ifc2x3-property-sets')],
])('with %s, the placements alone give the map’s coordinates', async (_, make) => {
  const text = await make();
  const { text: result, after, judge } = await baked(text);
  const [was, now] = [await explainAll(text), await explainAll(result)];
  const { neededScale, transform } = after.georeference!.frame;
  expect(was.length).toBeGreaterThan(0);
  for (const [index, { map }] of was.entries()) {
    expectClose(now[index]!.map!, map!, 1e-5);
    expectClose(
      now[index]!.placement!.slice(12, 15).map((value) => value * neededScale!),
      map!,
      1e-5,
    );
  }
  expect([transform.translation, transform.angle]).toEqual([[0, 0, 0], 0]);
  expect(judge().newFindings.map(({ rule }) => rule)).toEqual(['far-from-origin']);
  expect((await baked(result)).own).toEqual([]);
});

test('TrueNorth turns with the model', async () => {
  const { after } = await baked(await georeferenced(hut(), PLACE));
  const [x = 0, y = 0] = claimsOf(after.model).trueNorth!.direction;
  // True north is 0.87° east of the grid's, 80 km west of the zone's meridian.
  expect((Math.atan2(x, y) * 180) / Math.PI).toBeCloseTo(0.87, 2);
});

test('a scale factor stays in the conversion, and the model is right with it and without it', async () => {
  const text = await georeferenced(hut(), { ...PLACE, scaleFactor: 0.9996 });
  const { text: result, report } = await baked(text);
  const [was, now] = [await explainOne(text, HUT.east), await explainOne(result, HUT.east)];
  expectClose(now.map!, was.map!, 1e-5);
  expectClose(now.placement!.slice(12, 15), was.map!, 0.002);
  expect(report.notes.join()).toContain('0.9996');
});

test('a conversion that is wrong is not baked in', async () => {
  await expect(baked(variant('map-scale-omitted'))).rejects.toThrow('1000 times too large');
  await expect(baked(variant('map-double-offset'))).rejects.toThrow('double-offset');
  await expect(baked(hut())).rejects.toThrow('no map conversion');
});
