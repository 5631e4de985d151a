import type { Vector3 } from 'three';
import { CurveError, type Curve } from '../geometry/curves/curve.ts';
import { polylineOf, quickPolylineOf, diagonalOfCurve } from '../geometry/curves/sample.ts';
import { translationOf } from '../geometry/matrices.ts';
import { toVector3 } from '../geometry/vectors.ts';
import { readPoint } from '../ifc/entities/read.ts';
import { perEntity } from '../ifc/incremental.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { attempt, IfcProblem } from '../ifc/problem.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { curveOptionsOf, readCurve } from './curves.ts';
import { pointByDistanceIn } from './linear.ts';
import { axisPlacementOf, matrixIn } from './transforms.ts';

/** What one representation item draws, in its own coordinates. */
export interface Strokes {
  strokes: { itemId: number; label: string | null; points: Vector3[] }[];
  problems: IfcProblem[];
}

/** A long curve is followed this closely, and a short one in proportion to its size. */
const TOLERANCE_METRES = 0.002;
const MAX_DEPTH = 8;

/** Throws CurveError. */
export function drawnPoints(model: Model, curve: Curve): Vector3[] {
  if (curve.window) throw new CurveError('The curve has no ends, so it cannot be drawn.');
  const size = diagonalOfCurve(curve);
  const tolerance =
    Math.max(Math.min(TOLERANCE_METRES / metresPerUnit(model), size * 1e-3), size * 1e-7) || 1;
  return (curve.dim === 3 ? quickPolylineOf : polylineOf)(curve, tolerance);
}

function pointOf(model: Model, id: number): Vector3 {
  if (model.isA(id, 'IfcVertexPoint'))
    return pointOf(model, model.get(id).reference('VertexGeometry', 'IfcPoint'));
  if (model.isA(id, 'IfcPointByDistanceExpression')) return pointByDistanceIn(model, id);
  if (model.isA(id, 'IfcCartesianPoint')) return toVector3(readPoint(model, id));
  throw new IfcProblem('unsupported', id, `${model.label(id)} is of a kind that cannot be evaluated here.`);
}

/** The items that a collection holds; null for anything else. */
function membersOf(item: Instance<Model>): number[] | null {
  const all = (attribute: string): number[] =>
    item.list(attribute).map((value) => item.follow(attribute, value));
  if (item.isA('IfcGeometricSet')) return all('Elements');
  if (item.isA('IfcAnnotationFillArea')) return [item.reference('OuterBoundary'), ...all('InnerBoundaries')];
  if (item.isA('IfcOrientedEdge')) return [item.reference('EdgeElement')];
  if (item.isA('IfcPath')) return all('EdgeList');
  if (item.isA('IfcEdgeCurve') && item.model.isA(item.reference('EdgeGeometry'), 'IfcBoundedCurve'))
    return [item.reference('EdgeGeometry')];
  return null;
}

function pointsOf(item: Instance<Model>): Vector3[] {
  const { model, id } = item;
  if (item.isA('IfcTextLiteral')) return [translationOf(matrixIn(model, axisPlacementOf(item, 'Placement')))];
  if (item.isA('IfcPoint') || item.isA('IfcVertex')) return [pointOf(model, id)];
  if (item.isA('IfcEdge')) {
    if (item.isA('IfcEdgeCurve') && !model.isA(item.reference('EdgeGeometry'), 'IfcLine'))
      throw new IfcProblem('unsupported', id, `${item.label} lies on a curve that is not followed here.`);
    return ['EdgeStart', 'EdgeEnd'].map((end) => pointOf(model, item.reference(end, 'IfcVertex')));
  }
  if (item.isA('IfcPolyline'))
    return item
      .list('Points')
      .map((value) => pointOf(model, item.follow('Points', value, 'IfcCartesianPoint')));
  return drawnPoints(model, readCurve(model, id, { ...curveOptionsOf(model), skipsRepeats: true }));
}

const DRAWN = [
  'IfcCurve',
  'IfcCurveSegment',
  'IfcGeometricSet',
  'IfcAnnotationFillArea',
  'IfcTextLiteral',
  'IfcPoint',
  'IfcVertex',
  'IfcEdge',
  'IfcPath',
];

/** Whether an item is lines or points, which no mesher draws. */
export const isLinework = (model: Model, id: number): boolean =>
  DRAWN.some((type) => model.isA(id, type)) || model.source.typeOf(id) === 'IFCALIGNMENTCURVE';

function gather(model: Model, id: number, into: Strokes, seen: Set<number>, depth: number): void {
  if (!isLinework(model, id) || seen.has(id) || depth > MAX_DEPTH) return;
  seen.add(id);
  const problem = attempt(id, () => {
    if (!model.typeOf(id))
      return void into.strokes.push({
        itemId: id,
        label: null,
        points: drawnPoints(model, readCurve(model, id, curveOptionsOf(model))),
      });
    const item = model.get(id);
    const members = membersOf(item);
    if (members) for (const member of members) gather(model, member, into, seen, depth + 1);
    else into.strokes.push({ itemId: id, label: item.text('Literal'), points: pointsOf(item) });
  });
  if (problem) into.problems.push(problem);
}

export const strokesOf = perEntity((model, id): Strokes => {
  const result: Strokes = { strokes: [], problems: [] };
  gather(model, id, result, new Set(), 0);
  return result;
});
