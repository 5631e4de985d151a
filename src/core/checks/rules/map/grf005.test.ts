import { expect, test } from 'vitest';
import { findingsIn, tryFixes, variant } from '../../../../testing/models.ts';

const scaled = (scale: string, ...lines: string[]) =>
  variant('map-scale-omitted', `#10=IFCMAPCONVERSION(#3,#9,500000.,5600000.,0.,$,$,${scale});`, ...lines);

test('it gives the cause, the effect and the number, and nothing else fires', async () => {
  const message =
    'Scale is omitted, but the project is in millimetres and the map in metres, so the model is 1000 times too large on the map. Set Scale to 0.001.';
  expect(await findingsIn(scaled('$'))).toMatchObject([{ rule: 'GRF005', entity: 10, line: 17, message }]);
});

test('the reciprocal is called inverted, and a combined factor is let be', async () => {
  expect(await findingsIn(scaled('1000.'))).toMatchObject([{ message: expect.stringContaining('inverted') }]);
  expect(await findingsIn(scaled('0.0009996'))).toEqual([]);
});

test('a MapUnit that contradicts the CRS is mended in the way that lands in the area', async () => {
  const trials = await tryFixes(scaled('$', '#8=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);'));
  expect(trials).toMatchObject([
    { before: ['GRF005'], label: 'Use metres, and keep Eastings and Northings', after: [] },
  ]);
});

test('IFC2X3 has the same check under a name of ours', async () => {
  const trials = await tryFixes(
    variant('map-ifc2x3-property-sets', '#9=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);').replace(
      ',#23))',
      '))',
    ),
  );
  expect(trials).toMatchObject([{ before: ['map-scale-units'], after: [] }]);
});
