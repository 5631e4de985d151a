import { expect, test } from 'vitest';
import { CHOSEN_READINGS } from '../../../ifc/model.ts';
import { normalising } from '../../../operations/normalise.ts';
import { resolvePlacement } from '../../../placement/resolve.ts';
import { fixtureText } from '../../../../testing/fixtures.ts';
import {
  edited,
  expectClose,
  expectMended,
  explainOne,
  findingsOf,
  open,
  rulesIn,
  tryFixes,
} from '../../../../testing/models.ts';

const ABSOLUTE = fixtureText('reported/linear-axes-absolute.ifc');
const claiming = (direction: string) => ABSOLUTE.replace(/#17=.*/, `#17=IFCDIRECTION((${direction}));`);
const UNSTATED = ABSOLUTE.replace('#14,#18', '#14,$');
const xAxisOf = async (content: string | Uint8Array) =>
  (await explainOne(content, 31)).placement!.slice(0, 3);

test.each([
  ['the parent’s frame', ABSOLUTE, [0, 1, 0], 'warning', false],
  ['the curve’s frame', claiming('-1.,0.,0.'), [-1, 0, 0], 'info', false],
  ['neither', claiming('1.,1.,0.'), [-1, 0, 0], 'info', true],
  ['nothing', UNSTATED, [-1, 0, 0], 'info', true],
])('with a CartesianPosition that bears out %s', async (_, text, xAxis, severity, isFlagged) => {
  expectClose(await xAxisOf(text), xAxis);
  expectClose(await xAxisOf(edited(open(text), (editor) => normalising.apply(editor))), xAxis);
  expect(await findingsOf('ambiguous-linear-axes', text)).toMatchObject([
    { severity, message: expect.stringContaining('90°') },
  ]);
  expect((await rulesIn(text)).includes('LIP002')).toBe(isFlagged);
});

test('the user’s reading overrides the file’s', () => {
  const xAxis = (text: string, linearAxes: 'curve' | 'parent') =>
    resolvePlacement(
      open(text).model.withPatches([], { ...CHOSEN_READINGS, linearAxes }),
      19,
    ).world!.elements.slice(0, 3);
  expectClose([...xAxis(ABSOLUTE, 'curve'), ...xAxis(UNSTATED, 'parent')], [-1, 0, 0, 0, 1, 0]);
});

test('omitting the axes ends the doubt, and moves nothing', async () => {
  const trials = await tryFixes(ABSOLUTE);
  expect(trials).toHaveLength(1);
  expectMended(trials[0]!);
  expectClose(await xAxisOf(trials[0]!.saved), [0, 1, 0]);
});

test('writing CartesianPosition is a choice while the axes are in doubt', async () => {
  const [finding] = await findingsOf('LIP002', UNSTATED);
  expect(finding!.fixes.map(({ recommended }) => Boolean(recommended))).toEqual([false, false]);
});
