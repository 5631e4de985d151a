import type {
  GradientCurve,
  PointByDistance,
  SegmentedReferenceCurve,
} from '../../geometry/curves/entities.ts';
import * as examples from './curve-examples.ts';
import { COMPOSITE_RULES, CURVE, SEGMENTS, SELF_INTERSECT } from './curves.ts';
import { entityType, listType, TEXT, type Description } from './description.ts';
import { CURVE_PLACEMENT } from './spirals.ts';

const GRADIENT: GradientCurve = {
  type: 'IfcGradientCurve',
  Segments: [{ ...examples.CURVE_SEGMENT, ParentCurve: examples.circle(8) }],
  SelfIntersect: false,
  BaseCurve: examples.COMPOSITE,
  EndPoint: null,
};

const overBase = (
  example: GradientCurve | SegmentedReferenceCurve,
  base: string,
  end: string,
): Description<GradientCurve | SegmentedReferenceCurve> => ({
  name: example.type,
  attributes: [
    SEGMENTS,
    SELF_INTERSECT,
    { name: 'BaseCurve', type: CURVE, about: base },
    { name: 'EndPoint', type: CURVE_PLACEMENT, about: end, optional: true },
  ],
  rules: COMPOSITE_RULES,
  example,
});

const beside = (value: number, OffsetLateral: number): PointByDistance => ({
  type: 'IfcPointByDistanceExpression',
  DistanceAlong: { type: 'IfcLengthMeasure', value },
  OffsetLateral,
  OffsetVertical: null,
  OffsetLongitudinal: null,
});

/** The curves that follow another one by its stations. */
export const ALIGNMENT_DESCRIPTIONS: Description[] = [
  overBase(GRADIENT, 'The plan that the heights follow.', 'For information only.'),
  overBase(
    {
      ...GRADIENT,
      type: 'IfcSegmentedReferenceCurve',
      Segments: [{ ...examples.CURVE_SEGMENT, ParentCurve: examples.LINE }],
      BaseCurve: GRADIENT,
    },
    'The line that the cant raises and tilts.',
    'The height and tilt that the last segment leads to.',
  ),
  {
    name: 'IfcOffsetCurveByDistances',
    attributes: [
      { name: 'BasisCurve', type: CURVE, about: 'The curve to run beside.' },
      {
        name: 'OffsetValues',
        type: listType(entityType('IfcPointByDistanceExpression')),
        about: 'The offsets at some stations. They change evenly in between, and hold beyond.',
      },
      { name: 'Tag', type: TEXT, about: 'Names the line in a cross section.', optional: true },
    ],
    rules: [],
    example: {
      type: 'IfcOffsetCurveByDistances',
      BasisCurve: examples.SPLINE,
      OffsetValues: [beside(0, 0.1), beside(10, 0.4)],
      Tag: null,
    },
  },
];
