import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrange, overlaps, type Crowd, type Patch } from './arrange.ts';

const TOOLBAR = { x: 330, y: 270, width: 120, height: 32 };
const EMPTY: Crowd = {
  width: 400,
  height: 300,
  covers: [TOOLBAR],
  handles: [],
  labels: [],
  fixed: [],
  lines: [],
  glyphs: [],
};
const handleAt = (x: number, y: number) => ({ x, y, width: 28, height: 28 });
const labelAt = (x: number, y: number, width = 40) => ({ x, y: y - 17, width, height: 14, anchor: { x, y } });
const isInside = ({ x, y, width, height }: Patch) =>
  x >= width / 2 && y >= height / 2 && x + width / 2 <= 400 && y + height / 2 <= 300;

test('what has room stays exactly where it is', () => {
  const crowd = { ...EMPTY, handles: [handleAt(100, 100)], labels: [labelAt(100, 100)] };
  expect(arrange(crowd)).toMatchObject({
    handles: [{ x: 100, y: 100 }],
    labels: [{ x: 100, y: 83 }],
    leaders: [],
  });
});

test('in any crowd, every label is shown clear of the rest, and every handle can be reached', () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const labels = fc.array(fc.tuple(between(0, 400), between(0, 300), between(10, 110)), { maxLength: 10 });
  const handles = fc.array(fc.tuple(between(-500, 900), between(-400, 700)), { maxLength: 8 });
  fc.assert(
    fc.property(labels, handles, (wishes, points) => {
      const crowd = {
        ...EMPTY,
        labels: wishes.map((wish) => labelAt(...wish)),
        handles: points.map((point) => handleAt(...point)),
      };
      const result = arrange(crowd);
      const placed = result.labels.map((spot, index) => ({ ...crowd.labels[index]!, ...spot }));
      const held = result.handles.map(({ x, y }) => handleAt(x, y));
      const faces = held.map((handle) => ({ ...handle, width: 16, height: 16 }));
      expect(result.labels).not.toContain(null);
      expect([...placed, ...held].filter((patch) => !isInside(patch) || overlaps(patch, TOOLBAR))).toEqual(
        [],
      );
      expect(
        placed.filter((label) =>
          [...placed, ...faces].some((other) => other !== label && overlaps(other, label)),
        ),
      ).toEqual([]);
    }),
  );
});

test('a handle under the toolbar steps out, tied to its place', () => {
  const { handles, leaders } = arrange({ ...EMPTY, handles: [handleAt(330, 262)] });
  expect(handles[0]!.y).toBeLessThan(240);
  expect(leaders).toMatchObject([[handles[0], { x: 330, y: 262 }]]);
});

test('a label leaves with the thing that it names, and a grid number gives way', () => {
  const fixed = [100, 200].map((x) => ({ x, y: 83, width: 20, height: 12 }));
  expect(arrange({ ...EMPTY, labels: [labelAt(-30, 50), labelAt(100, 100)], fixed })).toMatchObject({
    labels: [null, { x: 100 }],
    fixedShown: [false, true],
  });
});
