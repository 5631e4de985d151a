import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

test('a loop of two is reported once, for all that hangs from it', async () => {
  const findings = await findingsIn(variant('map-correct-millimetres', '#13=IFCLOCALPLACEMENT(#18,#12);'));
  expect(findings).toMatchObject([
    { rule: 'placement-cycle', elements: [14, 30], message: expect.stringContaining('#13 → #18 → #13') },
  ]);
});
