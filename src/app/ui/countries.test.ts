import { expect, test } from 'vitest';
import type { LonLat } from '../../core/map/crs/crs.ts';
import { crssAt, crssHolding, searchEpsg } from '../../core/map/crs/geodesy.ts';
import { byUse } from '../../core/map/crs/usual.ts';
import { countryAt } from './countries.ts';

const codesOf = (entries: { code: number }[]) => entries.map(({ code }) => code);

test.each<[string, LonLat, number[]]>([
  ['Delft', [4.3571, 52.0116], [28992, 25831]],
  ['Karlsruhe', [8.4365, 49.1004], [25832]],
  ['Berlin', [13.4, 52.52], [25833]],
  ['London', [-0.12, 51.5], [27700]],
  ['Paris', [2.35, 48.86], [2154]],
  ['Zurich', [8.54, 47.37], [2056]],
  ['Stockholm', [18.07, 59.33], [3011]],
  ['Chicago', [-87.63, 41.88], [3435]],
  ['Sydney', [151.21, -33.87], [7856]],
  ['Tokyo', [139.69, 35.69], [6677]],
  ['Singapore', [103.82, 1.35], [3414]],
  ['Nairobi', [36.82, -1.29], [32737]],
])('%s is offered its usual CRS first', (_, place, first) => {
  const offered = byUse(crssAt(place), () => countryAt(place), place);
  expect(codesOf(offered).slice(0, first.length)).toEqual(first);
});

test.each([
  [85_000, 447_000, 28992],
  [530_000, 180_000, 27700],
  [2_683_000, 1_248_000, 2056],
])('the coordinates %d, %d are first taken for EPSG:%d', (east, north, code) => {
  expect(byUse(crssHolding(east, north), ({ lonLat }) => countryAt(lonLat))[0]!.code).toBe(code);
});

test('a country’s name finds its CRSs, whether or not we know its usual ones', () => {
  expect(codesOf(searchEpsg('netherlands', 2))).toEqual([28992, 25831]);
  expect(codesOf(searchEpsg('Deutschland', 2))).toEqual([25832, 25833]);
  expect(searchEpsg('Kenya', 8).map(({ name }) => name)).toContain('Arc 1960 / UTM zone 37N');
});
