import { expect, test } from 'vitest';
import { findingsIn, rulesIn, tryFixes, variant } from '../../../../testing/models.ts';

const withNorth = (degrees: number, conversion: string) =>
  variant(
    'map-north-disagrees',
    `#3=IFCDIRECTION((${Math.sin((degrees * Math.PI) / 180).toFixed(9)},${Math.cos((degrees * Math.PI) / 180).toFixed(9)}));`,
    `#11=IFCMAPCONVERSION(#4,#10,${conversion},$);`,
  );

test('a conversion that turns 30° anticlockwise agrees with a TrueNorth 30° clockwise', async () => {
  expect(await rulesIn(withNorth(30, '500000.,5600000.,0.,0.8660254,0.5'))).toEqual([]);
  expect(await findingsIn(withNorth(-30, '500000.,5600000.,0.,0.8660254,0.5'))).toMatchObject([
    { rule: 'north-mismatch', message: expect.stringContaining('60°') },
  ]);
});

test('the meridian convergence is allowed for where there is one', async () => {
  expect(await rulesIn(withNorth(-2.2, '700000.,5600000.,0.,$,$'))).toEqual([]);
  expect(await rulesIn(withNorth(-2.2, '500000.,5600000.,0.,$,$'))).toEqual(['north-mismatch']);
});

test('the convergence on the wrong side is named, and either fix mends it', async () => {
  const text = withNorth(2.2, '700000.,5600000.,0.,$,$');
  expect(await findingsIn(text)).toMatchObject([{ summary: expect.stringContaining('wrong side') }]);
  expect((await tryFixes(text)).map(({ after }) => after)).toEqual([[], []]);
});
