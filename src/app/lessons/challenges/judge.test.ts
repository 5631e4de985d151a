import { expect, test } from 'vitest';
import { evaluateTransform } from '../../../core/geometry/transform.ts';
import { operator3D } from '../../../core/ifc/writing/operators.ts';
import { operatorState } from '../../lab/state.ts';
import { judgeMatrix, judgePoint } from './judge.ts';
import { judgeProbe } from './operator-tasks.ts';

const RIGHT = { Axis1: [0, 1, 0], Axis2: [-1, 0, 0], Scale: 2, LocalOrigin: [3, 0, 0] };
const matrixWith = (changes = {}) => evaluateTransform(operator3D({ ...RIGHT, ...changes })).matrix;

test('other attributes with the same result pass', () => {
  expect(
    judgeMatrix(matrixWith({ Axis1: [0, 9, 4], Axis2: [-1, 5, 5], Scale2: 2 }), matrixWith()),
  ).toBeNull();
});

test.each([
  [{ Axis2: [1, 0, 0] }, 'Handedness'],
  [{ Scale: 1 }, 'Scale'],
  [{ Axis1: [1, 1, 0] }, 'Turn'],
  [{ LocalOrigin: [3, 1, 0] }, 'Position'],
])('%j is told what differs', (changes, kind) => {
  expect(judgeMatrix(matrixWith(changes), matrixWith())).toMatch(new RegExp(`^${kind}:`));
});

test('a prediction is told which part it left out', () => {
  const hints = [
    [-1, 2],
    [-4, 2],
    [7, 2],
    [1, 1],
    [5, 4],
  ].map((answer) => judgePoint(answer, [1, 2, 0], matrixWith())?.split(':')[0]);
  expect(hints).toEqual([undefined, 'Position', 'Handedness', 'Scale', 'Turn']);
});

test.each([
  [operator3D({ Scale: 2, Scale3: 3 }), [1, 1, 1], [2, 1, 3], 'takes Scale, not 1'],
  [operator3D({ Scale: 2, Scale3: 3 }), [1, 1, 1], [2, 3, 3], 'not Scale3'],
  [operator3D({ Axis1: [3, 0, 4], Axis2: [5, -2, 7] }), [1, 2, 0], [13, -4, 18], 'as they are written'],
  [operator3D({ ...RIGHT, Scale: 1 }), [1, 2, 0], [5, -1, 0], 'the other way'],
])('the usual mistake %# has a hint of its own', (entity, probe, answer, hint) => {
  expect(judgeProbe(operatorState(entity, { probe }))(answer)).toContain(hint);
});
