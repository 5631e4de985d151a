// Each hint makes a claim. These tests state the claims again, from the attributes, and try them on random answers.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { offset2D, RATIONAL_SPLINE } from '../../../core/ifc/entities/curve-examples.ts';
import { operator2D, operator3D } from '../../../core/ifc/writing/operators.ts';
import { offsetState, operatorState } from '../../lab/state.ts';
import { judgeState } from './judge-state.ts';
import { judgePortable, judgeProbe } from './operator-tasks.ts';

const TURNS = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const flat = fc.record({
  turn: fc.nat(4),
  side: fc.constantFrom(1, -1),
  Scale: fc.constantFrom(0.5, 1, 2),
  Scale2: fc.constantFrom(0.5, 1, 2),
  x: fc.nat(1),
});
type Flat = typeof flat extends fc.Arbitrary<infer T> ? T : never;
const stateOf = ({ turn, side, Scale, Scale2, x }: Flat, probe = [1, 2, 0]) => {
  const [a, b] = TURNS[turn]! as [number, number];
  return operatorState(
    operator2D({ Axis1: [a, b], Axis2: [-b * side, a * side], Scale, Scale2, LocalOrigin: [x, 3] }),
    { probe },
  );
};

test('a hint on a match names a real difference, and says truly what is right', () => {
  fc.assert(
    fc.property(flat, flat, (got, wanted) => {
      const hint = judgeState(stateOf(got), stateOf(wanted)) ?? 'Right';
      const isSized = got.Scale === wanted.Scale && got.Scale2 === wanted.Scale2;
      const isAimed = got.turn === wanted.turn && got.side === wanted.side;
      const claims: [RegExp, boolean][] = [
        [/^Right/, isSized && isAimed && got.x === wanted.x],
        [/the ghost is mirrored and yours is not/, wanted.side < got.side],
        [/yours is mirrored and the ghost is not/, got.side < wanted.side],
        [/too long along its own x/, got.Scale > wanted.Scale],
        [/too short along its own x/, got.Scale < wanted.Scale],
        [/too long along its own y/, got.Scale2 > wanted.Scale2],
        [/too short along its own y/, got.Scale2 < wanted.Scale2],
        [/the size is right, but an axis/, isSized && !isAimed],
        [/size and direction are right, but the origin is 1 away/, isSized && isAimed && got.x !== wanted.x],
      ];
      expect([hint, claims.find(([words]) => words.test(hint))?.[1]]).toEqual([hint, true]);
    }),
    { numRuns: 1500 },
  );
});

test('a prediction is right only where the point lands, and a named slip would give that answer', () => {
  fc.assert(
    fc.property(flat, fc.nat(3), (own, slip) => {
      const [a, b] = TURNS[own.turn]!.map((part) => part / Math.hypot(...TURNS[own.turn]!)) as [
        number,
        number,
      ];
      const walk = (origin: number[], side: number, [x, y]: number[]) => [
        origin[0]! + x! * a - y! * b * side,
        origin[1]! + x! * b + y! * a * side,
      ];
      const [origin, paces] = [
        [own.x, 3],
        [own.Scale, 2 * own.Scale2],
      ];
      const answers = {
        Right: walk(origin, own.side, paces),
        'not added the origin': walk([0, 0], own.side, paces),
        'which side': walk(origin, -own.side, paces),
        'left the scale out': walk(origin, own.side, [1, 2]),
      };
      const answer = Object.values(answers)[slip]!;
      const hint = judgeProbe(stateOf(own))(answer) ?? 'Right';
      const [, claimed] = Object.entries(answers).find(([words]) => hint.includes(words))!;
      expect(Math.hypot(claimed[0]! - answer[0]!, claimed[1]! - answer[1]!)).toBeLessThan(0.03);
    }),
    { numRuns: 500 },
  );
});

test('a hint on an offset is true of its side and its distance, also with loops and next to the basis', () => {
  const offset = (distance: number) => offsetState(offset2D(RATIONAL_SPLINE, distance));
  fc.assert(
    fc.property(
      fc.constantFrom(-5, -1, -0.4, -0.01, 0, 0.01, 0.3, 0.8, 6),
      fc.constantFrom(-0.4, 0.3),
      (got, wanted) => {
        const hint = judgeState(offset(got), offset(wanted)) ?? 'Right';
        const claims: [RegExp, boolean][] = [
          [/^Right/, got === wanted],
          [/other side/, got * wanted < 0],
          [/on the basis itself/, got === 0],
          [/right side, but yours is too far/, got / wanted > 1],
          [/right side, but yours is too near/, got / wanted > 0 && got / wanted < 1],
        ];
        expect([hint, claims.find(([words]) => words.test(hint))?.[1]]).toEqual([hint, true]);
      },
    ),
    { numRuns: 60 },
  );
});

test('what web-ifc misreads is blamed on web-ifc, and not on the learner’s right numbers', () => {
  const original = operator3D({ Axis1: [1, 1, 0], Scale: 1.5, Scale2: null });
  const scale = fc.constantFrom(null, 1, 1.5);
  fc.assert(
    fc.property(fc.constantFrom(null, [-1, 1, 0], [1, -1, 0]), scale, scale, (Axis2, Scale2, Scale3) => {
      const hint =
        judgePortable({ ...original, Axis2, Scale2, Scale3 } as typeof original, original) ?? 'Right';
      const isSame = Axis2?.[0] !== 1 && Scale2 !== 1 && Scale3 !== 1;
      const claims: [RegExp, boolean][] = [
        [/^Right/, isSame && Axis2 !== null && Scale2 === 1.5 && Scale3 === 1.5],
        [/changed what the schema reads/, !isSame],
        [/as before.*not perpendicular/, isSame && Axis2 === null],
        [/as before.*An omitted Scale2 or Scale3/, isSame && (Scale2 === null || Scale3 === null)],
      ];
      expect([hint, claims.find(([words]) => words.test(hint))?.[1]]).toEqual([hint, true]);
    }),
  );
});
