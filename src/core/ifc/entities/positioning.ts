import type { PointByDistance } from '../../geometry/curves/entities.ts';
import type { Coordinates } from '../../geometry/vectors.ts';
import { CURVE_MEASURE } from './curves.ts';
import {
  DIRECTION,
  entityType,
  listType,
  OUTSIDE,
  REAL,
  type Attribute,
  type Description,
} from './description.ts';
import { parallelFault } from './transforms.ts';

export type LinearAxisPlacement = {
  type: 'IfcAxis2PlacementLinear';
  Location: PointByDistance;
  Axis: Coordinates | null;
  RefDirection: Coordinates | null;
};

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
    },
    {
      declaredBy: 'IfcAxis2PlacementLinear',
      name: 'WR2',
      requires: 'Axis and RefDirection are not parallel',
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
