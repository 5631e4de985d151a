import { expect, test } from 'vitest';
import { fixtureJson } from '../../../testing/fixtures.ts';
import { expectClose } from '../../../testing/models.ts';
import { gridOf } from './compute.ts';
import { distanceBetween, type Crs } from './crs.ts';
import { crssHolding, definitionOf, resolveCrs } from './geodesy.ts';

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
  [3067, ['ETRS-TM35FIN']],
  [5110, ['EUREF89 NTM Sone 10']],
  [2180, ['PUWG 1992', 'PL-1992']],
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

// From PROJ 9.1: ESRI's codes, among them some on ESRI's own datums, and the methods that the register reads otherwise.
test.each([
  [102100, -9973401.7178, -525455.7218, -89.592592, -4.714919],
  [102113, 2783899.6882, 6873701.8888, 25.008196, 52.405073],
  [102067, -242527.6141, -1205167.2493, 21.512859, 49.037779],
  [900913, 14489831.4438, 15352762.8124, 130.164371, 79.705735],
  [102718, 1530837.2088, 400757.4137, -72.012202, 41.249612],
  [102237, -1897640.2837, -150150.1452, 140.391624, 4.577881],
  [102191, 640746.9504, 155148.0255, -3.909026, 31.981767],
  [102060, 541909.262, 102343.54, 15.536899, 46.064],
  [102060, 621039.1318, 160851.8694, 16.574489, 46.580819],
  [102035, -4986784.5286, -3574969.656, -54.363687, 15.843712],
  [54003, 6666856.9001, -3517944.7688, 59.956417, -30.656168],
  [54017, -16499428.4832, -5778621.4763, -171.002846, -52.034163],
  [54010, 7400150.5563, 1051935.1983, 76.030869, 8.34005],
  [54029, 3027857.7124, -15171867.3425, 60.10609, -85.962493],
  [54030, -7553374.3963, 276827.2515, -79.983499, 2.588334],
  [3139, 1497410.1997, 1613827.0567, 179.792944, -16.337422],
  [4087, -12429503.0728, -7690068.7899, -111.656126, -69.081063],
  [32662, 9399821.7764, -3513134.633, 84.440036, -31.559025],
  [32663, 13657808.2632, 67259.3326, 122.690179, 0.604201],
  [9311, 1773611.3345, -2406189.325, -83.093351, 21.649911],
  [2163, -2621789.0306, -1675870.3422, -126.421629, 26.257031],
  [3973, 1715204.5982, -4663714.4772, 20.192336, 44.221833],
  [3975, 15420101.3626, -7214631.879, 159.816518, -79.349321],
  [31300, 266923.2136, 160541.9993, 6.014941, 50.743651],
])('%i lands where PROJ puts it', (code, east, north, ...lonLat) => {
  expect(distanceBetween(crsOf(code).toLonLat(east, north)!, lonLat)).toBeLessThan(5);
});

test('the note says whose code it is, and how far the register’s own formula is from PROJ', () => {
  expect(named('ESRI:102067')).toMatchObject({ label: 'ESRI:102067 S-JTSK_Krovak_East_North' });
  expect(crsOf(102100).accuracyAt(null)).toBe('The code 102100 is ESRI’s, not EPSG’s.');
  expect(crsOf(31300).accuracyAt([4.4, 50.8])).toMatch(/as PROJ.* 740 m away.*good to 1 m/);
  expect(crsOf(4087).accuracyAt([10, 55])).toMatch(/as PROJ.* 25 km away/);
  expect(crsOf(9311).accuracyAt(null)).toMatch(/as PROJ.* 6600 m away/);
  expect(crsOf(4088).accuracyAt([10, 55])).not.toContain('PROJ');
});

test('grids that PROJ 9.1 cannot compute follow the register', () => {
  // The worked example of IOGP's Guidance Note 7-2, and the register's own remark on Djebel Kebar.
  const levant = gridOf(definitionOf(22700)!).unproject(15707.96, 623165.96)!;
  expectClose(levant, [34 + 8 / 60 + 11.291 / 3600, 37 + 31 / 60 + 17.625 / 3600], 1e-6);
  expectClose(
    gridOf(definitionOf(22300)!).unproject(270, 582),
    [7.83445 * 0.9 + 2.33722917, 38.81973 * 0.9],
    1e-6,
  );
  expect(definitionOf(3752)).toEqual(definitionOf(3994));
});

test('a CRS that holds the numbers as they are comes before those that hold their negatives', () => {
  const codes = crssHolding(-743_000, -1_043_000, [14.4, 50.1]).map(({ code }) => code);
  expect(codes.filter((code) => [2065, 5513, 5514].includes(code))).toEqual([5514, 2065, 5513]);
});

test('a CRS on one of ESRI’s datums takes ESRI’s shift', () => {
  expect(distanceBetween(crsOf(102164).toLonLat(113_000, 195_000)!, [-9.133431, 38.718201])).toBeLessThan(5);
  expect(crsOf(102164).accuracyAt(null)).toMatch(/the ESRI register states.*\(ESRI:108\d+\)/);
});
