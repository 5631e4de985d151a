import { Vector3 } from 'three';
import { pointAt } from '../../geometry/curves/curve.ts';
import { atMost } from '../../geometry/solids/hull.ts';
import { ring } from '../../geometry/solids/sweep.ts';
import { toVector3 } from '../../geometry/vectors.ts';
import type { Model } from '../../ifc/model.ts';
import { IfcProblem } from '../../ifc/problem.ts';
import { strokesOf } from '../line-items.ts';
import { axisPlacementOf, matrixIn } from '../transforms.ts';
import { booleanPoints } from './booleans.ts';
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
import { ballPoints, controlPoints, faceSetPoints, topologyPoints, turnedPoints } from './faces.ts';
import { rectangle } from './profiles.ts';
import { sectionedPoints, spinePoints, sweptDiskPoints, sweptPoints } from './sweeps.ts';

/** x, y and z of points whose convex hull holds a shape. */
export type Cloud = Float64Array;

export function cloudOf(points: readonly Vector3[]): Cloud {
  const cloud = new Float64Array(points.length * 3);
  points.forEach((point, index) => point.toArray(cloud, index * 3));
  return cloud;
}

export function pointsIn(model: Model, id: number): Vector3[] {
  const cloud = itemCloud(model, id);
  return Array.from({ length: cloud.length / 3 }, (_, index) => new Vector3().fromArray(cloud, index * 3));
}

function box(item: Item, ...sides: string[]): Vector3[] {
  const [x = 0, y = 0, z = 0] = sides.map((side) => item.number(side));
  return [0, x].flatMap((i) => [0, y].flatMap((j) => [0, z].map((k) => new Vector3(i, j, k))));
}

function primitive(item: Item): Vector3[] {
  if (item.isA('IfcBlock')) return box(item, 'XLength', 'YLength', 'ZLength');
  const height = item.number('Height');
  if (item.isA('IfcRectangularPyramid')) {
    const middle = new Vector3(item.number('XLength') / 2, item.number('YLength') / 2, 0);
    const base = rectangle(2 * middle.x, 2 * middle.y).map((corner) => corner.add(middle));
    return [...base, middle.setZ(height)];
  }
  const isCone = item.isA('IfcRightCircularCone');
  const radius = item.number(isCone ? 'BottomRadius' : 'Radius');
  const base = ring(radius, radius, toleranceOf(item.model));
  return [...base, ...(isCone ? [new Vector3()] : base).map((point) => point.clone().setZ(height))];
}

function trimmedSurface(item: Item): Iterable<Vector3> {
  const basis = item.get('BasisSurface', 'IfcSurface');
  const [us, vs] = [
    ['U1', 'U2'],
    ['V1', 'V2'],
  ].map((names) => names.map((name) => item.number(name))) as [number[], number[]];
  if (basis.isA('IfcPlane'))
    return moved(
      us.flatMap((u) => vs.map((v) => new Vector3(u, v, 0))),
      positionOf(basis),
    );
  if (!basis.isA('IfcCylindricalSurface')) return pointsIn(item.model, basis.id);
  const around = ring(basis.number('Radius'), basis.number('Radius'), toleranceOf(item.model));
  return moved(
    vs.flatMap((v) => around.map((point) => point.clone().setZ(v))),
    positionOf(basis),
  );
}

function* all(model: Model, ids: readonly number[]): Generator<Vector3> {
  for (const id of new Set(ids)) yield* pointsIn(model, id);
}

function strokePoints({ model, id }: Item): Vector3[] {
  const { strokes, problems } = strokesOf(model, id);
  if (problems[0]) throw problems[0];
  return strokes.flatMap(({ points }) => points);
}

const topology = ({ model, id }: Item): Vector3[] => topologyPoints(model, id);

/** The first type that an item is of says how to bound it. A list is kept whole, and a stream may be thinned. */
const BOUNDS: Record<string, (item: Item) => Iterable<Vector3>> = {
  IfcSweptAreaSolid: sweptPoints,
  IfcTessellatedFaceSet: faceSetPoints,
  IfcManifoldSolidBrep: topology,
  IfcFaceBasedSurfaceModel: topology,
  IfcShellBasedSurfaceModel: topology,
  IfcTopologicalRepresentationItem: topology,
  IfcBooleanResult: (item) => booleanPoints(item, (id) => pointsIn(item.model, id)),
  IfcCsgSolid: (item) => pointsIn(item.model, item.reference('TreeRootExpression')),
  IfcSweptDiskSolid: sweptDiskPoints,
  IfcSweptSurface: sweptPoints,
  IfcSectionedSolid: sectionedPoints,
  IfcSectionedSurface: sectionedPoints,
  IfcSectionedSpine: spinePoints,
  IfcSphere: ballPoints,
  IfcSphericalSurface: ballPoints,
  IfcToroidalSurface: turnedPoints,
  IfcCsgPrimitive3D: (item) => moved(primitive(item), positionOf(item)),
  IfcBoundingBox: (item) =>
    box(item, 'XDim', 'YDim', 'ZDim').map((corner) => corner.add(pointIn(item, 'Corner'))),
  IfcPlanarBox: (item) =>
    moved(box(item, 'SizeInX', 'SizeInY'), matrixIn(item.model, axisPlacementOf(item, 'Placement'))),
  IfcBSplineSurface: controlPoints,
  IfcCurveBoundedPlane: (item) =>
    moved(curvePoints(item.model, item.reference('OuterBoundary')), positionOf(item.get('BasisSurface'))),
  IfcCurveBoundedSurface: (item) =>
    all(
      item.model,
      item.get('BasisSurface').isA('IfcPlane')
        ? membersOf(item, 'Boundaries')
        : [item.reference('BasisSurface')],
    ),
  IfcRectangularTrimmedSurface: trimmedSurface,
  IfcCurve: ({ model, id }) => curvePoints(model, id),
  IfcCurveSegment: ({ model, id }) => curvePoints(model, id),
  IfcGeometricSet: (item) => all(item.model, membersOf(item, 'Elements')),
  IfcAnnotationFillArea: (item) => curvePoints(item.model, item.reference('OuterBoundary')),
  IfcPointOnCurve: (item) => [
    pointAt(pathIn(item.model, item.reference('BasisCurve')), item.number('PointParameter')).point,
  ],
  IfcPoint: strokePoints,
  IfcTextLiteral: strokePoints,
  IfcCartesianPointList: (item) =>
    item.list('CoordList').map((point) => toVector3([point].flat().map(Number))),
  IfcAnnotationOccurrence: (item) =>
    item.value('Item') === null ? [] : pointsIn(item.model, item.reference('Item')),
  IfcStyledItem: () => [],
  IfcLightSource: () => [],
  IfcPlacement: () => [],
  IfcDirection: () => [],
};
const BOUNDED_TYPES = Object.keys(BOUNDS);

/** Of a representation item that is not mapped, in its representation's coordinates. Throws IfcProblem. */
export const itemCloud: (model: Model, id: number) => Cloud = remembered((item) => {
  const kind = BOUNDED_TYPES.find((type) => item.isA(type));
  if (!kind)
    throw item.isA('IfcHalfSpaceSolid') || item.isA('IfcElementarySurface')
      ? unbounded(item, 'has no bounds')
      : unbounded(item);
  const points = BOUNDS[kind]!(item);
  const cloud = cloudOf(Array.isArray(points) ? points : atMost(2 * MAX_MADE_POINTS, points));
  if (cloud.every(Number.isFinite)) return cloud;
  throw new IfcProblem('invalid-geometry', item.id, `The coordinates of ${item.label} cannot be computed.`);
});
