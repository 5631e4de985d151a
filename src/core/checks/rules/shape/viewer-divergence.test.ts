import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../../testing/models.ts';

test.each([
  ['turn-without-axis2', 'sheared'],
  ['scales-default-to-scale', 'stretched'],
  ['axis-along-x', 'vanishes'],
  ['grid-with-offsets', 'IfcGridPlacement'],
  ['linear-with-parent', 'PlacementRelTo'],
  ['offset-curve-profile', 'offset curves'],
])('%s says what web-ifc does', async (name, words) => {
  expect(await findingsOf('viewer-divergence', variant(name))).toMatchObject([
    { message: expect.stringContaining(words) },
  ]);
});

test('what web-ifc reads rightly is passed over, rounded axes included', async () => {
  const rounded = variant(
    'mirror-by-axis2',
    '#8=IFCDIRECTION((0.866025,0.5,0.));',
    '#9=IFCDIRECTION((-0.5,0.866026,0.));',
  );
  for (const text of [
    rounded,
    variant('long-skew-directions'),
    variant('linear-with-parent', '#16=IFCLINEARPLACEMENT($,#15,$);'),
  ])
    expect(await findingsOf('viewer-divergence', text)).toEqual([]);
});
