import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

test('it says how far apart the readings are', async () => {
  expect(await findingsIn(variant('mapping-origin'))).toMatchObject([
    { entity: 11, elements: [31], message: expect.stringContaining('14.142 m') },
  ]);
});

test('a half turn is its own inverse, so both readings agree', async () => {
  expect(await findingsIn(variant('mapping-origin', '#10=IFCDIRECTION((-1.,0.,0.));'))).toEqual([]);
});
