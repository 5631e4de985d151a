import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../../testing/models.ts';

const TEXT = "#40=IFCWELLKNOWNTEXT('LOCAL_CS[]',#9);";

test.each([
  ['UTM 32', [], 1],
  ['WKT', [], 1],
  ['WKT', [TEXT], 0],
  ['EPSG:25832', [TEXT], 1],
  ['EPSG:25832', [], 0],
])('the name %s with %j gives %s', async (name, lines, count) => {
  expect(
    await findingsOf(
      'GRF006',
      variant('map-correct-millimetres', `#9=IFCPROJECTEDCRS('${name}',$,$,$,$,$,#8);`, ...lines),
    ),
  ).toHaveLength(count);
});
