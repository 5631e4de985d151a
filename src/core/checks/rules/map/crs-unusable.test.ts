import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

const named = (name: string, ...lines: string[]) =>
  variant('map-correct-millimetres', `#9=IFCPROJECTEDCRS('${name}',$,$,$,$,$,#8);`, ...lines);

test.each([
  [named('EPSG:4326'), 'crs-unusable warning'],
  [named('EPSG:5783'), 'crs-unusable warning'],
  [named('WKT', "#40=IFCWELLKNOWNTEXT('PROJCS[',#9);"), 'crs-unusable warning'],
  [named('Site grid').replace('IFC4X3_ADD2', 'IFC4'), 'crs-unusable info'],
  [named('EPSG:1234'), 'GRF004 error'],
])('an unusable CRS gets exactly one finding: %#', async (text, finding) => {
  expect((await findingsIn(text)).map(({ rule, severity }) => `${rule} ${severity}`)).toEqual([finding]);
});
