import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

const at = (east: number, north: number) =>
  variant('map-swapped-axes', `#10=IFCMAPCONVERSION(#3,#9,${east}.,${north}.,0.,$,$,$);`);

test('it says whether a swap would mend it', async () => {
  expect(await findingsIn(variant('map-swapped-axes'))).toMatchObject([
    { message: expect.stringContaining('are swapped'), fixes: [{ label: 'Swap Eastings and Northings' }] },
  ]);
  expect(await findingsIn(at(0, 0))).toMatchObject([
    {
      rule: 'outside-crs-area',
      severity: 'error',
      message: expect.stringContaining('never have been filled in'),
      fixes: [],
    },
  ]);
});

test('a little past the edge is nothing, and a neighbouring zone is a warning', async () => {
  expect(await findingsIn(at(720_000, 5_600_000))).toEqual([]);
  expect(await findingsIn(at(900_000, 5_600_000))).toMatchObject([{ severity: 'warning' }]);
});
