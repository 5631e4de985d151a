import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { circle, LINE, offset2D, polyline } from '../../ifc/entities/curve-examples.ts';
import { SPIRAL_DESCRIPTIONS } from '../../ifc/entities/spirals.ts';
import { expectClose } from '../../../testing/models.ts';
import { buildCurve, DEFAULT_CURVE_OPTIONS } from './build.ts';
import { pointAt, signedCurvature } from './curve.ts';
import { planarPlacement, type CurveEntity, type CurveSegment, type Measure } from './entities.ts';
import { evaluateOffset } from './evaluate-offset.ts';
import { planCurve } from './layout.ts';
import { lengthOf } from './measure.ts';
import { byStation, frameAt } from './stations.ts';

const length = (value: number): Measure => ({ type: 'IfcLengthMeasure', value });
const parameter = (value: number): Measure => ({ type: 'IfcParameterValue', value });
const segment = (ParentCurve: CurveEntity, SegmentStart: Measure, SegmentLength: Measure): CurveSegment => ({
  type: 'IfcCurveSegment',
  Transition: 'CONTINUOUS',
  Placement: planarPlacement(),
  SegmentStart,
  SegmentLength,
  ParentCurve,
});
const cut = (...parts: Parameters<typeof segment>) =>
  buildCurve({ type: 'IfcCompositeCurve', Segments: [segment(...parts)], SelfIntersect: false });
const endOf = (...parts: Parameters<typeof segment>) =>
  cut(...parts)
    .spans.at(-1)!
    .at(1).point;
const Position = planarPlacement();
const clothoid = (ClothoidConstant: number): CurveEntity => ({
  type: 'IfcClothoid',
  Position,
  ClothoidConstant,
});
const COSINE: CurveEntity = { type: 'IfcCosineSpiral', Position, CosineTerm: -600, ConstantTerm: 600 };

describe('spirals', () => {
  test.each<[CurveEntity, (s: number) => number]>([
    [COSINE, (s) => (1 - Math.cos((Math.PI * s) / 100)) / 600],
    [
      { type: 'IfcSineSpiral', Position, SineTerm: 900, LinearTerm: -170, ConstantTerm: null },
      (s) => Math.sin((Math.PI * s) / 50) / 900 - s / 170 ** 2,
    ],
    [
      { type: 'IfcSecondOrderPolynomialSpiral', Position, QuadraticTerm: -110, ConstantTerm: 300 },
      (s) => 1 / 300 - s ** 2 / 110 ** 3,
    ],
    [
      { type: 'IfcThirdOrderPolynomialSpiral', Position, CubicTerm: -110, QuadraticTerm: 0 },
      (s) => -(s ** 3) / 110 ** 4,
    ],
    [
      { type: 'IfcSeventhOrderPolynomialSpiral', Position, SepticTerm: 90, QuarticTerm: -95 },
      (s) => s ** 7 / 90 ** 8 - s ** 4 / 95 ** 5,
    ],
  ])('%# ends where small steps along its curvature lead', (spiral, curvature) => {
    const walked = new Vector3();
    for (let step = 0, heading = 0; step < 20_000; step++) {
      const turn = curvature((step + 0.5) / 200) / 200;
      walked.add(
        new Vector3(Math.cos(heading + turn / 2), Math.sin(heading + turn / 2), 0).divideScalar(200),
      );
      heading += turn;
    }
    expectClose(endOf(spiral, length(0), length(100)), walked, 1e-6);
  });

  test.each(SPIRAL_DESCRIPTIONS)(
    'the example of $name eases into a radius of 2, and can be offset',
    ({ example }) => {
      const options = { ...DEFAULT_CURVE_OPTIONS, range: [0, 6] as const };
      const { basis, offset } = evaluateOffset(offset2D(example as CurveEntity, 3), 0.01, options);
      expectClose(
        [0, 6].map((s) => signedCurvature(pointAt(basis, s))),
        [0, 0.5],
        0.02,
      );
      expect(offset.cusps).toHaveLength(1);
    },
  );
});

