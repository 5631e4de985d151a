import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../testing/models.ts';

const stating = (x: string) =>
  variant(
    'linear-with-parent',
    `#40=IFCCARTESIANPOINT((${x},2.,1.));`,
    '#41=IFCAXIS2PLACEMENT3D(#40,$,$);',
    '#16=IFCLINEARPLACEMENT(#14,#15,#41);',
  );

test('CartesianPosition is compared in the frame of PlacementRelTo', async () => {
  expect(await findingsOf('LIP002', stating('5.0005'))).toEqual([]);
  expect(await findingsOf('LIP002', stating('15.'))).toMatchObject([
    { entity: 16, message: expect.stringContaining('10 m') },
  ]);
  expect(await findingsOf('LIP002', variant('linear-with-parent'))).toMatchObject([
    { message: expect.stringContaining('omitted') },
  ]);
});
