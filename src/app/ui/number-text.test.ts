import { expect, test } from 'vitest';
import { parseNumber, parseTuple, snapTo } from './number-text.ts';

test.each([
  ['1,5', 1.5],
  ['−2.', -2],
  ['1.E-3', 0.001],
  [' .5 ', 0.5],
  ['2,5e2', 250],
  ['5 600 000', 5_600_000],
])('%j is %s', (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each([
  ['', 'Type a number'],
  ['-', 'not a number'],
  ['1e', 'not a number'],
  ['0x10', 'not a number'],
  ['1,000.5', 'one decimal mark'],
  ['1e400', 'too large'],
])('%j is refused', (text, reason) => {
  expect(parseNumber(text)).toContain(reason);
});

test.each([
  ['(1.,0.,0.)', [1, 0, 0]],
  ['#5=IFCDIRECTION((0.6,-0.8));', [0.6, -0.8]],
  ['1,5; 2,5', [1.5, 2.5]],
  ['1 2,5 3', [1, 2.5, 3]],
  ['1,0,0', [1, 0, 0]],
  ['1,5', null],
  ['(a,b)', null],
])('as a tuple, %j is %j', (text, values) => {
  expect(parseTuple(text)).toEqual(values);
});

test('snapping leaves no float dust', () => {
  expect([snapTo(0.29, 0.1), snapTo(-0.01, 0.1)]).toEqual([0.3, 0]);
});
