import { expect, test } from 'vitest';
import { fixtureText } from '../../../../testing/fixtures.ts';
import { expectMended, findingsOf, tryFixes, withLines } from '../../../../testing/models.ts';

const NO_MAP = ['#10', '#9', '#8'];
const fileWith = (elevation: string, ...lines: string[]) =>
  withLines(fixtureText('written/ref-elevation-in-millimetres.ifc').replace('110000.', elevation), ...lines);

test.each([
  ['110000.', [], 'warning', 'that height in millimetres', true],
  ['360.9', [], 'warning', 'that height in feet', true],
  ['250.', [], 'warning', 'The conversion governs', false],
  ['250000.', [], 'warning', 'no height on Earth', false],
  ['110000.', NO_MAP, 'warning', 'no height on Earth', false],
  ['110.', ['#10=IFCMAPCONVERSION(#3,#9,500000.,5600000.,0.,1.,0.,$);'], 'info', 'given no height', false],
  [
    '$',
    ["#40=IFCBUILDING('0Case00000000000000040',$,$,$,$,#18,$,$,$,50.,$,$);"],
    'warning',
    'puts the building at 110 m',
    false,
  ],
])('%s with %j is found, and each fix mends it', async (elevation, lines, severity, words, isSure) => {
  const text = fileWith(elevation, ...lines);
  const [finding, ...others] = await findingsOf('site-elevation', text);
  expect(finding).toMatchObject({ severity, message: expect.stringContaining(words) });
  expect([others, finding!.fixes.some(({ recommended }) => recommended)]).toEqual([[], isSure]);
  (await tryFixes(text)).filter(({ rule }) => rule === 'site-elevation').forEach(expectMended);
});

test.each([
  ['109.', []],
  ['0.', []],
  ['250.', NO_MAP],
  ['130.', ['#11=IFCCARTESIANPOINT((0.,0.,20.));']],
  ['110.', ['#11=IFCCARTESIANPOINT((0.,0.,20.));']],
  ['110000.', ['#4=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);']],
])('%s with %j is not doubted', async (elevation, lines) => {
  expect(await findingsOf('site-elevation', fileWith(elevation, ...lines))).toEqual([]);
});
