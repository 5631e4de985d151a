import { expect, test } from 'vitest';
import { fixtureText } from '../../../../testing/fixtures.ts';
import {
  expectClose,
  expectMended,
  findingsIn,
  findingsOf,
  fixed,
  originOf,
  reportedCase,
  tryFixes,
} from '../../../../testing/models.ts';

const house = (...lines: string[]) => reportedCase('building-skips-site', ...lines);
const ATTACHED = '#22=IFCLOCALPLACEMENT(#17,#21);';

test.each([
  ['far away', house()],
  ['60 m away', house('#13=IFCCARTESIANPOINT((-36000.,-48000.,0.));')],
  ['far away, in IFC4,', house().replace("'IFC2X3'", "'IFC4'")],
])('a building that skips a site %s is a warning with two remedies', async (_, text) => {
  expect(await findingsIn(text)).toMatchObject([
    { rule: 'detached-placement', severity: 'warning', entity: 22, elements: [23, 44, 60, 76, 92] },
  ]);
  expect((await fixed(text)).text).toBe(text);
  const trials = await tryFixes(text);
  trials.forEach(expectMended);
  expectClose(await originOf(trials[1]!.saved, 92), [15_000, 6000, 0], 1e-6);
});

test('letting it move puts it where the reference has it', async () => {
  const [{ saved }] = (await tryFixes(house())) as [Awaited<ReturnType<typeof tryFixes>>[0]];
  expectClose(
    await originOf(saved, 92),
    (await originOf(fixtureText('reported/building-skips-site.reference.ifc'), 92))!,
    1e-6,
  );
});

test.each([
  ['a building placed absolutely on its site', ['#22=IFCLOCALPLACEMENT($,#16);']],
  ['a site at the origin', ['#17=IFCLOCALPLACEMENT($,#21);']],
  [
    'elements that share an absolute placement',
    [
      ATTACHED,
      '#32=IFCLOCALPLACEMENT($,#16);',
      "#60=IFCBUILDINGELEMENTPROXY('0Case00000000000000209',#5,'Wedge',$,$,#32,#59,$,$);",
    ],
  ],
])('%s is one note, whose fix moves nothing', async (_, lines) => {
  const text = house(...lines);
  expect(await findingsOf('detached-placement', text)).toMatchObject([{ severity: 'info' }]);
  const [trial] = await tryFixes(text);
  expectMended(trial!);
  for (const id of [44, 60, 92])
    expectClose(await originOf(trial!.saved, id), (await originOf(text, id))!, 1e-6);
});

test('an element that stays on the ground below its storey is left behind', async () => {
  const text = house(
    '#17=IFCLOCALPLACEMENT($,#21);',
    ATTACHED,
    '#24=IFCCARTESIANPOINT((0.,0.,3000.));',
    '#48=IFCLOCALPLACEMENT($,#47);',
  );
  expect(await findingsIn(text)).toMatchObject([
    { severity: 'warning', elements: [60], summary: expect.stringContaining('3 m behind') },
  ]);
});

test('what is placed on its container, directly or through another element, is attached', async () => {
  expect(await findingsIn(house(ATTACHED, '#48=IFCLOCALPLACEMENT(#32,#47);'))).toEqual([]);
});
