import { describe, expect, test } from 'vitest';
import { explain, georeference, type GeoreferenceOptions } from '../../../index.ts';
import { claimsOf } from '../../map/claims.ts';
import {
  CASES,
  decode,
  encode,
  expectClose,
  explainOne,
  findingsIn,
  open,
  reportedCase,
  variant,
} from '../../../testing/models.ts';

const PLACE = { crs: 'EPSG:25832', at: [420_000, 5_600_000, 100], turn: 30 } satisfies GeoreferenceOptions;
const inSchema = (schema: string) =>
  reportedCase('no-placement').replace(/FILE_SCHEMA\(\('\w+/, `FILE_SCHEMA(('${schema}`);
const placed = async (text: string, options: GeoreferenceOptions = PLACE) =>
  decode((await georeference(encode(text), options)).bytes);
const faultsOf = async (text: string) =>
  (await findingsIn(text)).filter(({ severity }) => severity !== 'info').map(({ rule }) => rule);
const conversionIn = (text: string) => claimsOf(open(text).model).operation!.entity;

describe.each(['IFC2X3', 'IFC4', 'IFC4X3_ADD2'])('%s', (schema) => {
  test('gets a conversion that the site and TrueNorth agree with, and no finding', async () => {
    const text = await placed(inSchema(schema));
    const { site, trueNorth } = claimsOf(open(text).model);
    const { map, lonLat } = await explainOne(text, 11);
    expectClose(map, PLACE.at);
    expectClose([...site!.lonLat!, site!.elevation!], [...lonLat!, 100], 1e-8);
    // 80 km west of the central meridian, true north is 0.872° east of grid north.
    expectClose(
      [(Math.atan2(...(trueNorth!.direction as [number, number])) * 180) / Math.PI],
      [30.872],
      0.001,
    );
    expect(await faultsOf(text)).toEqual(await faultsOf(inSchema(schema)));
    expect(text).toContain(schema === 'IFC2X3' ? "'ePSet_ProjectedCRS'" : 'IFCPROJECTEDCRS(');
  });

  test('has it replaced, and not added to', async () => {
    const text = await placed(await placed(inSchema(schema)), { crs: '2263', at: [980_000, 200_000, 30] });
    expect(
      text.match(/IFCMAPCONVERSION|ePSet_MapConversion|IFCPROJECTEDCRS|ePSet_ProjectedCRS/g),
    ).toHaveLength(2);
    expect(conversionIn(text)).toMatchObject({
      Eastings: 980_000,
      Scale: expect.closeTo(3937 / 1200, 12),
      TargetCRS: { Name: 'EPSG:2263' },
    });
    expect(await faultsOf(text)).toEqual(await faultsOf(inSchema(schema)));
  });

  test('keeps the combined scale factor where it can', async () => {
    const text = await placed(inSchema(schema), {
      ...PLACE,
      at: [500_000, 5_600_000, 637.1],
      scaleFactor: 'auto',
    });
    const factor = expect.closeTo(0.9996 / 1.0001, 7);
    expect(conversionIn(text)).toMatchObject(
      schema === 'IFC4X3_ADD2'
        ? { type: 'IfcMapConversionScaled', Scale: 1, FactorX: factor, FactorY: factor, FactorZ: 1 }
        : { Scale: factor },
    );
  });

  test('is placed like a file in another unit', async () => {
    const other = variant('map-correct-millimetres');
    const text = await placed(inSchema(schema), { like: encode(other) });
    const { type: _, Scale, TargetCRS, ...position } = conversionIn(other) as Record<string, unknown>;
    const close = Object.entries(position).map(([name, value]) => [name, expect.closeTo(value as number, 9)]);
    expect([Scale, TargetCRS]).toMatchObject([0.001, { Name: conversionIn(text).TargetCRS!.Name }]);
    expect(conversionIn(text)).toMatchObject({ ...Object.fromEntries(close), Scale: 1 });
  });
});

test('whatever a file said before, it then raises nothing about the map', async () => {
  const names = CASES.map(([name]) => name).filter((name) => /^map-(?!double)/.test(name));
  const others = [
    'crs-as-people-type-it',
    'north-on-wrong-side',
    'oblique-mercator-wkt',
    'pset-misspelt',
    'site-mixed-signs',
    'three-faults-at-once',
  ];
  for (const text of [...names.map((name) => variant(name)), ...others.map((name) => reportedCase(name))])
    expect(await faultsOf(await placed(text)), text.slice(-400)).toEqual([]);
});

test('longitude and latitude put the origin there', async () => {
  const { products } = await explain(
    encode(await placed(inSchema('IFC4'), { crs: '28992', lonLat: [4.9, 52.37] })),
  );
  expectClose(products[0]!.lonLat, [4.9, 52.37], 1e-7);
});

test('survey points are fitted, from a table too', async () => {
  const table =
    'name,x,y,z,e,n,h\nA,0,0,0,420000,5600000,100\nB,10,0,0,420000,5600010,100\nC,10,5,3,419995,5600010,103\nD,0,5,3,419995.5,5600000,103\n';
  const result = await georeference(encode(inSchema('IFC4')), { crs: '25832', points: table });
  expect(result).toMatchObject({
    origin: [420_000, 5_600_000, 100],
    turn: expect.closeTo(90, 9),
    rms: expect.closeTo(0, 8),
  });
  expect(result.residuals!.at(-1)).toMatchObject({
    name: 'D',
    outlier: true,
    distance: expect.closeTo(0.5, 8),
    east: expect.closeTo(0.5, 8),
  });
  await expect(
    placed(inSchema('IFC4'), { crs: '25832', points: table.replace('e,n', 'n,e') }),
  ).rejects.toThrow('mirrored');
  await expect(placed(inSchema('IFC4'), { crs: '2263', points: table })).rejects.toThrow(
    'seem to be in metres',
  );
});

test.each<[GeoreferenceOptions, string]>([
  [{ ...PLACE, crs: 'EPSG:4326' }, 'projected CRS'],
  [{ ...PLACE, crs: 'EPSG:1' }, 'not a known EPSG code'],
  [{ ...PLACE, at: [NaN, 0, 0] }, 'must be numbers'],
  [{ ...PLACE, at: [4e9, 5e9, 0] }, 'nowhere on Earth'],
  [{ ...PLACE, scaleFactor: 0.001 }, 'further from 1'],
  [{ like: encode(inSchema('IFC4')) }, 'no map conversion'],
])('request %# is refused', (options, cause) =>
  expect(placed(inSchema('IFC4'), options)).rejects.toThrow(cause),
);

test('a CRS may be given by name, and one that counts west and south by its official values', async () => {
  expect(
    conversionIn(await placed(inSchema('IFC4'), { crs: 'RD New', at: [155_000, 463_000, 0] })).TargetCRS!
      .Name,
  ).toBe('EPSG:28992');
  const text = await placed(inSchema('IFC4'), {
    crs: '2053',
    at: [80_000, 2_850_000, 1400],
    scaleFactor: 'auto',
  });
  expectClose(claimsOf(open(text).model).site!.lonLat, [28.2, -25.76], 0.01);
  expect(await faultsOf(text)).toEqual(await faultsOf(inSchema('IFC4')));
});

test('a longitude and latitude that suit the CRS only if swapped are refused', async () => {
  const at = (lonLat: [number, number]) => placed(inSchema('IFC4'), { crs: 'EPSG:25832', lonLat });
  await expect(at([49.1, 8.43])).rejects.toThrow('Longitude comes first');
  expect(await at([8.43, 49.1])).toContain('IFCMAPCONVERSION');
});
