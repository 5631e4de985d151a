import { expect, test } from 'vitest';
import { findingsIn, tryFixes, variant } from '../../../../testing/models.ts';

test('it gives the cause and the axes used, and is not repeated as a divergence', async () => {
  expect(await findingsIn(variant('quarter-turn-without-axis2'))).toMatchObject([
    {
      rule: 'indeterminate-axis',
      entity: 10,
      message: expect.stringMatching(/default Axis2.*Y is \(−1, 0, 0\)/),
    },
  ]);
});

test('a placement inside a solid is found and mended too', async () => {
  const trials = await tryFixes(variant('far-from-origin', '#17=IFCAXIS2PLACEMENT3D(#16,#18,#18);'));
  expect(trials).toMatchObject([{ rule: 'indeterminate-axis', after: ['far-from-origin'] }]);
});
