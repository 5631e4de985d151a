import fc from 'fast-check';
import { Box3, BoxGeometry, Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { BoxTree } from './box-tree.ts';
import { Contact } from './contact.ts';
import { Group } from './group.ts';
import { holdOf, isFirm } from './hold.ts';
import { movedSurface, unionOf } from './surface.ts';
import { Surroundings } from './surroundings.ts';

const blocks = (...corners: number[][]) =>
  unionOf(
    corners.map(([x0, y0, z0, x1, y1, z1]) => {
      const box = new BoxGeometry(x1! - x0!, y1! - y0!, z1! - z0!).translate(
        (x0! + x1!) / 2,
        (y0! + y1!) / 2,
        (z0! + z1!) / 2,
      );
      return {
        triangles: Float64Array.from(box.toNonIndexed().attributes.position!.array),
        owners: new Int32Array(12),
      };
    }),
  );
const WALLS = blocks([0, 0, 0, 8, 0.25, 3], [0, 0.25, 0, 0.25, 5, 3], [3, 0.25, 0, 3.125, 4, 3]);

test('walls on their twins are held in all three directions, and displaced in none', () => {
  const contact = new Contact(new Group(WALLS), new Surroundings(WALLS));
  expect(contact.shares()).toEqual([1, 1, 1]);
  expect(isFirm(holdOf(contact))).toBe(true);
  expect(contact.shares(new Matrix4().makeTranslation(0.34, -0.37, 0.18))).toEqual([0, 0, 0]);
});

test('a floor holds walls in height, and says nothing of the plan', () => {
  const floor = new Surroundings(blocks([-20, -20, -0.25, 20, 20, 0]));
  expect(holdOf(new Contact(new Group(WALLS), floor)).held).toEqual([false, false, true]);
});

test('a model shrunk into a corner is not held by it', () => {
  const speck = new Group(movedSurface(WALLS, new Matrix4().makeScale(0.001, 0.001, 0.001)));
  expect(holdOf(new Contact(speck, new Surroundings(WALLS))).held).toEqual([false, false, false]);
});

test('the index finds the boxes that a plain search finds, also at map coordinates', () => {
  const length = (most: number) => fc.integer({ min: 0, max: most }).map((mm) => mm / 1000);
  const point = (most: number) =>
    fc.tuple(length(most), length(most), length(most)).map((xyz) => new Vector3(...xyz));
  const box = fc.tuple(point(3000), point(2000)).map(([min, size]) => new Box3(min, size.add(min)));
  fc.assert(
    fc.property(
      fc.array(box, { maxLength: 60, size: 'max' }),
      point(5000),
      point(250),
      fc.constantFrom(0, -5.8e6),
      (near, at, half, far) => {
        const offset = new Vector3(far, far, 0);
        const boxes = near.map((each) => each.clone().translate(offset));
        const flat = Float64Array.from(boxes.flatMap(({ min, max }) => [...min, ...max]));
        const tree = new BoxTree(flat, Int32Array.from(boxes.keys()), new Vector3(0.2, 0.2, 0.2));
        const middle = at.clone().add(offset).addScalar(1e-4);
        const found: number[] = [];
        tree.around(middle, half, (item) => found.push(item) < 0);
        const asked = new Box3(middle.clone().sub(half), middle.clone().add(half));
        expect(found.toSorted((a, b) => a - b)).toEqual(
          [...boxes.keys()].filter((index) => boxes[index]!.intersectsBox(asked)),
        );
      },
    ),
  );
});
