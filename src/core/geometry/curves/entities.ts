import type { Placement, Placement2D } from '../transform.ts';
import type { Coordinates } from '../vectors.ts';

// The curve entities, with their IFC attribute names. Points and directions are written in place.

export type Logical = boolean | 'unknown';

/** A value of a SELECT, such as IFCPARAMETERVALUE(0.5). */
export type Measure = { type: string; value: number };

export type Vector = { type: 'IfcVector'; Orientation: Coordinates; Magnitude: number };
export type Line = { type: 'IfcLine'; Pnt: Coordinates; Dir: Vector };
export type Polyline = { type: 'IfcPolyline'; Points: readonly Coordinates[] };
export type Circle = { type: 'IfcCircle'; Position: Placement; Radius: number };
export type Ellipse = { type: 'IfcEllipse'; Position: Placement; SemiAxis1: number; SemiAxis2: number };

export type Trim = readonly (Coordinates | Measure)[];
export type TrimmedCurve = {
  type: 'IfcTrimmedCurve';
  BasisCurve: CurveEntity;
  Trim1: Trim;
  Trim2: Trim;
  SenseAgreement: boolean;
  MasterRepresentation: string;
};

export type PointList = {
  type: 'IfcCartesianPointList2D' | 'IfcCartesianPointList3D';
  CoordList: readonly Coordinates[];
};
export type SegmentIndex = { type: 'IfcLineIndex' | 'IfcArcIndex'; value: readonly number[] };
export type IndexedPolyCurve = {
  type: 'IfcIndexedPolyCurve';
  Points: PointList;
  Segments: readonly SegmentIndex[] | null;
  SelfIntersect: Logical | null;
};

export type CompositeCurveSegment = {
  type: 'IfcCompositeCurveSegment';
  Transition: string;
  SameSense: boolean;
  ParentCurve: CurveEntity;
};
export type CurveSegment = {
  type: 'IfcCurveSegment';
  Transition: string;
  Placement: Placement;
  SegmentStart: Measure;
  SegmentLength: Measure;
  ParentCurve: CurveEntity;
};
export type CompositeCurve = {
  type: 'IfcCompositeCurve';
  Segments: readonly (CompositeCurveSegment | CurveSegment)[];
  SelfIntersect: Logical;
};
export type GradientCurve = {
  type: 'IfcGradientCurve';
  Segments: readonly CurveSegment[];
  SelfIntersect: Logical;
  BaseCurve: CurveEntity;
  EndPoint: Placement | null;
};

export type SegmentedReferenceCurve = Omit<GradientCurve, 'type'> & { type: 'IfcSegmentedReferenceCurve' };

export type BSplineCurve = {
  Degree: number;
  ControlPointsList: readonly Coordinates[];
  CurveForm: string;
  ClosedCurve: Logical;
  SelfIntersect: Logical;
  KnotMultiplicities: readonly number[];
  Knots: readonly number[];
  KnotSpec: string;
} & (
  | { type: 'IfcBSplineCurveWithKnots' }
  | { type: 'IfcRationalBSplineCurveWithKnots'; WeightsData: readonly number[] }
);

export type Clothoid = { type: 'IfcClothoid'; Position: Placement; ClothoidConstant: number };

/** By the power of the length that each multiplies. */
export const POLYNOMIAL_TERMS = [
  'ConstantTerm',
  'LinearTerm',
  'QuadraticTerm',
  'CubicTerm',
  'QuarticTerm',
  'QuinticTerm',
  'SexticTerm',
  'SepticTerm',
] as const;
export type Spiral = { Position: Placement } & {
  [Term in (typeof POLYNOMIAL_TERMS)[number]]?: number | null;
} & (
    | { type: `Ifc${'Second' | 'Third' | 'Seventh'}OrderPolynomialSpiral` }
    | { type: 'IfcCosineSpiral'; CosineTerm: number }
    | { type: 'IfcSineSpiral'; SineTerm: number }
  );

export type PolynomialCurve = {
  type: 'IfcPolynomialCurve';
  Position: Placement;
  CoefficientsX: readonly number[] | null;
  CoefficientsY: readonly number[] | null;
  CoefficientsZ: readonly number[] | null;
};

export type OffsetCurve = { BasisCurve: CurveEntity; Distance: number; SelfIntersect: Logical } & (
  { type: 'IfcOffsetCurve2D' } | { type: 'IfcOffsetCurve3D'; RefDirection: Coordinates }
);

export type PointByDistance = {
  type: 'IfcPointByDistanceExpression';
  DistanceAlong: Measure;
  OffsetLateral: number | null;
  OffsetVertical: number | null;
  OffsetLongitudinal: number | null;
};
export type OffsetCurveByDistances = {
  type: 'IfcOffsetCurveByDistances';
  BasisCurve: CurveEntity;
  OffsetValues: readonly PointByDistance[];
  Tag: string | null;
};

export type CurveEntity =
  | Line
  | Polyline
  | Circle
  | Ellipse
  | TrimmedCurve
  | IndexedPolyCurve
  | CompositeCurve
  | GradientCurve
  | BSplineCurve
  | SegmentedReferenceCurve
  | Clothoid
  | Spiral
  | OffsetCurveByDistances
  | PolynomialCurve
  | OffsetCurve;

export const planarPlacement = (x = 0, y = 0): Placement2D => ({
  type: 'IfcAxis2Placement2D',
  Location: [x, y],
  RefDirection: null,
});

/** IfcCurveDim. */
export function curveDim(curve: CurveEntity): number {
  switch (curve.type) {
    case 'IfcLine':
      return curve.Pnt.length;
    case 'IfcPolyline':
      return curve.Points[0]?.length ?? 2;
    case 'IfcTrimmedCurve':
      return curveDim(curve.BasisCurve);
    case 'IfcIndexedPolyCurve':
      return curve.Points.type === 'IfcCartesianPointList2D' ? 2 : 3;
    case 'IfcCompositeCurve':
      return curve.Segments[0] ? curveDim(curve.Segments[0].ParentCurve) : 2;
    case 'IfcBSplineCurveWithKnots':
    case 'IfcRationalBSplineCurveWithKnots':
      return curve.ControlPointsList[0]?.length ?? 2;
    case 'IfcOffsetCurve2D':
      return 2;
    case 'IfcOffsetCurve3D':
    case 'IfcGradientCurve':
    case 'IfcSegmentedReferenceCurve':
      return 3;
    case 'IfcOffsetCurveByDistances':
      return curve.OffsetValues.some(({ OffsetVertical }) => OffsetVertical) ? 3 : curveDim(curve.BasisCurve);
    case 'IfcPolynomialCurve':
      return curve.CoefficientsZ ? 3 : curve.Position.Location.length;
    default:
      return curve.Position.Location.length;
  }
}
