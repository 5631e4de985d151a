import { Vector3 } from 'three';
import { columnOf, translationOf } from '../../geometry/matrices.ts';
import { perpendicularTo } from '../../geometry/solids/clip.ts';
import { atMost } from '../../geometry/solids/hull.ts';
import { revolved, ring } from '../../geometry/solids/sweep.ts';
import { toVector3 } from '../../geometry/vectors.ts';
import { readPoint } from '../../ifc/entities/read.ts';
import type { Model } from '../../ifc/model.ts';
import { IfcProblem } from '../../ifc/problem.ts';
import { forEachReference } from '../../step/references.ts';
import type { StepValue } from '../../step/values.ts';
import {
  isTrue,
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
import { arcPoints, curvePoints } from './curves.ts';
import { profileIn } from './profiles.ts';
import { axisIn } from './sweeps.ts';

/** Far coarser than other bounds, since the points of a doubly curved surface go with the square of their density. */
const coarseRing = (radius: number): Vector3[] => ring(radius, radius, Math.abs(radius) / 200);

export function ballPoints(ball: Item): Iterable<Vector3> {
  const radius = ball.number('Radius');
  const half = coarseRing(radius).filter(({ x }) => x > 0);
  return moved(
    revolved(half, new Vector3(), new Vector3(0, 1, 0), 2 * Math.PI, Math.abs(radius) / 200),
    positionOf(ball),
  );
}

export const controlPoints = (surface: Item): Vector3[] =>
  surface
    .list('ControlPointsList')
    .flat()
    .map((value) =>
      toVector3(readPoint(surface.model, surface.follow('ControlPointsList', value, 'IfcCartesianPoint'))),
    );

/** A torus or a surface of revolution, over the angles at which `boundary` lies; all round without one. */
export function turnedPoints(surface: Item, boundary: readonly Vector3[] = []): Iterable<Vector3> {
  const frame = positionOf(surface);
  const isTorus = surface.isA('IfcToroidalSurface');
  const [centre, axis] = isTorus
    ? [translationOf(frame), columnOf(frame, 2)]
    : axisIn(surface, 'AxisPosition');
  if (!isTorus) {
    centre.applyMatrix4(frame);
    axis.transformDirection(frame);
  }
  const outline = isTorus
    ? coarseRing(surface.number('MinorRadius')).map(
        ({ x, y }) => new Vector3(x + surface.number('MajorRadius'), 0, y),
      )
    : atMost(256, profileIn(surface, 'SweptCurve'));
  const first = perpendicularTo(axis);
  const second = axis.clone().cross(first);
  const angles = boundary
    .map((point) => point.clone().sub(centre))
    .map((arm) => Math.atan2(arm.dot(second), arm.dot(first)))
    .sort((a, b) => a - b);
  // Edges are bounded in steps of an eighth of a turn at most, so a wider gap is one that the face leaves open.
  let [start, gap] = [0, 0];
  angles.forEach((angle, index) => {
    const before = angle - (angles[index - 1] ?? angles.at(-1)! - 2 * Math.PI);
    if (before > Math.max(gap, Math.PI / 2)) [start, gap] = [angle, before];
  });
  const outward = first.applyAxisAngle(axis, start);
  const section = [...moved(outline, frame)].map((point) => {
    const foot = point.clone().sub(centre).projectOnVector(axis).add(centre);
    return foot.addScaledVector(outward, foot.distanceTo(point));
  });
  return revolved(section, centre, axis, 2 * Math.PI - gap, 4 * toleranceOf(surface.model));
}

function edgePoints(edge: Item): Vector3[] {
  const { model } = edge;
  const [start, end] = ['EdgeStart', 'EdgeEnd'].map((name) =>
    pointIn(edge.get(name, 'IfcVertexPoint'), 'VertexGeometry'),
  ) as [Vector3, Vector3];
  const given = edge.get('EdgeGeometry', 'IfcCurve');
  const curve = given.isA('IfcSurfaceCurve') ? given.get('Curve3D') : given;
  if (curve.isA('IfcLine')) return [start, end];
  if (!curve.isA('IfcConic')) return [start, end, ...curvePoints(model, curve.id)];
  const arc = isTrue(edge, 'SameSense')
    ? arcPoints(model, curve.id, start, end)
    : arcPoints(model, curve.id, end, start);
  return [start, end, ...arc];
}

/** What a face adds to its edges. A ruled surface adds nothing: each of its points lies between two of theirs. */
function bulgeOf(face: Item): Iterable<Vector3> {
  const surface = face.get('FaceSurface', 'IfcSurface');
  if (
    ['IfcPlane', 'IfcCylindricalSurface', 'IfcSurfaceOfLinearExtrusion', 'IfcCurveBoundedPlane'].some(
      (type) => surface.isA(type),
    )
  )
    return [];
  if (surface.isA('IfcBSplineSurface')) return controlPoints(surface);
  if (surface.isA('IfcSphericalSurface')) return ballPoints(surface);
  if (!surface.isA('IfcToroidalSurface') && !surface.isA('IfcSurfaceOfRevolution')) throw unbounded(surface);
  const bounds = membersOf(face, 'Bounds', 'IfcFaceBound');
  const isOneLoop = bounds.length === 1 && face.model.get(bounds[0]!).get('Bound').isA('IfcEdgeLoop');
  return turnedPoints(surface, isOneLoop ? topologyPoints(face.model, bounds[0]!) : []);
}

/** B-reps, surface models and their parts. Only points, and what is curved, are parsed. */
export function topologyPoints(model: Model, root: number): Vector3[] {
  const { source } = model;
  const [listed, curved]: [Vector3[], Item[]] = [[], []];
  const seen = new Set([root]);
  const follow = (from: number, id: number): void => {
    if (!model.has(id))
      throw new IfcProblem(
        'missing-reference',
        from,
        `${model.label(from)} refers to #${id}, which is missing.`,
      );
    seen.add(id);
  };
  for (const id of seen) {
    const type = source.typeOf(id);
    if (type === 'IFCCARTESIANPOINT') listed.push(toVector3(readPoint(model, id)));
    else if (type === 'IFCEDGECURVE') curved.push(model.get(id));
    else if (type === 'IFCADVANCEDFACE' || type === 'IFCFACESURFACE') {
      curved.push(model.get(id));
      for (const bound of membersOf(curved.at(-1)!, 'Bounds', 'IfcFaceBound')) seen.add(bound);
    } else if (id === root || model.isA(id, 'IfcTopologicalRepresentationItem'))
      forEachReference(source.statement(id), (next) => follow(id, next));
    else throw unbounded(model.get(id));
  }
  function* made(): Generator<Vector3> {
    for (const part of curved) yield* part.isA('IfcEdgeCurve') ? edgePoints(part) : bulgeOf(part);
  }
  return listed.concat(atMost(8 * MAX_MADE_POINTS, made()));
}

const coordinatesIn = remembered((list) => list.list('CoordList'));

/** The point that an index of a face set stands for. It throws IfcProblem if there is none. */
export function pointFinderOf(set: Item): (index: StepValue) => Vector3 {
  const { model } = set;
  const list = set.reference('Coordinates', 'IfcCartesianPointList');
  const coordinates = coordinatesIn(model, list);
  // Before its second addendum, IFC4 had NormalIndex here, which is a list of lists.
  const renumbering = set.list('PnIndex').filter((index) => typeof index === 'number');
  return (index) => {
    const row = typeof index === 'number' && (renumbering.length > 0 ? renumbering[index - 1] : index);
    const point = row ? coordinates[row - 1] : null;
    if (Array.isArray(point) && point.every((value) => typeof value === 'number')) return toVector3(point);
    throw new IfcProblem(
      'invalid-geometry',
      set.id,
      `${set.label} uses a point that ${model.label(list)} does not have.`,
    );
  };
}

/** Only the points that its faces use, since several sets may share one list. */
export function faceSetPoints(set: Item): Vector3[] {
  const faces = set.isA('IfcPolygonalFaceSet')
    ? membersOf(set, 'Faces', 'IfcIndexedPolygonalFace').map((id) => set.model.get(id).list('CoordIndex'))
    : set.list('CoordIndex');
  return Array.from(new Set<StepValue>(faces.flat()), pointFinderOf(set));
}
