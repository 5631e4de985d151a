import { expect, test } from 'vitest';
import { rulesIn, variant } from '../../../../testing/models.ts';

test.each([
  ['EPSG:4326', ['GRF007']],
  ['EPSG:5703', []],
  ['EPSG:7415', []],
  ['DHHN2016', []],
])('the vertical datum %s gives %j', async (datum, rules) => {
  expect(
    await rulesIn(
      variant('map-correct-millimetres', `#9=IFCPROJECTEDCRS('EPSG:25832',$,$,'${datum}',$,$,#8);`),
    ),
  ).toEqual(rules);
});
