import { knotFault } from '../../geometry/curves/b-spline.ts';
import { curveDim, planarPlacement, type CurveEntity } from '../../geometry/curves/entities.ts';
import type * as Curves from '../../geometry/curves/entities.ts';
import type { Coordinates } from '../../geometry/vectors.ts';
import * as examples from './curve-examples.ts';
import {
  BOOLEAN,
  DIRECTION,
  entityType,
  enumType,
  INTEGER,
  listType,
  LOGICAL,
  measureType,
  POINT,
  REAL,
  type Attribute,
  type Description,
  type Entity,
  type ValueType,
  type WhereRule,
} from './description.ts';
import { CURVE_PLACEMENT as PLACEMENT, CURVE_POSITION as POSITION, SPIRAL_DESCRIPTIONS } from './spirals.ts';

export const CURVE = entityType(
  'IfcCurve',
  'IfcLine',
  'IfcPolyline',
  'IfcCircle',
  'IfcEllipse',
  'IfcTrimmedCurve',
  'IfcIndexedPolyCurve',
  'IfcCompositeCurve',
  'IfcBSplineCurveWithKnots',
  'IfcRationalBSplineCurveWithKnots',
  'IfcOffsetCurve2D',
  'IfcOffsetCurve3D',
  'IfcClothoid',
  ...SPIRAL_DESCRIPTIONS.map(({ name }) => name),
  'IfcPolynomialCurve',
  'IfcGradientCurve',
  'IfcSegmentedReferenceCurve',
  'IfcOffsetCurveByDistances',
);
export const CURVE_MEASURE = measureType(
  'IfcLengthMeasure',
  'IfcParameterValue',
  'IfcNonNegativeLengthMeasure',
);
const TRIM = listType({ kind: 'select', options: [measureType('IfcParameterValue'), POINT] });

const attribute = (name: string, type: ValueType, about: string, optional = false): Attribute => ({
  name,
  type,
  about,
  optional,
});
export const SELF_INTERSECT = attribute('SelfIntersect', LOGICAL, 'Only a claim: it changes nothing.');
const TRANSITION = attribute(
  'Transition',
  enumType('CONTINUOUS', 'CONTSAMEGRADIENT', 'CONTSAMEGRADIENTSAMECURVATURE', 'DISCONTINUOUS'),
  'How it meets the next segment.',
);
const PARENT = attribute('ParentCurve', CURVE, 'The curve that gives the segment its shape.');

function rule<T>(
  declaredBy: string,
  name: string,
  alias: string | undefined,
  requires: string,
  holds: (entity: T) => boolean,
  fault: string,
): WhereRule<T> {
  return { declaredBy, name, alias, requires, fault: (entity) => (holds(entity) ? null : fault) };
}

function describe<T extends Entity>(
  example: T,
  attributes: Attribute[],
  ...rules: WhereRule<T>[]
): Description<T> {
  return { name: example.type, attributes, rules, example };
}

const sameDim = (points: readonly Coordinates[]): boolean =>
  points.every((point) => point.length === points[0]?.length);
const isBounded = ({ type }: CurveEntity): boolean =>
  /Poly(line|Curve)$|Trimmed|Composite|BSpline|Gradient|Segmented/.test(type);

const trimRule = (name: 'Trim1' | 'Trim2', alias: string): WhereRule<Curves.TrimmedCurve> =>
  rule(
    'IfcTrimmedCurve',
    `${name}ValuesConsistent`,
    alias,
    `${name} holds at most one parameter and one point`,
    ({ [name]: trim }) =>
      trim.length === 1 || (trim.length === 2 && Array.isArray(trim[0]) !== Array.isArray(trim[1])),
    `${name} must be a parameter, a point, or one of each.`,
  );

const SPLINE_ATTRIBUTES = [
  attribute('Degree', INTEGER, 'The degree of each polynomial piece.'),
  attribute('ControlPointsList', listType(POINT), 'The points that pull the curve.'),
  attribute(
    'CurveForm',
    enumType(
      'UNSPECIFIED',
      'POLYLINE_FORM',
      'CIRCULAR_ARC',
      'ELLIPTIC_ARC',
      'PARABOLIC_ARC',
      'HYPERBOLIC_ARC',
    ),
    'For information only.',
  ),
  attribute('ClosedCurve', LOGICAL, 'For information only.'),
  SELF_INTERSECT,
  attribute('KnotMultiplicities', listType(INTEGER), 'How often each knot counts.'),
  attribute('Knots', listType(REAL), 'The parameters at which the pieces meet.'),
  attribute(
    'KnotSpec',
    enumType('UNSPECIFIED', 'UNIFORM_KNOTS', 'QUASI_UNIFORM_KNOTS', 'PIECEWISE_BEZIER_KNOTS'),
    'For information only.',
  ),
];
const SPLINE_RULES: WhereRule<Curves.BSplineCurve>[] = [
  rule(
    'IfcBSplineCurve',
    'SameDim',
    'WR41',
    'All control points have one Dim',
    (spline) => sameDim(spline.ControlPointsList),
    'ControlPointsList mixes 2D and 3D points.',
  ),
  {
    declaredBy: 'IfcBSplineCurveWithKnots',
    name: 'ConsistentBSpline',
    requires: 'Degree, knots and control points fit together',
    fault: knotFault,
  },
  rule(
    'IfcBSplineCurveWithKnots',
    'CorrespondingKnotLists',
    undefined,
    'Each knot has a multiplicity',
    (spline) => spline.Knots.length === spline.KnotMultiplicities.length,
    'Knots and KnotMultiplicities differ in length.',
  ),
];
const weightsOf = (spline: Curves.BSplineCurve): readonly number[] =>
  'WeightsData' in spline ? spline.WeightsData : [];

