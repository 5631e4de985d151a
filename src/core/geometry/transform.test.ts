import fc from 'fast-check';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { operator2D, operator3D } from '../ifc/writing/operators.ts';
import { real, transforms } from '../../testing/arbitraries.ts';
import { expectClose } from '../../testing/models.ts';
import { decompose } from './matrices.ts';
import { matrixAtStage, turnOrMirrorOf } from './stages.ts';
import { evaluateTransform, explicitForm, isOperator, type TransformEntity } from './transform.ts';
import { describeMotion } from './describe-motion.ts';
import { formatMetres, formatNumber } from '../text/wording.ts';

const withDirections = (entity: TransformEntity, change: (direction: number[]) => number[]) =>
  Object.fromEntries(
    Object.entries(entity).map(([name, value]) => [
      name,
      /Axis|RefDirection/.test(name) && value ? change(value as number[]) : value,
    ]),
  ) as TransformEntity;

describe('for any operator or placement', () => {
  test('U is orthonormal, and mirrored is the sign of its determinant', () => {
    fc.assert(
      fc.property(transforms, (entity) => {
        const { u, mirrored, matrix } = evaluateTransform(entity);
        const axes = u.map((axis) => new Vector3(...axis));
        expectClose(
          axes.flatMap((a) => axes.map((b) => a.dot(b))),
          [1, 0, 0, 0, 1, 0, 0, 0, 1],
          1e-12,
        );
        expect(mirrored).toBe(matrix.determinant() < 0);
        expect(mirrored && !isOperator(entity)).toBe(false);
      }),
    );
  });

  test('the lengths of directions do not matter', () => {
    fc.assert(
      fc.property(
        transforms,
        fc.array(real(1e-200, 1e200), { minLength: 3, maxLength: 3 }),
        (entity, factors) => {
          let next = 0;
          const stretched = withDirections(entity, (direction) =>
            ((factor) => direction.map((value) => value * factor))(factors[next++]!),
          );
          expectClose(
            evaluateTransform(stretched).matrix.elements,
            evaluateTransform(entity).matrix.elements,
            1e-6,
          );
        },
      ),
    );
  });

  test('the explicit form has the same matrix and is never indeterminate', () => {
    fc.assert(
      fc.property(transforms, (entity) => {
        const explicit = evaluateTransform(explicitForm(entity));
        expectClose(explicit.matrix.elements, evaluateTransform(entity).matrix.elements);
        expect([explicit.indeterminate, explicit.implicitMirror]).toEqual([false, false]);
      }),
    );
  });

  test('the stages run without a jump from the identity to the whole transform', () => {
    fc.assert(
      fc.property(transforms, (entity) => {
        const transform = evaluateTransform(entity);
        expectClose(matrixAtStage(transform, 0).elements, new Matrix4().elements);
        expectClose(matrixAtStage(transform, 3 - 1e-13).elements, transform.matrix.elements, 1e-5);
      }),
    );
  });
});

test('Axis1 = −X alone is a mirror in 3D and a half turn in 2D', () => {
  expect(evaluateTransform(operator3D({ Axis1: [-1, 0, 0] }))).toMatchObject({
    mirrored: true,
    implicitMirror: true,
  });
  expect(evaluateTransform(operator2D({ Axis1: [-1, 0] }))).toMatchObject({
    mirrored: false,
    u: [
      [-1, 0, 0],
      [0, -1, 0],
      [0, 0, 1],
    ],
  });
});

test('Scl2 and Scl3 default to Scl, and a 2D operator leaves z alone', () => {
  expect(evaluateTransform(operator3D({ Scale: 2, Scale2: null })).scales).toEqual([2, 2, 2]);
  expect(evaluateTransform(operator2D({ Scale: 2 })).scales).toEqual([2, 2, 1]);
});

test.each([
  [{ Axis1: [0, 1, 0] }, 'default Axis2'],
  [{ Axis3: [-1, 0, 0] }, 'Axis3 is (−1, 0, 0)'],
  [{ Axis1: [0, 0, 5] }, 'Axis1 lies along Axis3'],
  [{ Axis2: [0, 0, 0] }, 'Axis2 is a zero direction'],
])('%j is indeterminate, and says why', (attributes, reason) => {
  expect(evaluateTransform(operator3D(attributes)).indeterminacies.join(' ')).toContain(reason);
});

test('the steps carry the parts that projection removes', () => {
  const [, first] = evaluateTransform(operator3D({ Axis1: [3, 0, 4] })).steps;
  expect(first).toMatchObject({ axis: 0, method: 'project', source: 'given', result: [1, 0, 0] });
  expectClose([first!.parts[0]!.amount, ...first!.remainder], [0.8, 0.6, 0, 0]);
});

test('the mirror plane of a swap of X and Y is the diagonal', () => {
  const { mirrorNormal, angle } = turnOrMirrorOf(
    evaluateTransform(operator2D({ Axis1: [0, 1], Axis2: [1, 0] })),
  );
  expectClose([...mirrorNormal!, angle], [Math.SQRT1_2, -Math.SQRT1_2, 0, 0]);
});

test('a stretch after a turn is a shear', () => {
  expect(
    decompose(new Matrix4().makeScale(2, 1, 1).multiply(new Matrix4().makeRotationZ(Math.PI / 4))).shear,
  ).toBeCloseTo(Math.asin(0.6));
});

test.each([
  [operator3D(), 'changes nothing'],
  [
    operator3D({ Axis1: [0, 1, 0], Axis2: [-1, 0, 0], LocalOrigin: [0, 0, 3.2] }),
    'turns 90° about Z, moves 3.2 m up',
  ],
  [operator3D({ Axis1: [0, -1, 0], Axis2: [1, 0, 0], Scale: 2 }), 'scales by 2, turns −90° about Z'],
  [operator3D({ Axis2: [0, -1, 0], Scale2: 3 }), 'stretches by 1 × 3 × 1, mirrors along Y'],
  [operator3D({ Scale: 0 }), 'flattens'],
])('a matrix in words: %#', (entity, words) => {
  expect(describeMotion(evaluateTransform(entity).matrix, { length: formatMetres })).toBe(words);
});

test('numbers are shown without −0 or lost small values', () => {
  expect([-0, -1e-17, 0.00012345, -2.5, 5_600_000.12345].map((value) => formatNumber(value))).toEqual([
    '0',
    '0',
    '0.00012',
    '−2.5',
    '5600000.123',
  ]);
});
