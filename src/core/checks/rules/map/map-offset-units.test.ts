import { expect, test } from 'vitest';
import { explainOne, findingsIn, tryFixes, variant } from '../../../../testing/models.ts';

test('it names the unit, is not buried under the area of use, and converts', async () => {
  const text = variant('map-offset-in-millimetres');
  expect(await findingsIn(text)).toMatchObject([
    { rule: 'map-offset-units', message: expect.stringContaining('only as millimetres') },
  ]);
  expect((await explainOne((await tryFixes(text))[0]!.saved, 30)).map).toEqual([500_010, 5_600_020, 0]);
});

test('with Scale omitted too, there are two causes, and either’s fix mends both', async () => {
  const trials = await tryFixes(
    variant('map-offset-in-millimetres', '#10=IFCMAPCONVERSION(#3,#9,500000000.,5600000000.,0.,$,$,$);'),
  );
  expect(trials.map(({ rule, after }) => [rule, after])).toEqual([
    ['map-offset-units', []],
    ['GRF005', []],
  ]);
});