describe('a length beside a parameter', () => {
  const unit = 200 * Math.sqrt(Math.PI);
  test.each<[string, CurveEntity, Measure, Measure, number, number]>([
    ['circle', circle(50), length(20), parameter(-0.5), 20, -25],
    ['circle', circle(50), parameter(1.5), length(30), 75, 30],
    ['line', { ...LINE, Dir: { ...LINE.Dir, Magnitude: 2 } }, length(3), parameter(5), 3, 10],
    ['clothoid', clothoid(200), length(-80), parameter(60 / unit), -80, 60],
    ['clothoid', clothoid(200), parameter(-80 / unit), length(60), -80, 60],
    ['clothoid whose parameter is a length', clothoid(200), parameter(-80), length(60), -80, 60],
    ['clothoid whose parameter is a length', clothoid(200), length(-80), parameter(60), -80, 60],
  ])('on a %s is the same piece as two lengths: %#', (_, parent, start, extent, from, size) => {
    expectClose(endOf(parent, start, extent), endOf(parent, length(from), length(size)), 1e-9);
    expect(lengthOf(cut(parent, start, extent))).toBeCloseTo(Math.abs(size), 9);
  });
});

describe('cant', () => {
  const section = (x: number, y: number, Axis: number[]) =>
    ({ type: 'IfcAxis2Placement3D', Location: [x, y, 0], Axis, RefDirection: [1, 0, 0] }) as const;
  const canted = (parent: CurveEntity, level: number[], tilted: number[]) =>
    buildCurve({
      type: 'IfcSegmentedReferenceCurve',
      Segments: [{ ...segment(parent, length(0), length(100)), Placement: section(0, 0, level) }],
      SelfIntersect: false,
      BaseCurve: polyline([0, 0, 5], [0, 100, 5]),
      EndPoint: section(100, 0.08, tilted),
    });
  const up = Math.sqrt(0.99);

  test('height and tilt follow the parent’s curvature, and the frame leans', () => {
    const share = (1 - Math.SQRT1_2) / 2;
    const here = pointAt(canted(COSINE, [0, 0, 1], [0, 0.1, up]), 25);
    expectClose(here.point, [0, 25, 5 + 0.08 * share]);
    // Heading north with the right rail raised, up leans to the west.
    expect(frameAt(here).elements[8]).toBeCloseTo(-0.1 * share, 8);
  });

  test('along a line they change evenly, also where Y is taken for up', () => {
    const here = pointAt(canted(LINE, [0, 1, 0], [0, up, 0.1]), 25);
    expectClose([here.point.z, Math.sin(here.bank!)], [5.02, 0.025]);
  });
});

describe('an offset curve by distances', () => {
  const beside = (BasisCurve: CurveEntity, ...stops: number[][]) =>
    buildCurve({
      type: 'IfcOffsetCurveByDistances',
      BasisCurve,
      Tag: null,
      OffsetValues: stops.map(([along = 0, OffsetLateral = 0, OffsetVertical = null]) => ({
        type: 'IfcPointByDistanceExpression',
        DistanceAlong: length(along),
        OffsetLateral,
        OffsetVertical,
        OffsetLongitudinal: null,
      })),
    });

  test('changes evenly between its stations, and holds beyond them', () => {
    const curve = beside(polyline([0, 0], [100, 0]), [20, 1, 0], [60, 5, 2]);
    expectClose(
      [0, 20, 30, 60, 100].flatMap((station) => pointAt(curve, station).point.toArray()),
      [0, 1, 0, 20, 1, 0, 30, 2, 0.5, 60, 5, 2, 100, 5, 2],
    );
    expectClose(pointAt(curve, 30).tangent, new Vector3(40, 4, 2).normalize());
  });

  test('one offset from a circle is a circle, and keeps the stations of the first', () => {
    const here = pointAt(beside(circle(10), [3, 2]), 5 * Math.PI);
    expectClose([...here.point, signedCurvature(here)], [0, 8, 0, 1 / 8], 1e-5);
  });

  test('refuses stations out of order', () => {
    expect(() => beside(circle(10), [5, 1], [2, 1])).toThrow(/^OffsetValues\[2\]/);
  });
});

test('a designed cubic is y = x³ / 6RL, and the way back to the straight mirrors it', () => {
  const cubic = (startCurvature: number, endCurvature: number) =>
    byStation(
      planCurve([
        { start: new Vector3(), direction: 0, length: 60, startCurvature, endCurvature, shape: 'cubic' },
      ]),
    );
  const [into, out] = [pointAt(cubic(0, 1 / 300), 60), pointAt(cubic(1 / 300, 0), 60)];
  expect(into.point.y).toBeCloseTo(into.point.x ** 3 / (6 * 300 * 60), 9);
  expectClose([out.point.length(), ...out.tangent], [into.point.length(), ...into.tangent], 1e-8);
});
