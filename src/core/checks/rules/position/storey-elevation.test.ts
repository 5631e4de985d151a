import { expect, test } from 'vitest';
import {
  expectMended,
  findingsIn,
  fixed,
  originOf,
  reportedCase,
  tryFixes,
} from '../../../../testing/models.ts';

/** Two storeys, each with its placement's height and its Elevation. */
const storeys = (building: number, [z0, e0]: (number | '$')[], [z1, e1]: (number | '$')[]) =>
  reportedCase(
    'storey-elevation',
    `#11=IFCCARTESIANPOINT((0.,0.,${building}));`,
    `#18=IFCCARTESIANPOINT((0.,0.,${z0}));`,
    `#38=IFCCARTESIANPOINT((0.,0.,${z1}));`,
  )
    .replace('.ELEMENT.,0.0)', `.ELEMENT.,${e0})`)
    .replace('2.85)', `${e1})`);

test.each([
  ['from the building', storeys(40, [0, 0], [3, 3])],
  ['from the project', storeys(40, [0, 40], [3, 43])],
  ['from sea level', storeys(0, [0, 512.3], [3, 515.3])],
  ['rounded', storeys(0, [0, 0], [2.996, 3])],
  ['or omitted', storeys(0, [0, 0], [3, '$'])],
])('Elevations %s raise nothing', async (_, text) => {
  expect(await findingsIn(text)).toEqual([]);
});

test.each([
  [storeys(40, [0, 0], [3, 3.2]), 41, 'Elevation of 3.2 m, but is placed at 3 m'],
  [storeys(40, [-1, 0], [3, 3]), 21, 'Elevation of 0 m, but is placed at −1 m'],
  [storeys(0, [0, 100], [3, 106]), 41, 'Elevation of 106 m, but is placed at 103 m'],
])('the storey that disagrees is named: %#', async (text, entity, words) => {
  expect(await findingsIn(text)).toMatchObject([
    { entities: [entity], summary: expect.stringContaining(words) },
  ]);
  (await tryFixes(text)).forEach(expectMended);
});

test('either number may be the wrong one, so a person chooses', async () => {
  const text = reportedCase('storey-elevation');
  expect((await fixed(text)).text).toBe(text);
  expect(await Promise.all((await tryFixes(text)).map(({ saved }) => originOf(saved, 56)))).toEqual([
    [1, 0, 0],
    [1, 0, 2.85],
  ]);
});
