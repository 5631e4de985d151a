import { expect, test } from 'vitest';
import { CASES, casesIn } from './cases.ts';
import { diagnose, missesOf, parseNumbers, readerTaking } from './diagnose.ts';
import { errorOf } from './reader.ts';
import { SHORTCUTS } from './shortcuts.ts';

const idsOf = (suspects: { shortcut: { id: string } }[]) => suspects.map(({ shortcut }) => shortcut.id);

test.each(SHORTCUTS)('$id is known by its misses, and each of them is plain to see', (shortcut) => {
  expect(idsOf(diagnose(missesOf([shortcut], CASES), CASES).taken)).toEqual([shortcut.id]);
  const errors = CASES.map((each) => errorOf(each, readerTaking([shortcut])));
  expect(errors.filter((error) => !(error < 1e-9 || error > 0.15))).toEqual([]);
});

test('one shortcut never undoes another, so their misses add up', () => {
  const alone = SHORTCUTS.map((shortcut) => missesOf([shortcut], CASES));
  for (const [first, one] of SHORTCUTS.entries()) {
    const others = [...SHORTCUTS.entries()]
      .slice(0, first)
      .filter(([, { decides }]) => decides !== one.decides);
    expect(others.map(([, other]) => new Set(missesOf([one, other], CASES)))).toEqual(
      others.map(([second]) => new Set([...alone[first]!, ...alone[second]!])),
    );
  }
});

test('a shortcut is not blamed while a case that it would miss has landed', () => {
  const { taken, unexplained, doubtful } = diagnose([4, 5, 6], CASES);
  expect(idsOf(taken)).not.toContain('unprojected');
  expect(unexplained).toContain(4);
  expect(doubtful[0]).toMatchObject({ shortcut: { id: 'unprojected' }, misses: [4, 5, 6, 7] });
});

test('no misses blame nothing, and the control blames no shortcut', () => {
  expect(diagnose([], casesIn('IFC2X3'))).toEqual({ taken: [], hidden: [], unexplained: [], doubtful: [] });
  expect(diagnose([1], CASES)).toMatchObject({ taken: [], unexplained: [1] });
});

test('numbers are read as people write them', () => {
  expect(parseNumbers('Tests 10, #3 and 4 – 6; 3', 19)).toEqual({ numbers: [3, 4, 5, 6, 10], refused: [] });
  expect(parseNumbers('0 2 20 x 9-7', 19)).toEqual({ numbers: [2], refused: ['0', '20', 'x', '9-7'] });
});
