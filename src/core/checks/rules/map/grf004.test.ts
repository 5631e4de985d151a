import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../../testing/models.ts';

test.each([
  ["'EPSG:1234',$,$,$", 'error'],
  ["'EPSG:12x',$,$,$", 'error'],
  ["'EPSG:25832',$,$,'EPSG:1234'", 'warning'],
  ["'EPSG:25832',$,'EPSG:6258','EPSG:5783'", undefined],
  ["'EPSG:25832',$,'EPSG:4258','EPSG:5181'", undefined],
  ["'EPSG:25832',$,'EPSG:99999',$", 'warning'],
  ["'EPSG:25832',$,'EPSG:5783',$", 'warning'],
  ["'EPSG:25832',$,'Normaal Amsterdams Peil',$", 'warning'],
  ["'EPSG:25832',$,'ETRS89',$", undefined],
  ["'EPSG:102718',$,$,$", 'warning'],
])('%s gives %s', async (attributes, severity) => {
  expect(
    (
      await findingsOf(
        'GRF004',
        variant('map-correct-millimetres', `#9=IFCPROJECTEDCRS(${attributes},$,$,#8);`),
      )
    )[0]?.severity,
  ).toBe(severity);
});
