import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../../testing/models.ts';

test.each([
  [variant('offset-curve-profile', '#10=IFCPOLYLINE((#8,#8));'), 'Points[1] and Points[2]'],
  [variant('offset-curve-profile', '#11=IFCOFFSETCURVE2D(#11,0.5,.F.);'), 'refers to itself'],
  [
    variant('linear-with-parent', '#11=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(500.),$,$,$,#10);'),
    'DistanceAlong',
  ],
  [
    variant(
      'map-scaled-third-quadrant',
      '#10=IFCMAPCONVERSIONSCALED(#3,#9,500000.,5600000.,5.,$,$,1.,1.,0.,1.);',
    ),
    'FactorY is zero',
  ],
])('it names the attribute: %#', async (text, message) => {
  expect(await findingsOf('invalid-geometry', text)).toMatchObject([
    { message: expect.stringContaining(message) },
  ]);
});
