import fc from 'fast-check';
import { Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { expectClose } from '../../testing/models.ts';
import { fitPoints, misfitOf } from './survey.ts';

const CORNERS = [
  [0, 0, 0],
  [40, 0, 0],
  [40, 25, 3],
  [0, 25, 3],
  [18, 9, 6],
  [7, 31, 1],
  [33, -8, 2],
];
const pairsOf = (points: number[][], angle = 0.5, scale = 1) => {
  const matrix = new Matrix4()
    .makeRotationZ(angle)
    .scale(new Vector3(scale, scale, 1))
    .setPosition(500_000, 5_600_000, 120);
  return points.map((from) => ({
    from,
    to: new Vector3(...from).applyMatrix4(matrix).toArray() as number[],
  }));
};
const outliersOf = (pairs: ReturnType<typeof pairsOf>) =>
  fitPoints(pairs)!.residuals.flatMap(({ outlier }, index) => (outlier ? [index] : []));

test('two points give the turn and the translation, whatever the angle', () => {
  fc.assert(
    fc.property(fc.double({ min: -3.1, max: 3.1, noNaN: true }), (angle) => {
      const fit = fitPoints(pairsOf(CORNERS.slice(1, 3), angle))!;
      expectClose([fit.angle, ...fit.translation, fit.rms], [angle, 500_000, 5_600_000, 120, 0], 1e-7);
    }),
  );
});

test('the scale is fitted only on request', () => {
  const pairs = pairsOf(CORNERS, 0.5, 0.9996);
  expect(fitPoints(pairs)!.scale).toBe(1);
  expect(outliersOf(pairs)).toEqual([]);
  expectClose(
    [fitPoints(pairs, { scale: 'fit' })!.scale, fitPoints(pairs, { scale: 0.9996 })!.rms],
    [0.9996, 0],
    1e-8,
  );
  expect(misfitOf(pairs)).toBeNull();
});

test('one wrong point in four is named and left out, in plan or in height', () => {
  for (const wrong of [0, 1, 2, 3]) {
    for (const axis of [0, 1, 2]) {
      const pairs = pairsOf(CORNERS.slice(0, 4));
      pairs[wrong]!.to[axis]! += 0.3;
      expect(outliersOf(pairs)).toEqual([wrong]);
      expectClose([fitPoints(pairs)!.residuals[wrong]!.distance, fitPoints(pairs)!.rms], [0.3, 0], 1e-6);
      expect(misfitOf(pairs)).toBeNull();
    }
  }
});

test('outliers do not mask each other, and three points have none', () => {
  const pairs = pairsOf(CORNERS);
  for (const wrong of [1, 2]) pairs[wrong]!.to[0]! += 5;
  expect(outliersOf(pairs)).toEqual([1, 2]);
  expect(outliersOf(pairs.slice(0, 3))).toEqual([]);
});

test('plain noise is seldom called an outlier, and a blunder among many is found', () => {
  let state = 7;
  const noise = () => ((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5) * 0.06;
  const noisy = (points: number[][]) =>
    pairsOf(points).map(({ from, to }) => ({ from, to: to.map((value) => value + noise()) }));
  const alarms = Array.from({ length: 400 }, (_, run) => outliersOf(noisy(CORNERS.slice(0, 4 + (run % 4)))));
  expect(alarms.filter((found) => found.length > 0).length).toBeLessThanOrEqual(2);
  const many = noisy(Array.from({ length: 300 }, (_, index) => [index % 20, index >> 2, 0]));
  many[123]!.to[1]! += 1;
  expect(outliersOf(many)).toEqual([123]);
});

test('swapped columns and other units are told apart', () => {
  const swap = (pairs: ReturnType<typeof pairsOf>) =>
    pairs.map(({ from, to }) => ({ from, to: [to[1]!, to[0]!, to[2]!] }));
  for (const count of [3, 4, 7]) {
    const points = CORNERS.slice(0, count);
    expect(misfitOf(swap(pairsOf(points)))).toEqual({ mirrored: true, scale: null });
    expect(misfitOf(pairsOf(points, 1, 0.001))).toEqual({ mirrored: false, scale: expect.closeTo(0.001, 6) });
    expect(misfitOf(swap(pairsOf(points, 1, 3.28)))).toEqual({
      mirrored: true,
      scale: expect.closeTo(3.28, 6),
    });
  }
});

test('points above one another give no fit', () => {
  expect(
    fitPoints(
      pairsOf([
        [1, 1, 0],
        [1, 1, 5],
      ]),
    ),
  ).toBeNull();
  expect(fitPoints([])).toBeNull();
});
