import { expect, test } from 'vitest';
import { fixtureJson } from '../../testing/fixtures.ts';
import { distanceBetween, type Crs } from './crs.ts';
import { resolveCrs } from './geodesy.ts';

const named = (Name: string) => resolveCrs({ Name, WellKnownText: null });
const crsOf = (code: number) => named(`EPSG:${code}`) as Crs;

// Both were computed with PROJ 9.1: one at the middle of each area, and one at random points.
test.each(['crs-register', 'crs-scattered'])(
  '99.5% of %s is within 5 m of PROJ, and all within 50 m',
  (name) => {
    const rows: [number, number, number, number, number][] = fixtureJson(`vectors/${name}.json`);
    const gaps = rows.map(([code, east, north, ...lonLat]) => {
      const crs = crsOf(code);
      const [x, y] = crs.fromLonLat(lonLat)!;
      const back = Math.hypot(x - east, y - north) * crs.unitSize * (1 / crs.pointScale(east, north)!);
      return { code, gap: Math.max(distanceBetween(crs.toLonLat(east, north)!, lonLat), back) };
    });
    expect(gaps.filter(({ gap }) => !(gap <= 50))).toEqual([]);
    expect(gaps.filter(({ gap }) => gap > 5).length / rows.length).toBeLessThan(0.005);
  },
);

test('the shift is chosen by place, and its accuracy is the register’s', () => {
  const krovak = crsOf(5514);
  expect(krovak.accuracyAt([14.4, 50.1])).toMatch(/good to 1 m.*EPSG:5239/);
  expect(krovak.accuracyAt([21.2, 48.7])).toMatch(/good to 1 m.*EPSG:4836/);
  expect(crsOf(28992).accuracyAt([12, 52])).toContain('only in its own area');
});

test.each([
  [
    25832,
    [
      '25832',
      'EPSG 25832',
      'epsg_25832',
      'EPSG25832',
      'urn:ogc:def:crs:EPSG:9.1:25832',
      'http://www.opengis.net/def/crs/EPSG/0/25832',
    ],
  ],
  [
    25832,
    [
      'ETRS89 / UTM zone 32N',
      'ETRS_1989_UTM_Zone_32N',
      'ETRS89.UTM-32N',
      'urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH',
      'UTM32N ETRS89',
      'UTM 32 (25832)',
    ],
  ],
  [
    28992,
    [
      'RD New',
      'RD_New',
      'Amersfoort / RD New',
      'Netherlands-RDNew',
      'Amersfoort.RD/New',
      'EPSG:28992, EPSG:5709',
    ],
  ],
  [
    27700,
    [
      'British National Grid',
      'OSGB 1936 / British National Grid',
      'BritishNatGrid',
      'OSGB36',
      'OSGB1936.NationalGrid',
    ],
  ],
  [2056, ['LV95', 'CH1903+ / LV95', 'CH1903+_LV95', 'CH1903+.LV95']],
  [21781, ['CH1903 / LV03']],
  [31467, ['DHDN / 3-degree Gauss-Kruger zone 3', 'DHDN Gauß-Krüger Zone 3', 'DE_DHDN_3GK3', 'DHDN GK3']],
  [28356, ['GDA94 / MGA zone 56', 'MGA94-56', 'GDA_1994_MGA_Zone_56']],
  [7856, ['MGA2020-56', 'GDA2020 MGA56']],
  [32756, ['WGS84 UTM 56S', 'UTM84-56S', 'WGS 84 / UTM zone 56 South']],
  [2154, ['RGF93 / Lambert-93', 'RGF93.Lambert93']],
  [3006, ['SWEREF99 TM', 'SWEREF 99 TM']],
  [2229, ['NAD_1983_StatePlane_California_V_FIPS_0405_Feet']],
  [102718, ['ESRI:102718', 'EPSG:102718']],
])('EPSG:%s is known by %j', (code, names) => {
  expect(names.map((name) => [name, (named(name) as Crs).code])).toEqual(names.map((name) => [name, code]));
});

test.each([
  'Site grid',
  'Local',
  'Default',
  'Project 1',
  'Local grid 1',
  'UTM zone 32N',
  'MGA-56',
  'WGS84 UTM 56',
  'EPSG:1234',
  'WKT',
  '',
])('“%s” is not taken for any one CRS', (name) => expect(named(name)).toContain('unknown'));
