import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

test('it is a note that points at the operator', async () => {
  expect(await findingsIn(variant('mirror-by-axis2'))).toMatchObject([
    { rule: 'mirrored', severity: 'info', entity: 11, elements: [31] },
  ]);
});

test('two mirrors that cancel leave nothing to report', async () => {
  expect(await findingsIn(variant('two-mirrors-cancel'))).toEqual([]);
});
