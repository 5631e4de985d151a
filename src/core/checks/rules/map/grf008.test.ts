import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

const rigid = (type: string) =>
  variant(
    'map-correct-millimetres',
    `#10=IFCRIGIDOPERATION(#3,#9,${type}(500000.),IFCLENGTHMEASURE(5600000.),$);`,
  );

test('a coordinate must be a plain length or angle', async () => {
  expect(await findingsIn(rigid('IFCPOSITIVELENGTHMEASURE'))).toMatchObject([
    { rule: 'GRF008', message: expect.stringContaining('FirstCoordinate is IfcPositiveLengthMeasure') },
  ]);
  expect(await findingsIn(rigid('IFCLENGTHMEASURE'))).toEqual([]);
});
