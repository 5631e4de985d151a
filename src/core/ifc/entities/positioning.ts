import type { CurveEntity, PointByDistance } from '../../geometry/curves/entities.ts';
import type { Coordinates } from '../../geometry/vectors.ts';
import { polyline } from './curve-examples.ts';
import { CURVE, CURVE_MEASURE } from './curves.ts';
import {
  BOOLEAN,
  DIRECTION,
  entityType,
  isOfType,
  listType,
  OUTSIDE,
  REAL,
  TEXT,
  type Attribute,
  type Description,
} from './description.ts';
import { NOT_PARALLEL, parallelFault } from './transforms.ts';

export type LinearAxisPlacement = {
  type: 'IfcAxis2PlacementLinear';
  Location: PointByDistance;
  Axis: Coordinates | null;
  RefDirection: Coordinates | null;
};

export type GridIntersection = { type: 'IfcVirtualGridIntersection'; OffsetDistances: readonly number[] };
export type GridAxis = {
  type: 'IfcGridAxis';
  AxisTag: string | null;
  AxisCurve: CurveEntity;
  SameSense: boolean;
};

export const gridAxis = (AxisTag: string, from: Coordinates, to: Coordinates): GridAxis => ({
  type: 'IfcGridAxis',
  AxisTag,
  AxisCurve: polyline(from, to),
  SameSense: true,
});

const offset = (name: string, axis: 0 | 1 | 2, about: string): Attribute => ({
  name,
  type: REAL,
  optional: true,
  byDefault: () => 0,
  axis,
  about,
});

const STATION: PointByDistance = {
  type: 'IfcPointByDistanceExpression',
  DistanceAlong: { type: 'IfcLengthMeasure', value: 0 },
  OffsetLateral: null,
  OffsetVertical: null,
  OffsetLongitudinal: null,
};

const LINEAR: Description<LinearAxisPlacement> = {
  name: 'IfcAxis2PlacementLinear',
  attributes: [
    {
      name: 'Location',
      type: entityType('IfcPointByDistanceExpression'),
      typeRule: 'WR1',
      about: 'The station and its offsets.',
    },
    {
      name: 'Axis',
      type: DIRECTION,
      optional: true,
      axis: 2,
      byDefault: () => [0, 0, 1],
      about: 'The Z axis, in the curve’s frame.',
    },
    {
      name: 'RefDirection',
      type: DIRECTION,
      optional: true,
      axis: 0,
      byDefault: () => [1, 0, 0],
      about: 'Aims the X axis, in the curve’s frame.',
    },
  ],
  rules: [
    {
      declaredBy: 'IfcAxis2PlacementLinear',
      name: 'WR1',
      requires: 'Location is an IfcPointByDistanceExpression',
      formula: isOfType('IfcPointByDistanceExpression', 'SELF\\IfcPlacement.Location'),
    },
    {
      declaredBy: 'IfcAxis2PlacementLinear',
      name: 'WR2',
      requires: 'Axis and RefDirection are not parallel',
      formula: NOT_PARALLEL,
      fault: parallelFault,
    },
  ],
  example: { type: 'IfcAxis2PlacementLinear', Location: STATION, Axis: null, RefDirection: null },
};

/** The parts of grid and linear placements that hold their numbers. */
export const POSITIONING_DESCRIPTIONS: Description[] = [
  {
    name: 'IfcVirtualGridIntersection',
    attributes: [
      { name: 'IntersectingAxes', type: OUTSIDE, about: 'The two grid axes.' },
      {
        name: 'OffsetDistances',
        type: listType(REAL),
        about: 'To the left of the first axis, to the left of the second, and up.',
      },
    ],
    rules: [],
    example: { type: 'IfcVirtualGridIntersection', OffsetDistances: [0, 0] },
  },
  {
    name: 'IfcGridAxis',
    attributes: [
      { name: 'AxisTag', type: TEXT, optional: true, about: 'Its name on the drawing.' },
      { name: 'AxisCurve', type: CURVE, about: 'Its line, in the grid’s own coordinates.' },
      {
        name: 'SameSense',
        type: BOOLEAN,
        about: 'Whether it runs the way that its curve does, which tells left from right.',
      },
    ],
    rules: [],
    example: gridAxis('A', [0, 0], [1, 0]),
  },
  {
    name: STATION.type,
    attributes: [
      {
        name: 'DistanceAlong',
        type: CURVE_MEASURE,
        about: 'From the start of the curve; horizontal on an alignment with heights.',
      },
      offset('OffsetLateral', 1, 'To the left.'),
      offset('OffsetVertical', 2, 'Up, square to the curve.'),
      offset('OffsetLongitudinal', 0, 'Along the tangent.'),
      { name: 'BasisCurve', type: OUTSIDE, about: 'The curve to measure along.' },
    ],
    rules: [],
    example: STATION,
  },
  LINEAR,
];
