import { Vector3, type Matrix4 } from 'three';
import { quickPolylineOf, diagonalOfCurve } from '../../geometry/curves/sample.ts';
import type { Loop } from '../../geometry/solids/triangles.ts';
import type { Model } from '../../ifc/model.ts';
import {
  membersOf,
  moved,
  positionOf,
  remembered,
  toleranceOf,
  unbounded,
  type Item,
} from '../extent/common.ts';
import { curvePoints, pathIn } from '../extent/curves.ts';
import { measuresOf, profilePoints, type Size } from '../extent/profiles.ts';
import { operatorOf } from '../solids.ts';

/** An outer loop, then its holes. */
export type Area = readonly Loop[];

type Corners = [x: number, y: number][];

/** A chord may stand off its curve by this share of the curve's size, and by this many tolerances at most. */
const FINENESS = 1 / 200;
const MAX_STANDOFF = 10;
const CIRCLE_SIDES = 16;
const MAX_CIRCLE_SIDES = 256;

/** The half given, then its mirror image in the Y axis, or in the X axis. */
const acrossY = (half: Corners): Corners => [
  ...half,
  ...half.toReversed().map(([x, y]): Corners[0] => [-x, y]),
];
const acrossX = (half: Corners): Corners => [
  ...half,
  ...half.toReversed().map(([x, y]): Corners[0] => [x, -y]),
];

const box = (x: number, y: number): Corners =>
  acrossY([
    [x, -y],
    [x, y],
  ]);

function circle(radius: number, standoff: number): Corners {
  const needed = Math.ceil(Math.PI / 4 / Math.sqrt((2 * standoff) / Math.abs(radius)));
  const sides = Math.min(MAX_CIRCLE_SIDES, Math.max(CIRCLE_SIDES, 4 * needed));
  return Array.from({ length: sides }, (_, side) => {
    const angle = (2 * Math.PI * side) / sides;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

function iShape(size: Size): Corners {
  const bottom = (size('BottomFlangeWidth') || size('OverallWidth')) / 2;
  const [top, web, y] = [
    size('TopFlangeWidth') / 2 || bottom,
    size('WebThickness') / 2,
    size('OverallDepth') / 2,
  ];
  const below = size('BottomFlangeThickness') || size('FlangeThickness');
  const above = size('TopFlangeThickness') || below;
  // prettier-ignore
  return acrossY([[bottom, -y], [bottom, below - y], [web, below - y], [web, y - above], [top, y - above], [top, y]]);
}

/** Steel sections lose their fillets and slopes. Subtypes come first. */
// prettier-ignore
const SECTIONS: Record<string, (size: Size, standoff: number) => Corners[]> = {
  IfcRectangleHollowProfileDef: (size) =>
    [0, size('WallThickness')].map((wall) => box(size('XDim') / 2 - wall, size('YDim') / 2 - wall)),
  IfcRectangleProfileDef: (size) => [box(size('XDim') / 2, size('YDim') / 2)],
  IfcCircleProfileDef: (size, standoff) => [circle(size('Radius'), standoff)],
  IfcAsymmetricIShapeProfileDef: (size) => [iShape(size)],
  IfcIShapeProfileDef: (size) => [iShape(size)],
  IfcLShapeProfileDef(size) {
    const [x, y, t] = [(size('Width') || size('Depth')) / 2, size('Depth') / 2, size('Thickness')];
    return [[[-x, -y], [x, -y], [x, t - y], [t - x, t - y], [t - x, y], [-x, y]]];
  },
  IfcTShapeProfileDef(size) {
    const [x, y, web, t] = [size('FlangeWidth') / 2, size('Depth') / 2, size('WebThickness') / 2, size('FlangeThickness')];
    return [acrossY([[web, -y], [web, y - t], [x, y - t], [x, y]])];
  },
  IfcUShapeProfileDef(size) {
    const [x, y, web, t] = [size('FlangeWidth') / 2, size('Depth') / 2, size('WebThickness'), size('FlangeThickness')];
    return [acrossX([[-x, y], [x, y], [x, y - t], [web - x, y - t]])];
  },
  IfcCShapeProfileDef(size) {
    const [x, y, lip, t] = [size('Width') / 2, size('Depth') / 2, size('Girth'), size('WallThickness')];
    return [acrossX([[-x, y], [x, y], [x, y - lip], [x - t, y - lip], [x - t, y - t], [t - x, y - t]])];
  },
  IfcZShapeProfileDef(size) {
    const [web, y, t] = [size('WebThickness') / 2, size('Depth') / 2, size('FlangeThickness')];
    const half: Corners = [[-web, -y], [size('FlangeWidth') - web, -y], [size('FlangeWidth') - web, t - y], [web, t - y]];
    return [[...half, ...half.map(([x, y]): Corners[0] => [-x, -y])]];
  },
};
const SECTION_TYPES = Object.keys(SECTIONS);

function loopIn(model: Model, id: number): Loop {
  const path = model.isA(id, 'IfcPolyline') ? null : pathIn(model, id);
  if (path?.window) throw unbounded(model.get(id), 'has no ends');
  const points = path
    ? quickPolylineOf(path, Math.min(diagonalOfCurve(path) * FINENESS, MAX_STANDOFF * toleranceOf(model)))
    : curvePoints(model, id);
  return points.length > 1 && points[0]!.equals(points.at(-1)!) ? points.slice(0, -1) : points;
}

const movedArea = (area: Area, matrix: Matrix4): Area => area.map((loop) => [...moved(loop, matrix)]);

/** More than this in one composite profile is a file that multiplies itself. */
const MAX_AREAS = 10_000;

function areasOf(profile: Item): Area[] {
  const { model } = profile;
  const section = SECTION_TYPES.find((type) => profile.isA(type));
  if (section) {
    const loops = SECTIONS[section]!(measuresOf(profile), MAX_STANDOFF * toleranceOf(model));
    return [
      movedArea(
        loops.map((loop) => loop.map(([x, y]) => new Vector3(x, y, 0))),
        positionOf(profile),
      ),
    ];
  }
  if (profile.isA('IfcArbitraryClosedProfileDef'))
    return [
      [profile.reference('OuterCurve'), ...membersOf(profile, 'InnerCurves')].map((id) => loopIn(model, id)),
    ];
  if (profile.isA('IfcDerivedProfileDef'))
    return profileAreas(model, profile.reference('ParentProfile', 'IfcProfileDef')).map((area) =>
      movedArea(area, operatorOf(profile)),
    );
  if (profile.isA('IfcCompositeProfileDef')) {
    const areas = membersOf(profile, 'Profiles', 'IfcProfileDef').flatMap((id) => profileAreas(model, id));
    if (areas.length <= MAX_AREAS) return areas;
  }
  if (profile.isA('IfcParameterizedProfileDef')) return [[profilePoints(model, profile.id)]];
  throw unbounded(profile, 'has no area that can be read here');
}

/** They are shared, and must not be changed. Throws IfcProblem. */
export const profileAreas: (model: Model, id: number) => readonly Area[] = remembered(areasOf);
