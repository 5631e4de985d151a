import { describe, expect, test } from 'vitest';
import { fixtureJson } from '../../testing/fixtures.ts';
import { expectClose, explainOne, variant } from '../../testing/models.ts';
import {
  combinedScaleFactor,
  distanceBetween,
  distanceFromArea,
  trueNorthOnGrid,
  type Crs,
  type LonLat,
} from './crs/crs.ts';
import { crssAt, crssHolding, resolveCrs, searchEpsg } from './crs/geodesy.ts';

const crsOf = (code: number) => resolveCrs({ Name: `EPSG:${code}`, WellKnownText: null }) as Crs;
const VECTORS: { epsg: number; eastings: number; northings: number; lonLat: LonLat }[] =
  fixtureJson('vectors/crs.json');

test.each(VECTORS)(
  'EPSG:$epsg agrees with PROJ within 5 m, both ways',
  ({ epsg, eastings, northings, lonLat }) => {
    const crs = crsOf(epsg);
    expect(distanceBetween(crs.toLonLat(eastings, northings)!, lonLat)).toBeLessThan(5);
    expectClose(crs.fromLonLat(lonLat), [eastings, northings], 5 / crs.unitSize);
    expect(distanceFromArea(crs.area!, lonLat)).toBe(0);
  },
);

test('it says when a datum shift is approximate, and when a CRS is unknown', () => {
  expect([27700, 25832, 32632, 3857].map((code) => crsOf(code).accuracyAt(null))).toEqual([
    expect.stringContaining('good to 2 m'),
    expect.stringContaining('good to 1 m'),
    null,
    null,
  ]);
  expect(resolveCrs({ Name: 'Site grid', WellKnownText: null })).toContain('unknown');
  expect(resolveCrs({ Name: 'WKT', WellKnownText: 'PROJCS[' })).toContain('cannot be read');
});

test('true north is west of grid north, east of the central meridian', () => {
  expect(trueNorthOnGrid(crsOf(25832), [12, 50])).toBeCloseTo(
    (3 * Math.sin((50 * Math.PI) / 180) * Math.PI) / 180,
    3,
  );
});

test('the point scale is the projection’s own, and height shrinks the combined factor', () => {
  expect(crsOf(25832).pointScale(500_000, 5_600_000)).toBeCloseTo(0.9996, 8);
  expect(crsOf(27700).pointScale(400_000, 300_000)).toBeCloseTo(0.9996012717, 8);
  expect(combinedScaleFactor(crsOf(25832), 500_000, 5_600_000, 637.1)).toBeCloseTo(0.9996 / 1.0001, 8);
});

test('CRSs are found by place, and by the coordinates that land there', () => {
  expect(crssAt([4.48, 51.92]).map(({ code }) => code)).toEqual(expect.arrayContaining([28992, 25831]));
  expect(crssHolding(92_000, 437_000, [4.48, 51.92]).map(({ code }) => code)).toEqual([28992]);
});

test('an area may span the antimeridian', () => {
  expect(
    [179, -179, 0].map((longitude) => distanceFromArea([170, -20, -170, -10], [longitude, -15]) > 0),
  ).toEqual([false, false, true]);
});

test('CRSs are found by code or by words of their name', () => {
  expect(['epsg:27700', 'rd new', 'etrs89 utm 32n'].map((query) => searchEpsg(query, 1)[0]?.code)).toEqual([
    27700, 28992, 25832,
  ]);
});

describe('in a file', () => {
  const located = (...lines: string[]) =>
    explainOne(variant('map-with-wcs', '#1=IFCCARTESIANPOINT((0.,0.,0.));', ...lines), 30);

  test('well-known text serves in place of a code', async () => {
    const wkt =
      'COMPD_CS["x",PROJCS["UTM 32",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",9],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",0],UNIT["metre",1]],VERT_CS["h"]]';
    expectClose(
      (await located("#9=IFCPROJECTEDCRS('WKT',$,$,$,$,$,$);", `#40=IFCWELLKNOWNTEXT('${wkt}',#9);`)).lonLat,
      (await located()).lonLat!,
      1e-7,
    );
  });

  test('a MapUnit that is not the CRS’s is converted for longitude and latitude', async () => {
    const { map, lonLat } = await located(
      '#8=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);',
      '#10=IFCMAPCONVERSION(#3,#9,500000000.,5600000000.,0.,$,$,1000.);',
    );
    expectClose([...map!, ...lonLat!], [500_010_000, 5_600_020_000, 0, ...(await located()).lonLat!]);
  });

  test('a rigid operation by angles moves metres into degrees', async () => {
    const { lonLat } = await located(
      "#9=IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,$,$);",
      '#10=IFCRIGIDOPERATION(#3,#9,IFCPLANEANGLEMEASURE(9.),IFCPLANEANGLEMEASURE(60.),0.);',
    );
    expectClose(lonLat, [9 + 10 / 55_800, 60 + 20 / 111_412], 1e-8);
  });

  test('an unknown CRS still has map coordinates', async () => {
    expect(await located("#9=IFCPROJECTEDCRS('Local',$,$,$,$,$,$);")).toMatchObject({
      map: [500_010, 5_600_020, 0],
      lonLat: null,
    });
  });

  test('IFC2X3’s property sets may be in any letter case, and on the site', async () => {
    const text = variant('map-ifc2x3-property-sets')
      .replace('ePSet_MapConversion', 'EPSET_MAPCONVERSION')
      .replace('Eastings', 'eastings')
      .replaceAll('(#12),#2', '(#16),#2');
    expect((await explainOne(text, 43)).map).toEqual([500_020, 5_599_990, 9]);
  });
});
