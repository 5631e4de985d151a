import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

test('it fires only when the WCS does something', async () => {
  expect(await findingsIn(variant('map-with-wcs'))).toMatchObject([
    { rule: 'ambiguous-wcs', entity: 2, message: expect.stringContaining('4 m along X') },
  ]);
  expect(await findingsIn(variant('map-with-wcs', '#1=IFCCARTESIANPOINT((0.,0.,0.));'))).toEqual([]);
});
