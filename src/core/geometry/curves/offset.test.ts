import fc from 'fast-check';
import { Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import * as curves from '../../ifc/entities/curve-examples.ts';
import { spread } from '../../../testing/arbitraries.ts';
import { expectClose } from '../../../testing/models.ts';
import { buildCurve, DEFAULT_CURVE_OPTIONS } from './build.ts';
import { domainOf, pointAt, reversed, signedCurvature, transformed } from './curve.ts';
import type { CurveEntity, OffsetCurve } from './entities.ts';
import { evaluateOffset } from './evaluate-offset.ts';
import { offsetOf } from './offset.ts';
import { distanceToSegment, polylineOf } from './sample.ts';

const { circle, offset2D, polyline, spline, ELLIPSE } = curves;
const flat = (points: Vector3[]) => points.flatMap(({ x, y }) => [x, y]);
const distanceTo = (line: Vector3[], point: Vector3) =>
  Math.min(...line.slice(1).map((end, index) => distanceToSegment(point, line[index]!, end)));
const SQUARE = polyline([0, 0], [4, 0], [4, 4], [0, 4], [0, 0]);
const MITRED = { ...DEFAULT_CURVE_OPTIONS, join: 'mitre' as const };

describe.each([0.5, -0.5])('closed forms at distance %s', (distance) => {
  test('a line moves to its left, in two points', () => {
    expectClose(flat(evaluateOffset(offset2D(polyline([0, 0], [2, 0], [4, 0]), distance)).points), [
      0,
      distance,
      4,
      distance,
    ]);
  });

  test('a circle gets the fewest chords that the tolerance allows', () => {
    const radius = 2 - distance;
    const { points, selfIntersects } = evaluateOffset(offset2D(circle(2), distance), 0.01);
    expectClose(
      points.map((point) => point.length()),
      points.map(() => radius),
    );
    expect(points.length - 1).toBe(Math.ceil(Math.PI / Math.acos(1 - 0.01 / radius)));
    expect([selfIntersects, points.at(-1)]).toEqual([false, points[0]]);
  });

  test('an ellipse follows its parallel curve', () => {
    const { points } = evaluateOffset(offset2D(ELLIPSE, distance), 1e-3);
    const exact = Array.from({ length: 720 }, (_, step) => {
      const [cos, sin] = [Math.cos((step * Math.PI) / 360), Math.sin((step * Math.PI) / 360)];
      const speed = Math.hypot(3 * sin, 1.5 * cos);
      return new Vector3((3 - (1.5 * distance) / speed) * cos, (1.5 - (3 * distance) / speed) * sin, 0);
    });
    const worst = Math.max(...exact.map((point) => distanceTo(points, point)));
    expect(worst).toBeLessThanOrEqual(1e-3);
    expect(worst).toBeGreaterThan(0.8e-3);
  });

  test('a rational spline that is a quarter circle stays one', () => {
    const arc: CurveEntity = {
      ...spline(2, [2, 0], [2, 2], [0, 2]),
      type: 'IfcRationalBSplineCurveWithKnots',
      WeightsData: [1, Math.SQRT1_2, 1],
    };
    const { points } = evaluateOffset(offset2D(arc, distance), 1e-4);
    expectClose(
      points.map((point) => point.length()),
      points.map(() => 2 - distance),
    );
    const fewest = Math.PI / 4 / Math.acos(1 - 1e-4 / (2 - distance));
    expect(points.length - 1).toBeLessThan(fewest * 1.25);
  });

  test('two offsets add up', () => {
    const { points } = evaluateOffset(offset2D(offset2D(circle(2), 0.25), distance));
    expectClose(
      points.map((point) => point.length()),
      points.map(() => 1.75 - distance),
    );
  });

  test('a 3D offset goes along RefDirection × T', () => {
    const entity: OffsetCurve = {
      type: 'IfcOffsetCurve3D',
      BasisCurve: polyline([0, 0, 0], [3, 0, 0]),
      Distance: distance,
      SelfIntersect: false,
      RefDirection: [0, 7, 0],
    };
    expectClose(
      evaluateOffset(entity).points.flatMap((point) => point.toArray()),
      [0, 0, -distance, 3, 0, -distance],
    );
  });
});

describe('for any spline and distance', () => {
  const bases = fc
    .array(spread(-4, 4), { minLength: 5, maxLength: 8 })
    .map((heights) => spline(3, ...heights.map((y, index) => [index * 2, y])));
  const cases = [bases, spread(-3, 3)] as const;
  const FEW = { numRuns: 40 };

  test('the polyline is within the tolerance of C + Distance · ⊥T', () => {
    fc.assert(
      fc.property(...cases, (entity, distance) => {
        const { basis, points } = evaluateOffset(offset2D(entity, distance), 0.01);
        const [, end] = domainOf(basis);
        const misses = Array.from({ length: 301 }, (_, step) => {
          const { point, tangent } = pointAt(basis, (end * step) / 300);
          return distanceTo(
            points,
            point.add(new Vector3(-tangent.y, tangent.x, 0).multiplyScalar(distance)),
          );
        });
        expect(Math.max(...misses)).toBeLessThanOrEqual(0.01);
      }),
      FEW,
    );
  });

  test('reversing the basis, or mirroring it, swaps the side', () => {
    const mirror = new Matrix4().makeScale(1, -1, 1);
    fc.assert(
      fc.property(...cases, spread(0, 1), (entity, distance, fraction) => {
        const basis = buildCurve(entity);
        const [, end] = domainOf(basis);
        const { point } = pointAt(offsetOf(basis, distance), end * fraction);
        expectClose(pointAt(offsetOf(reversed(basis), -distance), end * (1 - fraction)).point, point, 1e-7);
        expectClose(
          pointAt(offsetOf(transformed(basis, mirror), -distance), end * fraction).point.applyMatrix4(mirror),
          point,
          1e-7,
        );
      }),
      FEW,
    );
  });

  test('there is a cusp wherever Distance · curvature passes 1', () => {
    fc.assert(
      fc.property(...cases, (entity, distance) => {
        const { basis, offset } = evaluateOffset(offset2D(entity, distance), 0.05);
        const signs = Array.from(
          { length: 3001 },
          (_, step) => distance * signedCurvature(pointAt(basis, (domainOf(basis)[1] * step) / 3000)) > 1,
        );
        expect(offset.cusps.length).toBe(
          signs.filter((sign, index) => index > 0 && sign !== signs[index - 1]).length,
        );
      }),
      FEW,
    );
  });

  test('what is left after trimming keeps its distance from the basis', () => {
    fc.assert(
      fc.property(...cases, (entity, distance) => {
        const result = evaluateOffset(offset2D(entity, distance), 0.01);
        const basis = polylineOf(result.basis, 1e-3);
        expect(
          Math.min(
            ...result
              .trimmed()
              .flat()
              .map((point) => distanceTo(basis, point)),
          ),
        ).toBeGreaterThan(Math.abs(distance) - 0.005);
      }),
      { numRuns: 15 },
    );
  });
});

describe('cusps and crossings', () => {
  test.each([
    [0.74, 0, 0],
    [1, 4, 2],
    [-5, 0, 0],
  ])(
    'an ellipse whose tips have radius 0.75, offset by %s, has %s cusps and %s crossings',
    (distance, cusps, crossings) => {
      const result = evaluateOffset(offset2D(ELLIPSE, distance));
      expect([result.offset.cusps.length, result.crossings.length]).toEqual([cusps, crossings]);
    },
  );

  test('the verdict does not depend on the tolerance', () => {
    expect(evaluateOffset(offset2D(ELLIPSE, 0.85), 2).selfIntersects).toBe(true);
  });

  test('a circle shrinks to a point at its radius, and comes out the other side', () => {
    expect(evaluateOffset(offset2D(circle(2), 2))).toMatchObject({ collapsed: true, selfIntersects: false });
    const { points, selfIntersects } = evaluateOffset(offset2D(circle(2), 3));
    expectClose([...points[0]!, Number(selfIntersects)], [-1, 0, 0, 0]);
  });

  test('a 3D curve that passes over itself does not cross itself', () => {
    const over = (height: number): OffsetCurve => ({
      ...curves.OFFSET_3D,
      Distance: 0.1,
      BasisCurve: spline(3, [-2, 0, 0], [5, 4, height / 3], [-5, 4, (2 * height) / 3], [2, 0, height]),
    });
    expect([0, 3].map((height) => evaluateOffset(over(height)).selfIntersects)).toEqual([true, false]);
  });
});

describe('corners', () => {
  test('outer corners are flagged and joined by arcs about them', () => {
    const { points, offset, selfIntersects } = evaluateOffset(offset2D(SQUARE, -1));
    const outline = polylineOf(buildCurve(SQUARE), 1);
    expectClose(
      points.map((point) => distanceTo(outline, point)),
      points.map(() => 1),
    );
    expect([offset.corners.length, selfIntersects]).toEqual([4, false]);
  });

  test('mitred, a square stays a square on either side', () => {
    for (const distance of [-1, 1]) {
      const { points, selfIntersects } = evaluateOffset(offset2D(SQUARE, distance), 0.01, MITRED);
      expectClose(
        points.map(({ x, y }) => Math.max(Math.abs(x - 2), Math.abs(y - 2))),
        points.map(() => 2 - distance),
      );
      expect(selfIntersects).toBe(false);
    }
  });

  test('the raw offset loops at inner corners, and trimming leaves the inner square', () => {
    const result = evaluateOffset(offset2D(SQUARE, 1));
    expect([result.crossings.length, result.joinCrossings().length]).toEqual([0, 4]);
    const kept = result.trimmed().flat();
    expectClose(
      kept.map(({ x, y }) => Math.max(Math.abs(x - 2), Math.abs(y - 2))),
      Array(8).fill(1),
    );
  });

  test('tangent segments have none', () => {
    expect(
      [curves.INDEXED, curves.COMPOSITE].map((basis) => evaluateOffset(offset2D(basis, 0.3)).offset.corners),
    ).toEqual([[], []]);
  });
});

test.each<[CurveEntity, RegExp]>([
  [polyline([0, 0], [1, 0], [1, 0]), /^Points\[2\] and Points\[3\].*zero length/],
  [circle(0), /^Radius/],
  [{ ...curves.SPLINE, Knots: [0, 2, 1] }, /^Knots must increase/],
  [{ ...curves.SPLINE, KnotMultiplicities: [4, 1, 3] }, /^KnotMultiplicities must add up to 9/],
  [polyline([0, 0, 0], [1, 0, 0]), /^BasisCurve .* is 3D/],
  [{ ...curves.LINE, Dir: { ...curves.LINE.Dir, Magnitude: 0 } }, /^Dir.Magnitude/],
  [{ ...curves.INDEXED, Segments: [{ type: 'IfcArcIndex', value: [1, 2, 9] }] }, /^Segments\[1\].*point 9/],
])('a bad basis is refused by its attribute: %#', (basis, message) => {
  expect(() => evaluateOffset(offset2D(basis, 1))).toThrow(message);
});

test('a tolerance that needs too many points is refused before they are made', () => {
  for (const basis of [circle(1e6), ELLIPSE])
    expect(() => evaluateOffset(offset2D(basis, 0.1), 1e-14)).toThrow('limit');
});

test('a cusp in a spline is a corner of the basis', () => {
  expectClose(
    flat(evaluateOffset(offset2D(spline(3, [0, 0], [2, 2], [0, 2], [2, 0]), 0.2)).offset.corners),
    [1, 1.5],
    1e-6,
  );
});