export const SEGMENTS = attribute(
  'Segments',
  listType(entityType('IfcGeometricRepresentationItem', 'IfcCompositeCurveSegment', 'IfcCurveSegment')),
  'The pieces, end to end.',
);
export const COMPOSITE_RULES: WhereRule<
  Curves.CompositeCurve | Curves.GradientCurve | Curves.SegmentedReferenceCurve
>[] = [
  rule(
    'IfcCompositeCurve',
    'CurveContinuous',
    'WR41',
    'Only the last segment may be DISCONTINUOUS',
    ({ Segments }) => Segments.slice(0, -1).every(({ Transition }) => Transition !== 'DISCONTINUOUS'),
    'Transition is DISCONTINUOUS before the last of the Segments.',
  ),
  rule(
    'IfcCompositeCurve',
    'SameDim',
    'WR42',
    'All segments have one Dim',
    ({ Segments }) => new Set(Segments.map(({ ParentCurve }) => curveDim(ParentCurve))).size <= 1,
    'Segments mixes 2D and 3D curves.',
  ),
];

const OFFSET_ATTRIBUTES = [
  attribute('BasisCurve', CURVE, 'The curve to offset.'),
  attribute('Distance', REAL, 'Positive is to the left of the direction of travel.'),
  SELF_INTERSECT,
];
// The standard does call the 3D rule DimIs2D.
const basisRule = (dim: number): WhereRule<Curves.OffsetCurve> => ({
  ...rule<Curves.OffsetCurve>(
    `IfcOffsetCurve${dim}D`,
    'DimIs2D',
    'WR1',
    `BasisCurve is ${dim}D`,
    ({ BasisCurve }) => curveDim(BasisCurve) === dim,
    `BasisCurve must be a ${dim}D curve, so no offset can be drawn.`,
  ),
  formula: `BasisCurve.Dim = ${dim}`,
});

const pointList = (type: Curves.PointList['type'], CoordList: Coordinates[]): Description<Curves.PointList> =>
  describe({ type, CoordList }, [
    attribute('CoordList', listType({ kind: 'tuple' }), 'The points, counted from 1.'),
  ]);

