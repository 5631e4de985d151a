import {
  planarPlacement,
  type BSplineCurve,
  type Circle,
  type CompositeCurve,
  type CompositeCurveSegment,
  type CurveEntity,
  type CurveSegment,
  type Ellipse,
  type IndexedPolyCurve,
  type Line,
  type OffsetCurve,
  type Polyline,
  type TrimmedCurve,
} from '../../geometry/curves/entities.ts';
import type { Coordinates } from '../../geometry/vectors.ts';

export const polyline = (...Points: Coordinates[]): Polyline => ({ type: 'IfcPolyline', Points });
export const circle = (Radius: number, x = 0, y = 0): Circle => ({
  type: 'IfcCircle',
  Position: planarPlacement(x, y),
  Radius,
});
export const offset2D = (
  BasisCurve: CurveEntity,
  Distance: number,
  SelfIntersect: OffsetCurve['SelfIntersect'] = false,
): OffsetCurve => ({
  type: 'IfcOffsetCurve2D',
  BasisCurve,
  Distance,
  SelfIntersect,
});
export const compositeSegment = (
  ParentCurve: CurveEntity,
  Transition = 'CONTSAMEGRADIENT',
  SameSense = true,
): CompositeCurveSegment => ({
  type: 'IfcCompositeCurveSegment',
  Transition,
  SameSense,
  ParentCurve,
});

/** A clamped spline with evenly spaced knots. */
export function spline(Degree: number, ...ControlPointsList: Coordinates[]): BSplineCurve {
  const Knots = Array.from({ length: ControlPointsList.length - Degree + 1 }, (_, index) => index);
  const KnotMultiplicities = Knots.map((knot) => (knot === 0 || knot === Knots.length - 1 ? Degree + 1 : 1));
  return {
    type: 'IfcBSplineCurveWithKnots',
    Degree,
    ControlPointsList,
    CurveForm: 'UNSPECIFIED',
    ClosedCurve: false,
    SelfIntersect: false,
    KnotMultiplicities,
    Knots,
    KnotSpec: 'UNSPECIFIED',
  };
}

export function arcBetween(BasisCurve: CurveEntity, from: Coordinates, to: Coordinates): TrimmedCurve {
  return {
    type: 'IfcTrimmedCurve',
    BasisCurve,
    Trim1: [from],
    Trim2: [to],
    SenseAgreement: true,
    MasterRepresentation: 'CARTESIAN',
  };
}

export const LINE: Line = {
  type: 'IfcLine',
  Pnt: [-2, -1],
  Dir: { type: 'IfcVector', Orientation: [2, 1], Magnitude: 4 },
};
export const POLYLINE = polyline([-3, -1], [-1, 1.5], [1, -1], [3, 1.5]);
export const ELLIPSE: Ellipse = {
  type: 'IfcEllipse',
  Position: planarPlacement(),
  SemiAxis1: 3,
  SemiAxis2: 1.5,
};
export const TRIMMED = arcBetween(circle(2), [2, 0], [0, -2]);
export const SPLINE = spline(3, [-4, -1], [-2.5, 3.5], [-0.5, -3], [1.5, 3], [4, -0.5]);
export const RATIONAL_SPLINE: BSplineCurve = {
  ...spline(2, [-3, -1], [0, 3], [3, -1]),
  type: 'IfcRationalBSplineCurveWithKnots',
  WeightsData: [1, 2, 1],
};

export const INDEXED: IndexedPolyCurve = {
  type: 'IfcIndexedPolyCurve',
  Points: {
    type: 'IfcCartesianPointList2D',
    CoordList: [
      [-3, -1],
      [1, -1],
      [2, 0],
      [1, 1],
      [-3, 1],
    ],
  },
  Segments: [
    { type: 'IfcLineIndex', value: [1, 2] },
    { type: 'IfcArcIndex', value: [2, 3, 4] },
    { type: 'IfcLineIndex', value: [4, 5] },
  ],
  SelfIntersect: false,
};

export const COMPOSITE: CompositeCurve = {
  type: 'IfcCompositeCurve',
  Segments: [
    compositeSegment(polyline([-3, -1.5], [0, -1.5])),
    compositeSegment(arcBetween(circle(1.5), [0, -1.5], [1.5, 0])),
    compositeSegment(polyline([1.5, 2.5], [1.5, 0]), 'DISCONTINUOUS', false),
  ],
  SelfIntersect: false,
};

export const CURVE_SEGMENT: CurveSegment = {
  type: 'IfcCurveSegment',
  Transition: 'DISCONTINUOUS',
  Placement: planarPlacement(),
  SegmentStart: { type: 'IfcLengthMeasure', value: 0 },
  SegmentLength: { type: 'IfcLengthMeasure', value: 3 },
  ParentCurve: circle(2),
};

export const OFFSET_3D: OffsetCurve = {
  type: 'IfcOffsetCurve3D',
  BasisCurve: spline(3, [-3, -2, 0], [2, -4, 0.5], [4, 1, 1], [0, 4, 2], [-3, 1, 3]),
  Distance: 0.8,
  SelfIntersect: false,
  RefDirection: [0, 0, 1],
};
