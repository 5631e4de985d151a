import fc from 'fast-check';
import { Euler, Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { spread } from '../../testing/arbitraries.ts';
import { expectClose } from '../../testing/models.ts';
import { verdictsOn } from '../ifc/entities/where-rules.ts';
import { entitiesFor } from './from-matrix.ts';
import { matrixFrom, readMatrixText } from './matrix-text.ts';
import { evaluateTransform } from './transform.ts';

const three = (min: number, max: number) => fc.tuple(spread(min, max), spread(min, max), spread(min, max));
const turns = three(-3, 3).map((angles) => new Matrix4().makeRotationFromEuler(new Euler(...angles)));
const kindsOf = (matrix: Matrix4) =>
  entitiesFor(matrix).entities.map(({ type }) => type.replace(/.*(Placement|Operator)/, '$1'));
const rows = (text: string) => matrixFrom(readMatrixText(text).numbers, 'rows');

test('any invertible matrix round-trips through valid entities', () => {
  const scales = fc.oneof(
    fc.constant([1, 1, 1]),
    spread(0.01, 50).map((size) => [size, size, size]),
    three(0.01, 50),
  );
  fc.assert(
    fc.property(
      turns,
      scales,
      fc.boolean(),
      fc.option(turns, { freq: 2 }),
      three(-1e6, 1e6),
      (outer, sizes, mirrors, inner, origin) => {
        const matrix = outer
          .clone()
          .scale(new Vector3(...sizes))
          .scale(new Vector3(mirrors ? -1 : 1, 1, 1));
        matrix.multiply(inner ?? new Matrix4()).setPosition(...origin);
        const { entities } = entitiesFor(matrix);
        const back = new Matrix4();
        for (const entity of entities) {
          expect(verdictsOn(entity).filter(({ fault }) => fault)).toEqual([]);
          expect(Object.values(entity)).not.toContain(null);
          back.premultiply(evaluateTransform(entity).matrix);
        }
        expectClose(back.elements, matrix.elements, 1e-9);
        expect(entities.length).toBeLessThanOrEqual(inner ? 2 : 1);
      },
    ),
    { numRuns: 500 },
  );
});

test('a turn stays a placement when it is rounded for printing, or stored as float32', () => {
  const roundings = [
    Math.fround,
    ...[3, 4, 6, 8].map((places) => (value: number) => Number(value.toFixed(places))),
  ];
  fc.assert(
    fc.property(turns, fc.constantFrom(...roundings), (turn, round) => {
      const { entities, matrix } = entitiesFor(new Matrix4().fromArray(turn.elements.map(round)));
      expect(entities.map(({ type }) => type)).toEqual(['IfcAxis2Placement3D']);
      expectClose(matrix.elements, turn.elements, 1.5e-3);
    }),
    { numRuns: 500 },
  );
});

test.each([
  ['0 -1 0 5; 1 0 0 6; 0 0 1 7', ['Placement3D'], 0],
  ['0.707 -0.707 0 0; 0.707 0.707 0 0; 0 0 1 0', ['Placement3D'], 0.000107],
  ['-1 0 0 0; 0 1 0 0; 0 0 1 0', ['Operator3D'], 0],
  ['1.414 -1.414 0 0; 1.414 1.414 0 0; 0 0 2 0', ['Operator3D'], 0.000214],
  ['0.9996 0 0 0; 0 0.9996 0 0; 0 0 1 0', ['Operator3DnonUniform'], 0],
  ['0.6 -0.8 0 0; 0.8 0.6 0 0; 0 0 1.01 0', ['Operator3DnonUniform'], 0],
  ['1 0.01 0 0; 0 1 0 0; 0 0 1 0', ['Operator3D', 'Operator3DnonUniform'], 0],
])('%s takes %j', (text, kinds, change) => {
  expect(kindsOf(rows(text))).toEqual(kinds);
  expect(entitiesFor(rows(text)).largestChange).toBeCloseTo(change, 6);
});

test.each([
  ['1 0 0 0; 0 1 0 0; 0 0 0 0', 'singular'],
  ['1 2 0 0; 2 4 0 0; 0 0 1 0', 'singular'],
  ['1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 -1 0', 'projective'],
  ['1 0 0 0; 0 1 0 0; 0 0 1 0; 5 6 7 1', 'swapped'],
  ['1 2 3', 'has 3 numbers'],
  ['1 0 0 nan; 0 1 0 0; 0 0 1 0', '“nan”'],
  ['1 0 0 1.2.3; 0 1 0 0; 0 0 1 0', '“1.2.3”'],
])('%s is refused as %s', (text, reason) => {
  expect(() => entitiesFor(rows(text))).toThrow(reason);
});

test.each([
  '0 -1 0 5\n1 0 0 6\n0 0 1 7\n0 0 0 1',
  '[0,1,0,0,-1,0,0,0,0,0,1,0,5,6,7,1]',
  '_Matrix4 {\n  isMatrix4: true,\n  elements: [\n 0, 1, 0, 0, -1, 0,\n 0, 0, 0, 0, 1, 0,\n 5, 6, 7, 1\n ]\n}',
  '(16) [0, 1, 0, 0, −1, 0, 0, 0, 0, 0, 1, 0, 5, 6, 7, 1]',
  'array([[ 0., -1.,  0.,  5.],\n [ 1.,  0.,  0.,  6.],\n [ 0.,  0.,  1.,  7.],\n [ 0.,  0.,  0.,  1.]], dtype=float32)',
  '[[ 0.e+00 -1.e+00 0.e+00 5.e+00]\n [1.e+00 0.e+00 0.e+00 6.e+00]\n [0.e+00 0.e+00 1.e+00 70.e-01]\n [0. 0. 0. 1.]]',
  '// 2 lines\nnew THREE.Matrix4().set(0f, -1f, 0, 5, 1, 0, 0, 6, 0, 0, 1, 7, 0, 0, 0, 1);',
  '0 1 0 0\n-1 0 0 0\n0 0 1 0\n5 6 7 1',
])('%j is read in its own order', (text) => {
  const { numbers, order } = readMatrixText(text);
  expect(matrixFrom(numbers, order).elements).toEqual([0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 5, 6, 7, 1]);
});

test('with Y up, a turn about Y and a lift along it become those of Z', () => {
  const { elements } = new Matrix4().makeRotationY(0.5).setPosition(1, 2, 3);
  expectClose(
    matrixFrom(elements, 'columns', true).elements,
    new Matrix4().makeRotationZ(0.5).setPosition(1, -3, 2).elements,
  );
});