export const CURVE_DESCRIPTIONS: Description[] = [
  describe(
    examples.LINE.Dir,
    [
      attribute('Orientation', DIRECTION, 'The direction.'),
      attribute('Magnitude', REAL, 'The length of one unit of parameter.'),
    ],
    rule(
      'IfcVector',
      'MagGreaterOrEqualZero',
      'WR1',
      'Magnitude ≥ 0',
      ({ Magnitude }) => Magnitude >= 0,
      'Magnitude is negative, which reverses the line.',
    ),
  ),
  describe(
    examples.LINE,
    [
      attribute('Pnt', POINT, 'The point at parameter 0.'),
      attribute('Dir', entityType('IfcVector'), 'The step from parameter 0 to 1.'),
    ],
    rule(
      'IfcLine',
      'SameDim',
      'WR1',
      'Dir and Pnt have one Dim',
      ({ Pnt, Dir }) => Pnt.length === Dir.Orientation.length,
      'Dir and Pnt differ in their number of components.',
    ),
  ),
  describe(
    examples.POLYLINE,
    [attribute('Points', listType(POINT), 'The corners, in order.')],
    rule(
      'IfcPolyline',
      'SameDim',
      'WR41',
      'All points have one Dim',
      ({ Points }) => sameDim(Points),
      'Points mixes 2D and 3D points.',
    ),
  ),
  describe(examples.circle(2), [POSITION, attribute('Radius', REAL, 'It runs anticlockwise.')]),
  describe(examples.ELLIPSE, [
    POSITION,
    attribute('SemiAxis1', REAL, 'Along X.'),
    attribute('SemiAxis2', REAL, 'Along Y.'),
  ]),
  describe(
    examples.TRIMMED,
    [
      attribute('BasisCurve', CURVE, 'The curve to cut from.'),
      attribute('Trim1', TRIM, 'The start. On a conic, a parameter is an angle in the project’s unit.'),
      attribute('Trim2', TRIM, 'The end.'),
      attribute('SenseAgreement', BOOLEAN, 'False runs against the basis curve, which swaps left and right.'),
      attribute(
        'MasterRepresentation',
        enumType('CARTESIAN', 'PARAMETER', 'UNSPECIFIED'),
        'Which to believe when both a point and a parameter are given.',
      ),
    ],
    trimRule('Trim1', 'WR41'),
    trimRule('Trim2', 'WR42'),
    rule(
      'IfcTrimmedCurve',
      'NoTrimOfBoundedCurves',
      'WR43',
      'BasisCurve has no ends of its own',
      ({ BasisCurve }) => !isBounded(BasisCurve),
      'BasisCurve is a bounded curve, which may not be trimmed.',
    ),
  ),
  pointList('IfcCartesianPointList2D', [...examples.INDEXED.Points.CoordList]),
  pointList(
    'IfcCartesianPointList3D',
    examples.INDEXED.Points.CoordList.map((point) => [...point, 0]),
  ),
  describe(
    examples.INDEXED,
    [
      attribute(
        'Points',
        entityType('IfcCartesianPointList', 'IfcCartesianPointList2D', 'IfcCartesianPointList3D'),
        'The points that the segments name.',
      ),
      {
        ...attribute(
          'Segments',
          listType({ kind: 'typed', types: ['IfcLineIndex', 'IfcArcIndex'], of: listType(INTEGER) }),
          'Omitted, straight lines join the points.',
          true,
        ),
      },
      { ...SELF_INTERSECT, optional: true },
    ],
    rule(
      'IfcIndexedPolyCurve',
      'Consecutive',
      undefined,
      'Each segment starts where the last one ended',
      ({ Segments }) =>
        (Segments ?? []).every(
          ({ value }, index, all) => index === 0 || all[index - 1]?.value.at(-1) === value[0],
        ),
      'One of the Segments does not start at the point where the one before it ended.',
    ),
  ),
  describe(
    examples.compositeSegment(examples.POLYLINE),
    [TRANSITION, attribute('SameSense', BOOLEAN, 'False runs the parent backwards.'), PARENT],
    rule(
      'IfcCompositeCurveSegment',
      'ParentIsBoundedCurve',
      'WR1',
      'ParentCurve has ends',
      ({ ParentCurve }) => isBounded(ParentCurve),
      'ParentCurve is not a bounded curve.',
    ),
  ),
  describe(examples.CURVE_SEGMENT, [
    TRANSITION,
    attribute('Placement', PLACEMENT, 'Where the segment starts, and its direction there.'),
    attribute('SegmentStart', CURVE_MEASURE, 'Where on the parent it is cut from.'),
    attribute('SegmentLength', CURVE_MEASURE, 'Negative runs against the parent.'),
    PARENT,
  ]),
  describe(examples.COMPOSITE, [SEGMENTS, SELF_INTERSECT], ...COMPOSITE_RULES),
  describe(examples.SPLINE, SPLINE_ATTRIBUTES, ...SPLINE_RULES),
  describe(
    examples.RATIONAL_SPLINE,
    [...SPLINE_ATTRIBUTES, attribute('WeightsData', listType(REAL), 'How hard each control point pulls.')],
    ...SPLINE_RULES,
    rule(
      'IfcRationalBSplineCurveWithKnots',
      'SameNumOfWeightsAndPoints',
      undefined,
      'Each control point has a weight',
      (spline) => weightsOf(spline).length === spline.ControlPointsList.length,
      'WeightsData and ControlPointsList differ in length.',
    ),
    rule(
      'IfcRationalBSplineCurveWithKnots',
      'WeightsGreaterZero',
      undefined,
      'All weights > 0',
      (spline) => weightsOf(spline).every((weight) => weight > 0),
      'WeightsData has a weight of zero or less.',
    ),
  ),
  describe({ type: 'IfcClothoid', Position: planarPlacement(), ClothoidConstant: 3 }, [
    POSITION,
    attribute('ClothoidConstant', REAL, 'Positive bends left.'),
  ]),
  describe(
    {
      type: 'IfcPolynomialCurve',
      Position: planarPlacement(),
      CoefficientsX: [-2, 4],
      CoefficientsY: [2, -8, 8],
      CoefficientsZ: null,
    },
    [
      POSITION,
      ...['X', 'Y', 'Z'].map((axis) =>
        attribute(`Coefficients${axis}`, listType(REAL), 'From the constant term up.', true),
      ),
    ],
  ),
  describe(examples.offset2D(examples.SPLINE, 0.3), OFFSET_ATTRIBUTES, basisRule(2)),
  describe(
    examples.OFFSET_3D,
    [
      ...OFFSET_ATTRIBUTES,
      attribute('RefDirection', DIRECTION, 'The offset goes along RefDirection × tangent.'),
    ],
    basisRule(3),
  ),
];

export const isOffsetCurve = (entity: Entity): entity is Curves.OffsetCurve =>
  entity.type === 'IfcOffsetCurve2D' || entity.type === 'IfcOffsetCurve3D';
