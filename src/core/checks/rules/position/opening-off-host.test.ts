import { expect, test } from 'vitest';
import { expectClose, findingsIn, originOf, reportedCase, tryFixes } from '../../../../testing/models.ts';

/** Wall #52 is 6 m by 0.3 m and stands at y = 4. Its opening, #65, is 1 m by 0.5 m. */
const wall = (at: string, ...lines: string[]) =>
  reportedCase('openings-off-hosts', `#53=IFCCARTESIANPOINT((${at}));`, ...lines).replace(
    /^#(?!66=)\d+=IFCRELVOIDS.*\n/gm,
    '',
  );
const TURNED = ['#41=IFCAXIS2PLACEMENT3D(#40,#21,#200);', '#200=IFCDIRECTION((1.,1.,0.));'];

test('all the openings that miss are one finding', async () => {
  const [finding, other] = await findingsIn(reportedCase('openings-off-hosts'));
  expect([finding, other]).toMatchObject([{ rule: 'opening-off-host', fixes: [] }, undefined]);
  expect(finding!.elements).toEqual(expect.arrayContaining([38, 65, 92]));
});

test.each(['2.,-0.1,0.', '6.,-0.1,0.', '2.,-0.5,3.'])('one at (%s) touches its wall', async (at) => {
  expect(await findingsIn(wall(at))).toEqual([]);
  expect(await findingsIn(wall(at, ...TURNED))).toEqual([]);
});

test.each([
  ['2.,0.5,0.', '0.2 m'],
  ['2.,-0.1,4.', '1 m'],
])('one at (%s) misses it by %s, however the wall is turned', async (at, gap) => {
  for (const text of [wall(at), wall(at, ...TURNED)])
    expect(await findingsIn(text)).toMatchObject([
      { elements: [65, 52], summary: expect.stringContaining(`is ${gap} away`) },
    ]);
});

test.each([
  ['absolute numbers relative to the wall', wall('2.,3.9,0.')],
  ['the wall’s numbers relative to nothing', wall('2.,-0.1,0.', '#55=IFCLOCALPLACEMENT($,#54);')],
])('one with %s can be put back', async (_, text) => {
  const [trial] = await tryFixes(text);
  expect(trial!.after).toEqual([]);
  expectClose(await originOf(trial!.saved, 65), [2, 3.9, 0]);
});
