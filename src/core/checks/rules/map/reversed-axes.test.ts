import { expect, test } from 'vitest';
import { distanceBetween } from '../../../map/crs/crs.ts';
import { explainOne, reportedCase, rulesIn } from '../../../../testing/models.ts';

test.each([
  [2053, 95_000, 2_899_000, ['reversed-axes'], [28.0495, -26.197]],
  [2053, -95_000, -2_899_000, [], [28.0495, -26.197]],
  [5513, 741_000, 1_046_000, ['reversed-axes'], [14.452, 50.0631]],
  [5513, -741_000, -1_046_000, [], [14.452, 50.0631]],
] as const)('in EPSG:%s, (%s, %s) gets %j', async (code, east, north, rules, [lon, lat]) => {
  const text = reportedCase(
    'westing-southing',
    `#9=IFCPROJECTEDCRS('EPSG:${code}',$,$,$,$,$,#8);`,
    `#10=IFCMAPCONVERSION(#3,#9,${east}.,${north}.,0.,$,$,$);`,
  );
  expect(await rulesIn(text)).toEqual(rules);
  expect(distanceBetween((await explainOne(text, 30)).lonLat!, [lon, lat])).toBeLessThan(60);
});
