import { expect, test } from 'vitest';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { conversion } from '../../lab/map/presets.ts';
import { operatorState } from '../../lab/state.ts';
import { judgeState } from './judge-state.ts';
import { refusalOf } from './refusal.ts';

const HALF_TURN = operator3D({ Axis1: [-1, 0, 0], Axis2: [0, -1, 0] });

test.each([
  [
    operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 0, 0] }),
    HALF_TURN,
    'IfcDirection.MagnitudeGreaterZero. Axis2',
  ],
  [operator3D({ Axis1: [-1, 0, 0], Axis2: [2, 0, 0] }), HALF_TURN, 'IfcSecondProjAxis'],
  [operator3D({ Axis1: [-1, 0, 0], Axis2: [0, 0, 1] }), HALF_TURN, 'IfcSecondProjAxis'],
  [operator3D({ Axis1: [-1, 0, 0], Axis2: [0, -1] }), HALF_TURN, 'Axis2Is3D'],
  [
    operator3D({ Axis3: [0, -1, 0] }),
    operator3D({ Axis2: [0, 0, 1], Axis3: [0, -1, 0] }),
    'IfcSecondProjAxis',
  ],
  [operator3D({ Axis1: [0, 0, 5] }), operator3D(), 'IfcFirstProjAxis'],
  [
    operator2D({ Axis1: [0, 1], Scale: -1.5 }),
    operator2D({ Axis1: [0, -1], Scale: 1.5 }),
    'ScaleGreaterZero',
  ],
  [
    operator2D({ Axis1: [0, -1], Scale: -2, Scale2: -0.5 }),
    operator2D({ Axis1: [0, 1], Scale: 2, Scale2: 0.5 }),
    'ScaleGreaterZero',
  ],
  [operator2D({ Axis2: [0, -1], Axis1: [1, 0], Scale2: -1 }), operator2D(), 'Scale2GreaterZero'],
])('answer %# looks right, and is refused by the name of its rule', (answer, target, rule) => {
  expect(judgeState(operatorState(answer), operatorState(target))).toBeNull();
  expect(refusalOf(answer)).toContain(rule);
  expect(refusalOf([target, answer])).toContain(rule);
  expect(refusalOf(target)).toBeNull();
});

test('a conversion that gives no angle or has a negative Scale is refused', () => {
  expect(refusalOf(conversion({ Scale: -0.001 }))).toContain('Scale is negative');
  expect(refusalOf(conversion({ XAxisAbscissa: 0, XAxisOrdinate: 0 }))).toContain('no angle');
  expect([conversion({ Scale: 0.001 }), [1, 2], null].map(refusalOf)).toEqual([null, null, null]);
});
