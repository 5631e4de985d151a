import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../../testing/models.ts';

test('it gives the number of corners and the first', async () => {
  const text = variant(
    'offset-curve-profile',
    '#40=IFCCARTESIANPOINT((4.,0.));',
    '#41=IFCCARTESIANPOINT((4.,4.));',
    '#10=IFCPOLYLINE((#8,#40,#41,#8));',
  );
  expect(await findingsOf('offset-not-smooth', text)).toMatchObject([
    { entity: 11, elements: [22], message: expect.stringContaining('3 corners, the first at (4, 0)') },
  ]);
  expect(await findingsOf('offset-not-smooth', variant('offset-curve-profile'))).toEqual([]);
});
