import { expect, test } from 'vitest';
import type { PlanPoint } from '../geometry/solids/hull.ts';
import { middleOfOutline } from './middle-in-plan.ts';

test('the middle stays the same point of a building that is turned and taken to map coordinates', () => {
  const wedge: PlanPoint[] = [
    [0, 0],
    [12, 0],
    [0, 6],
    [1, 1],
  ];
  const placed = ([x, y]: PlanPoint): PlanPoint => [
    447_000 + 0.8 * x - 0.6 * y,
    4_636_000 + 0.6 * x + 0.8 * y,
  ];
  expect(middleOfOutline(wedge, 3).toArray()).toEqual([4, 2, 3]);
  expect(middleOfOutline(wedge.map(placed), 3).toArray()).toEqual(
    [...placed([4, 2]), 3].map((value) => expect.closeTo(value, 7)),
  );
});

test('a line and a point have middles too', () => {
  expect(
    middleOfOutline(
      [
        [2, 0],
        [6, 0],
      ],
      0,
    ).toArray(),
  ).toEqual([4, 0, 0]);
  expect(middleOfOutline([[2, 5]], 1).toArray()).toEqual([2, 5, 1]);
});
