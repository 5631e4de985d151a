import { Vector3 } from 'three';
import { atMost, convexHull } from '../../geometry/solids/hull.ts';
import { ring, swept } from '../../geometry/solids/sweep.ts';
import { orthogonalComplement } from '../../geometry/vectors.ts';
import type { Model } from '../../ifc/model.ts';
import { unitsOf } from '../../ifc/units.ts';
import { operatorOf } from '../solids.ts';
import {
  MAX_MADE_POINTS,
  membersOf,
  moved,
  pointIn,
  positionOf,
  remembered,
  toleranceOf,
  unbounded,
  type Item,
} from './common.ts';
import { curvePoints, pathIn } from './curves.ts';

export type Size = (attribute: string) => number;

/** The width and depth of the profiles that are centred on their bounding box. Subtypes come first. */
const BOXES: Record<string, (size: Size) => [number, number]> = {
  IfcRectangleProfileDef: (size) => [size('XDim'), size('YDim')],
  IfcAsymmetricIShapeProfileDef: (size) => [
    Math.max(size('BottomFlangeWidth'), size('OverallWidth'), size('TopFlangeWidth')),
    size('OverallDepth'),
  ],
  IfcIShapeProfileDef: (size) => [size('OverallWidth'), size('OverallDepth')],
  IfcLShapeProfileDef: (size) => [size('Width') || size('Depth'), size('Depth')],
  IfcCShapeProfileDef: (size) => [size('Width'), size('Depth')],
  IfcTShapeProfileDef: (size) => [size('FlangeWidth'), size('Depth')],
  IfcUShapeProfileDef: (size) => [size('FlangeWidth'), size('Depth')],
  IfcZShapeProfileDef: (size) => [2 * size('FlangeWidth') - size('WebThickness'), size('Depth')],
  IfcCraneRailAShapeProfileDef: (size) => [
    Math.max(size('BaseWidth2'), size('HeadWidth')),
    size('OverallHeight'),
  ],
  IfcCraneRailFShapeProfileDef: (size) => [size('HeadWidth'), size('OverallHeight')],
};

export const rectangle = (width: number, depth: number): Vector3[] =>
  [-0.5, 0.5].flatMap((x) => [-0.5, 0.5].map((y) => new Vector3(x * width, y * depth, 0)));

/** The standard centres the bounding box in its text and the bottom line in its figure, so both are held. */
function trapezium(size: Size): Vector3[] {
  const [bottom, top, depth, offset] = [
    size('BottomXDim'),
    size('TopXDim'),
    size('YDim'),
    size('TopXOffset'),
  ];
  return [bottom / 2, (Math.min(0, offset) + Math.max(bottom, offset + top)) / 2].flatMap((centre) => [
    ...[0, bottom].map((x) => new Vector3(x - centre, -depth / 2, 0)),
    ...[offset, offset + top].map((x) => new Vector3(x - centre, depth / 2, 0)),
  ]);
}

/** A profile's measures by name. One that is omitted, or that its schema lacks, is 0. */
export const measuresOf =
  (profile: Item): Size =>
  (attribute) =>
    !profile.type.indexOf.has(attribute) ||
    (profile.type.optional.has(attribute) && profile.value(attribute) === null)
      ? 0
      : profile.number(attribute);

function parameterised(profile: Item): Vector3[] {
  const { model } = profile;
  const size = measuresOf(profile);
  if (profile.isA('IfcCircleProfileDef')) return ring(size('Radius'), size('Radius'), toleranceOf(model));
  if (profile.isA('IfcEllipseProfileDef'))
    return ring(size('SemiAxis1'), size('SemiAxis2'), toleranceOf(model));
  if (profile.isA('IfcTrapeziumProfileDef')) return trapezium(size);
  for (const name in BOXES) if (profile.isA(name)) return rectangle(...BOXES[name]!(size));
  throw unbounded(profile);
}

function openCross(profile: Item): Vector3[] {
  const slopes = profile.numbers('Slopes').map((slope) => slope * unitsOf(profile.model).angle.size);
  const isLevel = profile.text('HorizontalWidths')?.startsWith('T');
  const points = [profile.value('OffsetPoint') === null ? new Vector3() : pointIn(profile, 'OffsetPoint')];
  profile.numbers('Widths').forEach((width, index) => {
    const slope = slopes[index] ?? 0;
    const length = isLevel ? width / Math.cos(slope) : width;
    points.push(new Vector3(Math.cos(slope), Math.sin(slope), 0).multiplyScalar(length).add(points.at(-1)!));
  });
  return points;
}

function* pointsOf(profile: Item): Generator<Vector3> {
  const { model } = profile;
  if (profile.isA('IfcParameterizedProfileDef')) yield* moved(parameterised(profile), positionOf(profile));
  else if (profile.isA('IfcArbitraryClosedProfileDef'))
    yield* curvePoints(model, profile.reference('OuterCurve'));
  else if (profile.isA('IfcCenterLineProfileDef')) {
    const half = profile.number('Thickness') / 2;
    yield* swept(
      pathIn(model, profile.reference('Curve', 'IfcBoundedCurve')),
      ({ tangent }) => [half, -half].map((side) => orthogonalComplement(tangent).multiplyScalar(side)),
      toleranceOf(model),
    );
  } else if (profile.isA('IfcArbitraryOpenProfileDef')) yield* curvePoints(model, profile.reference('Curve'));
  else if (profile.isA('IfcDerivedProfileDef'))
    yield* moved(profileIn(profile, 'ParentProfile'), operatorOf(profile));
  else if (profile.isA('IfcCompositeProfileDef'))
    for (const id of new Set(membersOf(profile, 'Profiles', 'IfcProfileDef')))
      yield* profilePoints(model, id);
  else if (profile.isA('IfcOpenCrossProfileDef')) yield* openCross(profile);
  else throw unbounded(profile, 'has no geometry');
}

/** The corners of a convex polygon around a profile. They are shared, and must not be changed. */
export const profilePoints: (model: Model, id: number) => readonly Vector3[] = remembered((profile) => {
  const points = atMost(MAX_MADE_POINTS, pointsOf(profile));
  // Against the schema, some outlines are 3D. Their heights are kept, as viewers keep them.
  return points.some(({ z }) => z !== 0) ? points : convexHull(points);
});

export const profileIn = (owner: Item, attribute: string): readonly Vector3[] =>
  profilePoints(owner.model, owner.reference(attribute, 'IfcProfileDef'));
