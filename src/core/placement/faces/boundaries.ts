import type { Vector3 } from 'three';
import { TriangleWriter, type Loop, type Triangles } from '../../geometry/solids/triangles.ts';
import { toVector3 } from '../../geometry/vectors.ts';
import { readPoint } from '../../ifc/entities/read.ts';
import type { Model } from '../../ifc/model.ts';
import { forEachReference } from '../../step/references.ts';
import type { StepValue } from '../../step/values.ts';
import { isTrue, membersOf, pointIn, unbounded, type Item } from '../extent/common.ts';
import { pointFinderOf } from '../extent/faces.ts';

/** Topology is little else than references, so it is followed without being parsed. */
function referencesOf(model: Model, id: number): number[] {
  const ids: number[] = [];
  if (!model.has(id)) model.get(id);
  forEachReference(model.source.statement(id), (next) => void ids.push(next));
  return ids;
}

function loopOf(model: Model, id: number, pointOf: (id: number) => Vector3): Loop {
  if (model.source.typeOf(id) === 'IFCPOLYLOOP') return referencesOf(model, id).map(pointOf);
  return membersOf(model.get(id), 'EdgeList', 'IfcOrientedEdge').map((edgeId) => {
    const oriented = model.get(edgeId);
    const edge = oriented.get('EdgeElement', 'IfcEdge');
    const curve = edge.isA('IfcEdgeCurve') ? edge.get('EdgeGeometry') : null;
    if (curve && !curve.isA('IfcLine') && !(curve.isA('IfcPolyline') && curve.list('Points').length === 2))
      throw unbounded(edge, 'is curved');
    const end = isTrue(oriented, 'Orientation') ? 'EdgeStart' : 'EdgeEnd';
    return pointIn(edge.get(end, 'IfcVertexPoint'), 'VertexGeometry');
  });
}

/** B-reps and surface models whose edges are straight. */
export function boundaryTriangles({ model, id: root }: Item): Triangles {
  const writer = new TriangleWriter();
  const points = new Map<number, Vector3>();
  const pointOf = (id: number): Vector3 => {
    let point = points.get(id);
    if (!point) points.set(id, (point = toVector3(readPoint(model, id))));
    return point;
  };
  const seen = new Set([root]);
  const visit = (id: number): void => {
    if (!model.isA(id, 'IfcFace')) return void seen.add(id);
    const loops: Loop[] = [];
    for (const bound of referencesOf(model, id)) {
      if (model.isA(bound, 'IfcSurface')) continue;
      const loop = loopOf(model, referencesOf(model, bound)[0] ?? 0, pointOf);
      if (model.source.typeOf(bound) === 'IFCFACEOUTERBOUND') loops.unshift(loop);
      else loops.push(loop);
    }
    if (loops[0]) writer.polygon(loops[0], loops.slice(1));
  };
  for (const id of seen) (model.isA(id, 'IfcFace') ? [id] : referencesOf(model, id)).forEach(visit);
  return writer.finish();
}

export function faceSetTriangles(set: Item): Triangles {
  const [writer, pointOf] = [new TriangleWriter(), pointFinderOf(set)];
  const loopOfIndexes = (indexes: StepValue): Loop => (Array.isArray(indexes) ? indexes.map(pointOf) : []);
  if (set.isA('IfcPolygonalFaceSet'))
    for (const id of membersOf(set, 'Faces', 'IfcIndexedPolygonalFace')) {
      const face = set.model.get(id);
      writer.polygon(
        loopOfIndexes(face.list('CoordIndex')),
        face.list('InnerCoordIndices').map(loopOfIndexes),
      );
    }
  else for (const indexes of set.list('CoordIndex')) writer.convex(loopOfIndexes(indexes));
  return writer.finish();
}
