import { expect, test } from 'vitest';
import { explainOne, reportedCase, rulesIn, tryFixes, variant } from '../../../../testing/models.ts';

test('both remedies put the element at the same place', async () => {
  const trials = await tryFixes(variant('map-double-offset'));
  expect(trials.map(({ after }) => after)).toEqual([[], ['far-from-origin']]);
  for (const { saved } of trials) expect((await explainOne(saved, 30)).map).toEqual([400_010, 5_800_020, 0]);
});

test('map coordinates with a conversion of zero are applied only once', async () => {
  expect(await rulesIn(variant('map-double-offset', '#10=IFCMAPCONVERSION(#3,#9,0.,0.,0.,$,$,$);'))).toEqual([
    'far-from-origin',
  ]);
});

test('an offset inside the solids is found, and taken out of them', async () => {
  const text = reportedCase(
    'zone-prefix',
    '#10=IFCMAPCONVERSION(#3,#9,612300.,5712400.,0.,$,$,$);',
    '#24=IFCCARTESIANPOINT((612300.,5712400.,0.));',
  );
  const trials = (await tryFixes(text)).filter(({ rule }) => rule === 'double-offset');
  expect(trials.map(({ after }) => after)).toEqual([[], ['far-from-origin']]);
});
