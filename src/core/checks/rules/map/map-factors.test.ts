import { expect, test } from 'vitest';
import { explainOne, rulesIn, tryFixes, variant } from '../../../../testing/models.ts';

const scaled = (scale: string, factor: string) =>
  variant(
    'map-scale-omitted',
    `#10=IFCMAPCONVERSIONSCALED(#3,#9,500000.,5600000.,0.,$,$,${scale},${factor},${factor},${factor});`,
  );

test('it lets a projection’s distortion be, and not a change of size', async () => {
  expect([await rulesIn(scaled('0.001', '0.9996')), await rulesIn(scaled('0.001', '1000.'))]).toEqual([
    [],
    ['map-factors'],
  ]);
});

test('units in the factors are one fault, whose fix does not move the model', async () => {
  const trials = await tryFixes(scaled('$', '0.001'));
  expect(trials).toMatchObject([{ before: ['GRF005'], after: [] }]);
  expect((await explainOne(trials[0]!.saved, 30)).map).toEqual([500_010, 5_600_020, 0]);
});
