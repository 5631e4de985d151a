import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../../testing/models.ts';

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

test('directions are compared too', async () => {
  const turned = stating('5.').replace('(#40,$,$);', '(#40,$,#42);\n#42=IFCDIRECTION((0.,1.,0.));');
  expect(await findingsOf('LIP002', turned)).toMatchObject([
    { message: expect.stringContaining('turned 90°'), fixes: [{ recommended: true }] },
  ]);
});
