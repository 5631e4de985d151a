import { expect, test } from 'vitest';
import { findingsOf, tryFixes, variant } from '../../../../testing/models.ts';

const PLAN = "#40=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,1.E-05,#2,$);";
const second = (east: string) =>
  variant('map-scale-omitted', PLAN, `#41=IFCMAPCONVERSION(#40,#9,${east},5600000.,0.,$,$,$);`);

test('it fires on a differing or missing operation, in IFC4X3 alone', async () => {
  expect(await findingsOf('GRF001', second('500001.'))).toMatchObject([
    { entity: 41, message: expect.stringContaining('in Eastings') },
  ]);
  expect(await findingsOf('GRF001', variant('map-scale-omitted', PLAN))).toMatchObject([{ entity: 40 }]);
  expect(await findingsOf('GRF001', second('500001.').replace('IFC4X3_ADD2', 'IFC4'))).toEqual([]);
});

test('a fix changes identical operations together, so that they stay identical', async () => {
  expect(await tryFixes(second('500000.'))).toMatchObject([{ before: ['GRF005'], after: [] }]);
});
