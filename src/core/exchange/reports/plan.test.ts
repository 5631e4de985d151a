import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import { productsOf } from '../../ifc/products.ts';
import { discipline } from '../../../testing/disciplines.ts';
import { open } from '../../../testing/models.ts';
import { outlinesOf } from './plan.ts';

test('a grid is its axes in a plan, and not the area between them', () => {
  const { model } = open(discipline('frame'));
  const grid = productsOf(model).get(model.idsOf('IfcGrid')[0]!)!;
  const outlines = outlinesOf(model, [grid], new Matrix4());
  expect(outlines.map(({ isOpen, points }) => [isOpen, points.length])).toEqual(
    Array.from({ length: 7 }, () => [true, 2]),
  );
  expect(outlines[1]!.points.map((point) => point.toArray())).toEqual([
    [6, -0.4],
    [6, 12.4],
  ]);
});
