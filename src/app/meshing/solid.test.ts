import { BoxGeometry, CylinderGeometry, type BufferGeometry } from 'three';
import { expect, test } from 'vitest';
import { chunksOf, gradeOf } from './chunks.ts';
import { solidOf } from './solid.ts';

const of = ({ attributes, index }: BufferGeometry) => solidOf(attributes.position!.array, 3, index!.array);
const edgeCount = (positions: number[], indices: number[]) => solidOf(positions, 3, indices).edges.length / 2;
const SQUARE = [0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0];

test('a box has 8 vertices and 12 edges, however its faces are divided', () => {
  expect(of(new BoxGeometry()).positions).toHaveLength(8 * 3);
  expect(of(new BoxGeometry()).edges).toHaveLength(12 * 2);
  expect(of(new BoxGeometry(1, 1, 1, 2, 1, 1)).edges).toHaveLength(16 * 2);
});

test('a cylinder has its two rims, and no lines down its side', () => {
  expect(of(new CylinderGeometry(1, 1, 3, 20)).edges).toHaveLength(40 * 2);
});

test('a sheet has its border only: wound either way, two-sided, or with a T-junction', () => {
  expect(edgeCount(SQUARE, [0, 1, 2, 0, 2, 3])).toBe(4);
  expect(edgeCount(SQUARE, [0, 1, 2, 0, 3, 2])).toBe(4);
  expect(edgeCount(SQUARE, [0, 1, 2, 0, 2, 3, 2, 1, 0, 3, 2, 0])).toBe(4);
  expect(edgeCount([...SQUARE, 1, 1, 0], [0, 1, 2, 0, 4, 3, 4, 2, 3])).toBe(4);
});

test('the edges of large parts come first, so that a distant view can leave out the rest', () => {
  const parts = [0.1, 10].map((size, element) => ({ element, solid: of(new BoxGeometry(size, size, size)) }));
  const { edges, edgeEnds, owners } = chunksOf(parts, 1)[0]!;
  expect([20, 1, 0.01].map((width) => edgeEnds[gradeOf(width)])).toEqual([0, 24, 48]);
  expect(new Set(Array.from(edges.subarray(0, 24), (vertex) => owners[vertex]))).toEqual(new Set([1]));
});
