import { expect, test } from 'vitest';
import { findingsOf, findingsIn, variant } from '../../../../testing/models.ts';

test('it names the attribute, the missing id and the elements', async () => {
  expect(await findingsIn(variant('missing-parent'))).toMatchObject([
    {
      rule: 'missing-reference',
      entity: 10,
      line: 17,
      elements: [22],
      message: expect.stringContaining('PlacementRelTo of IfcLocalPlacement #10 refers to #9999'),
    },
  ]);
});

test('it also covers entities that are never evaluated, once for each missing id', async () => {
  expect(
    await findingsOf('missing-reference', variant('mirror-by-axis2', '#14', '#40=IFCPOLYLINE((#14,#15));')),
  ).toMatchObject([{ entities: [17, 40] }]);
});

test('a missing part of the file is one finding', async () => {
  const references = Array.from({ length: 50 }, (_, index) => `#${900 + index}`).join();
  expect(
    await findingsOf('missing-reference', variant('mirror-by-axis2', `#40=IFCPOLYLINE((${references}));`)),
  ).toMatchObject([{ message: expect.stringContaining('50 entities') }]);
});
