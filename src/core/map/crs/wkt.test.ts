import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixtureJson } from '../../../testing/fixtures.ts';
import { centreOf, distanceBetween, type Crs } from './crs.ts';
import { resolveCrs } from './geodesy.ts';

/** PROJ 9.1's texts for a CRS of each method. */
const TEXTS: Record<string, Record<string, string>> = fixtureJson('vectors/crs-texts.json');
const read = (WellKnownText: string) => resolveCrs({ Name: 'WKT', WellKnownText });
const anonymous = (text: string) =>
  text.replace(/"[^"]*"/, '"x"').replace(/,(ID|AUTHORITY)\["EPSG","?\d+"?\]/g, '');

function gapFrom(code: number, text: string) {
  const known = resolveCrs({ Name: `EPSG:${code}`, WellKnownText: null }) as Crs;
  const crs = read(text);
  if (typeof crs === 'string') return crs;
  const middle = centreOf(known.area!);
  return distanceBetween(crs.toLonLat(...known.fromLonLat(middle)!)!, middle);
}

test.each(Object.entries(TEXTS))(
  'EPSG:%s lands as its code does in every dialect, cited or not',
  (code, dialects) => {
    for (const [dialect, text] of Object.entries(dialects)) {
      expect(gapFrom(Number(code), text), dialect).toBeLessThan(0.01);
      expect(gapFrom(Number(code), anonymous(text)), `${dialect}, anonymous`).toBeLessThan(5);
    }
    expect((read(dialects.wkt2!) as Crs).code).toBe(Number(code));
  },
);

const SWISS = TEXTS[2056]!.wkt2!;

test('a text that contradicts its code is followed, with the datum’s shift, and says so', () => {
  const moved = SWISS.replace('2600000', '2601000');
  expect(gapFrom(2056, moved)).toBeCloseTo(1000, -1);
  expect(read(moved)).toMatchObject({ code: null, contradiction: expect.stringContaining('1000 m away') });
});

test('a text’s own shift is used, from TOWGS84 or from a BOUNDCRS', () => {
  const own = anonymous(TEXTS[2056]!.gdal!).replace(
    /(SPHEROID\[[^\]]*\])/,
    '$1,TOWGS84[674.374,115.056,405.346]',
  );
  const moves = [674.374, 115.056, 405.346].map(
    (value, at) => `PARAMETER["${'XYZ'[at]}-axis translation",${value}]`,
  );
  const bound = `BOUNDCRS[SOURCECRS[${anonymous(SWISS)}],TARGETCRS[GEOGCRS["WGS 84"]],ABRIDGEDTRANSFORMATION["t",METHOD["Geocentric translations"],${moves.join()}]]`;
  for (const text of [own, bound]) expect(gapFrom(2056, text)).toBeCloseTo(99, -1);
});

test.each([
  [SWISS.replace('Azimuth of initial line', 'Twist'), 'parameter “Twist” is not understood'],
  [SWISS.replace(/PARAMETER\["Easting.*?\]\],/, ''), 'no false easting'],
  [SWISS.replace('Hotine', 'Martian'), 'Martian'],
  [SWISS.replace('2600000', 'NaN'), 'is not a number'],
  [SWISS.replace('6377397.155', '6377'), 'ellipsoid'],
  [SWISS.slice(0, -1), 'ends too soon'],
  ['LOCAL_CS["Site"]', 'neither projected nor geographic'],
  ['A['.repeat(20_000), 'nested over 16 deep'],
  [`PROJCS["${'x'.repeat(100_000)}"]`, 'longer than'],
])('what is not understood is named, and never defaulted: %#', (text, cause) => {
  expect(read(text)).toContain(cause);
});

test('no damage to a text throws, hangs or gives NaN', () => {
  const texts = Object.values(TEXTS).flatMap((dialects) => Object.values(dialects));
  const junk = fc.constantFrom(
    '',
    '[',
    ']',
    ',',
    '"',
    '0',
    '-1',
    '90',
    '-90',
    '1e308',
    '1e-308',
    'NaN',
    '__proto__',
    'UNIT["u",0]',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.boolean(), junk), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...texts), edits, (text, changes) => {
      const tokens = text.match(/"[^"]*"|[\w.+-]+|./g)!;
      const numbers = tokens.flatMap((token, at) => (/^[\d-]/.test(token) ? at : []));
      for (const [at, isNumber, token] of changes)
        tokens[isNumber ? numbers[at % numbers.length]! : at % tokens.length] = token;
      const crs = read(tokens.join(''));
      const results =
        typeof crs === 'string'
          ? []
          : [
              crs.toLonLat(500_000, 200_000),
              crs.fromLonLat([8, 47]),
              crs.pointScale(0, 0),
              crs.convergence(0, 0),
            ];
      expect(results.flat().filter((value) => value !== null && !Number.isFinite(value))).toEqual([]);
    }),
    { numRuns: Number(process.env.IFC_LAB_FUZZ_RUNS ?? 1500), seed: 17 },
  );
});
