import { expect, test } from 'vitest';
import { loadGeodesy } from '../../map/crs/load.ts';
import { crsNamed } from './map-position.ts';

test.each([
  ['ESRI:102718', 'EPSG:2263'],
  ['EPSG:102067', 'EPSG:5514'],
])('%s is written as %s, the same CRS in the register that the standard names', async (typed, written) => {
  expect(crsNamed(await loadGeodesy(), typed).Name).toBe(written);
});
