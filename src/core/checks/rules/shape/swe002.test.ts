import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../../testing/models.ts';

const derived = (y: string) =>
  variant(
    'offset-curve-profile',
    '#40=IFCDIRECTION((1.,0.));',
    `#41=IFCDIRECTION((0.,${y}));`,
    '#42=IFCCARTESIANTRANSFORMATIONOPERATOR2D(#40,#41,#8,$);',
    '#43=IFCDERIVEDPROFILEDEF(.AREA.,$,#12,#42,$);',
  );
const MIRRORED = '#43=IFCMIRROREDPROFILEDEF(.AREA.,$,#12,*,$);';

test('a derived profile may not mirror', async () => {
  expect(await findingsOf('SWE002', derived('-1.'))).toMatchObject([{ entity: 43 }]);
  expect(await findingsOf('SWE002', derived('1.'))).toEqual([]);
});

test('a mirrored profile may, except in a tapered sweep', async () => {
  expect(await findingsOf('SWE002', variant('offset-curve-profile', MIRRORED))).toEqual([]);
  expect(
    await findingsOf(
      'SWE002',
      variant('offset-curve-profile', MIRRORED, '#16=IFCEXTRUDEDAREASOLIDTAPERED(#12,#14,#15,3.,#43);'),
    ),
  ).toMatchObject([{ entity: 16, elements: [22] }]);
});
