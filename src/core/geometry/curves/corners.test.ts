import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INDEXED, OFFSET_3D, offset2D, polyline, spline } from '../../ifc/entities/curve-examples.ts';
import { spread } from '../../../testing/arbitraries.ts';
import { DEFAULT_CURVE_OPTIONS } from './build.ts';
import type { CurveEntity, OffsetCurve } from './entities.ts';
import { evaluateOffset } from './evaluate-offset.ts';

const path = (text: string) => polyline(...text.split(' ').map((point) => point.split(',').map(Number)));
const verdicts = (entity: OffsetCurve) =>
  (['round', 'mitre'] as const).map(
    (join) => evaluateOffset(entity, undefined, { ...DEFAULT_CURVE_OPTIONS, join }).selfIntersects,
  );
const arcs = (points: string, ...segments: number[][]): CurveEntity => ({
  ...INDEXED,
  Points: { type: 'IfcCartesianPointList2D', CoordList: path(points).Points },
  Segments: segments.map((value) => ({ type: value.length === 3 ? 'IfcArcIndex' : 'IfcLineIndex', value })),
});
const RECTANGLE = path('0,0 6,0 6,4 0,4 0,0');
const NECK = path('0,0 4,0 4,1.5 6,1.5 6,0 10,0 10,4 6,4 6,2.5 4,2.5 4,4 0,4 0,0');

test.each<[string, CurveEntity, number, boolean]>([
  ['a rectangle, inwards', RECTANGLE, 1, false],
  ['a rectangle, inwards until it is inside out', RECTANGLE, 7, false],
  ['a rectangle whose long sides meet', RECTANGLE, 2, true],
  ['a rectangle that starts in mid side', path('5.5,0 6,0 6,4 0,4 0,0 5.5,0'), 1, false],
  ['an L, outwards', path('0,0 4,0 4,2 2,2 2,4 0,4 0,0'), -0.5, false],
  ['an open corner with a short leg', path('0,0 4,0 4,0.5'), 1, false],
  ['a sharp V', path('0,0 10,0 0,1'), 0.2, false],
  ['steps smaller than the distance', path('0,0 4,0 4,0.1 4.1,0.1 4.1,0.2 8,0.2'), 1, false],
  ['a half disc', arcs('-2,0 2,0 0,2', [1, 2], [2, 3, 1]), 0.6, false],
  ['a lens', arcs('-2,0 0,-1 2,0 0,1', [1, 2, 3], [3, 4, 1]), 0.7, false],
  ['a drop with one corner', spline(3, [0, 0], [8, -5], [8, 5], [0, 0]), 0.3, false],
  ['an offset of an offset', offset2D(RECTANGLE, 0.5), 0.5, false],
  ['a neck that stays open', NECK, 0.4, false],
  ['a neck that closes', NECK, 0.7, true],
  ['a neck that closes in two steps', offset2D(NECK, 0.4), 0.3, true],
  ['a chamfer that turns over', path('0,0 3.9,0 4,0.1 4,4'), 1, true],
  ['a bow tie', path('0,0 4,4 4,0 0,4 0,0'), 0.1, true],
  ['a line through an outer corner', path('0,0 4,0 4,4 1,3 6,-2'), -0.3, true],
])('%s has one verdict under both joins', (_, basis, distance, crosses) => {
  expect(verdicts(offset2D(basis, distance))).toEqual([crosses, crosses]);
});

test('a rectangle in space, offset inwards, does not cross itself', () => {
  const BasisCurve = path('0,1,0 0,1,4 6,1,4 6,1,0 0,1,0');
  expect(verdicts({ ...OFFSET_3D, BasisCurve, RefDirection: [0, 1, 0], Distance: 1 })).toEqual([
    false,
    false,
  ]);
});

test('only the true crossings are listed', () => {
  const { crossings } = evaluateOffset(offset2D(path('0,0 4,0 4,4 2,4 2,-3'), 0.5));
  expect(crossings.map(({ x, y }) => [x, y])).toEqual([[expect.closeTo(2.5), expect.closeTo(0.5)]]);
});

test('no regular polygon crosses itself, at any distance', () => {
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 40 }), spread(-5, 5), (count, distance) => {
      const angles = Array.from({ length: count + 1 }, (_, step) => (2 * Math.PI * (step % count)) / count);
      const polygon = polyline(...angles.map((angle) => [2 * Math.cos(angle), 2 * Math.sin(angle)]));
      expect(verdicts(offset2D(polygon, distance))).toEqual([false, false]);
    }),
    { numRuns: 60 },
  );
});
