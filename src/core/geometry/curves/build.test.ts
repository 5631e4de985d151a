import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import * as curves from '../../ifc/entities/curve-examples.ts';
import { expectClose } from '../../../testing/models.ts';
import { buildCurve, DEFAULT_CURVE_OPTIONS } from './build.ts';
import { domainOf, pointAt, signedCurvature } from './curve.ts';
import { planarPlacement, type CurveEntity, type CurveSegment, type TrimmedCurve } from './entities.ts';
import { firstMeeting } from './intersect.ts';
import { lengthOf, pointAlong } from './measure.ts';

const { circle, polyline } = curves;
const parameter = (value: number) => [{ type: 'IfcParameterValue', value }];
const length = (value: number) => ({ type: 'IfcLengthMeasure', value });
const trimmed = (BasisCurve: CurveEntity, from: number, to: number, SenseAgreement = true): TrimmedCurve => ({
  type: 'IfcTrimmedCurve',
  BasisCurve,
  Trim1: parameter(from),
  Trim2: parameter(to),
  SenseAgreement,
  MasterRepresentation: 'PARAMETER',
});
const segment = (
  ParentCurve: CurveEntity,
  start: number,
  size: number,
  Location = [0, 0],
  RefDirection = [1, 0],
): CurveSegment => ({
  ...curves.CURVE_SEGMENT,
  ParentCurve,
  SegmentStart: length(start),
  SegmentLength: length(size),
  Placement: { type: 'IfcAxis2Placement2D', Location, RefDirection },
});
const composite = (...Segments: CurveSegment[]): CurveEntity => ({
  type: 'IfcCompositeCurve',
  Segments,
  SelfIntersect: false,
});
const IN_DEGREES = { ...DEFAULT_CURVE_OPTIONS, radiansPerUnit: Math.PI / 180 };
const clothoid = (ClothoidConstant: number): CurveEntity => ({
  type: 'IfcClothoid',
  Position: planarPlacement(),
  ClothoidConstant,
});

test.each<CurveEntity>([
  curves.ELLIPSE,
  curves.SPLINE,
  curves.RATIONAL_SPLINE,
  curves.INDEXED,
  curves.COMPOSITE,
  curves.OFFSET_3D,
  curves.offset2D(curves.ELLIPSE, 1),
  clothoid(2),
])('the tangent and curvature of $type are the derivatives of its points', (entity) => {
  for (const span of buildCurve(entity).spans) {
    const [before, here, after] = [0.3999, 0.4, 0.4001].map((t) => span.at(t));
    const step = after!.point.clone().sub(before!.point);
    expectClose([...here!.tangent, here!.speed], [...step.clone().normalize(), step.length() / 0.0002], 1e-4);
    expectClose(
      here!.curvature,
      after!.tangent.clone().sub(before!.tangent).divideScalar(step.length()),
      1e-3,
    );
  }
});

describe('IfcTrimmedCurve', () => {
  test.each([
    [0, 90, true, 90],
    [0, 90, false, 270],
    [270, 90, true, 180],
    [-90, 0, true, 90],
    [0, 360, true, 360],
  ])('from %s° to %s° with sense %s sweeps %s°, from Trim1 to Trim2', (from, to, sense, sweep) => {
    const curve = buildCurve(trimmed(circle(1), from, to, sense), IN_DEGREES);
    const ends = domainOf(curve).flatMap((at) => pointAt(curve, at).point.toArray());
    expectClose(
      [lengthOf(curve), ...ends],
      [
        (sweep * Math.PI) / 180,
        ...[from, to].flatMap((angle) => [
          Math.cos((angle * Math.PI) / 180),
          Math.sin((angle * Math.PI) / 180),
          0,
        ]),
      ],
    );
    expect(Math.sign(signedCurvature(pointAt(curve, 1)))).toBe(sense ? 1 : -1);
  });

  test('points trim an ellipse and a line', () => {
    expect(lengthOf(buildCurve(curves.arcBetween(curves.ELLIPSE, [3, 0], [-3, 0])))).toBeCloseTo(
      lengthOf(buildCurve(curves.ELLIPSE)) / 2,
    );
    expect(lengthOf(buildCurve(curves.arcBetween(curves.LINE, [-4, -2], [20, 10])))).toBeCloseTo(
      Math.hypot(24, 12),
    );
  });

  test('a parameter on a line counts in the vector’s Magnitude', () => {
    expect(lengthOf(buildCurve(trimmed(curves.LINE, 1, 3.5)))).toBeCloseTo(10);
  });
});

describe('alignments', () => {
  test('a clothoid follows its series, and bends as length ÷ A²', () => {
    const here = pointAlong(buildCurve(composite(segment(clothoid(-100), 0, 50))), 50);
    expectClose(
      [here.point.x, here.point.y, signedCurvature(here)],
      [50 - 50 ** 5 / 40e8 + 50 ** 9 / 3456e16, -(50 ** 3) / 6e4 + 50 ** 7 / 336e12, -0.005],
      1e-5,
    );
  });

  test('a negative length runs against the parent, from the placement', () => {
    expectClose(
      pointAlong(buildCurve(composite(segment(circle(10), 7, -5 * Math.PI, [3, 4], [0, 1]))), 5 * Math.PI)
        .point,
      [13, 14, 0],
    );
  });

  test('a gradient curve has the height of its profile at a horizontal distance', () => {
    const parabola: CurveEntity = {
      type: 'IfcPolynomialCurve',
      Position: planarPlacement(),
      CoefficientsX: [0, 1],
      CoefficientsY: [0, 0.1, -0.001],
      CoefficientsZ: null,
    };
    const curve = buildCurve({
      type: 'IfcGradientCurve',
      Segments: [segment(parabola, 0, 101, [0, 20], [1, 0.1])],
      SelfIntersect: false,
      BaseCurve: polyline([0, 0], [0, 200]),
      EndPoint: null,
    });
    const { point, tangent } = pointAt(curve, 30);
    expectClose([...point, tangent.z / tangent.y], [0, 30, 22.1, 0.04], 1e-8);
  });
});

describe('where grid axes meet', () => {
  test('on an arc, exactly', () => {
    const meeting = firstMeeting(
      buildCurve(trimmed(circle(5), 0, 90), IN_DEGREES),
      buildCurve(polyline([3, 0], [3, 10])),
    );
    expectClose([...meeting!.point, ...meeting!.tangent], [3, 4, 0, -0.8, 0.6, 0]);
  });

  test('beyond their drawn ends, but never if parallel', () => {
    const axis = buildCurve(polyline([0, 0], [1, 0]));
    expect(
      firstMeeting(axis, buildCurve(polyline([9, 2], [9, 3], [10, 5])))?.point.distanceTo(
        new Vector3(9, 0, 0),
      ),
    ).toBeLessThan(1e-9);
    expect(firstMeeting(axis, buildCurve(polyline([0, 1], [1, 1])))).toBeNull();
  });
});

test('an arc axis is carried on round its circle', () => {
  const meeting = firstMeeting(
    buildCurve(trimmed(circle(5), 0, 90), IN_DEGREES),
    buildCurve(polyline([0, -3], [9, -3])),
  );
  expectClose(meeting!.point, [4, -3, 0]);
});

test('2π rounded upwards is a whole turn', () => {
  expect(lengthOf(buildCurve(trimmed(circle(1), 0, 6.2832)))).toBeCloseTo(2 * Math.PI);
});
