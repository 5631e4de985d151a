import { Ray, Vector3, type Box3, type Line3 } from 'three';
import { localRay, surfaceOn, type Layer } from './layer.ts';

export interface Snap<L> {
  layer: L;
  element: number;
  /** In the layer's own coordinates. */
  point: Vector3;
  kind: 'corner' | 'edge' | 'surface';
}

type Candidate<L> = Snap<L> & { distance: number; pixels: number; edge: Line3 };

const MAX_TRIED = 10;
const MAX_CROSSED = 12;

/** The length of a pixel at a distance along the ray. */
export type PixelAt = (distance: number) => number;

/** The corners and edges within some pixels of a ray, up to a distance. */
function candidatesOf<L extends Layer>(
  layer: L,
  viewRay: Ray,
  pixelAt: PixelAt,
  reach: number,
  limit: number,
): Candidate<L>[] {
  const { ray, near, far, scale } = localRay(layer, viewRay);
  const [found, onEdge, middle] = [[] as Candidate<L>[], new Vector3(), new Vector3()];
  const isNear = (box: Box3): boolean => {
    const furthest = box.getCenter(middle).distanceTo(ray.origin) + box.min.distanceTo(box.max) / 2;
    return ray.intersectsBox(box.expandByScalar((reach * pixelAt(furthest * scale)) / scale));
  };
  const consider = (point: Vector3, kind: 'corner' | 'edge', edge: Line3, element: number): void => {
    const along = middle.subVectors(point, ray.origin).dot(ray.direction);
    const pixels = (ray.distanceToPoint(point) * scale) / pixelAt(along * scale);
    if (along > near && along < Math.min(far, limit / scale) && pixels <= reach)
      found.push({
        layer,
        element,
        point: point.clone(),
        kind,
        distance: along * scale,
        pixels,
        edge: edge.clone(),
      });
  };
  const visit = (edge: Line3, element: number): void => {
    consider(edge.start, 'corner', edge, element);
    consider(edge.end, 'corner', edge, element);
    if (edge.start.equals(edge.end)) return;
    ray.distanceSqToSegment(edge.start, edge.end, undefined, onEdge);
    consider(onEdge, 'edge', edge, element);
  };
  layer.drawing.forEachEdge(layer.shows, visit, isNear);
  if (layer.role !== 'line') return found;

  // Where two lines cross, as the axes of a grid do, is a corner too.
  const edges = found.filter(({ kind }) => kind === 'edge').slice(0, MAX_CROSSED);
  for (const [index, { edge, element, distance }] of edges.entries())
    for (const other of edges.slice(0, index)) {
      const isAcross =
        edge.delta(onEdge).normalize().cross(other.edge.delta(middle).normalize()).length() > 0.05;
      const gap = Math.sqrt(edge.distanceSqToLine3(other.edge, onEdge, middle));
      if (isAcross && gap * scale < pixelAt(distance) / 10) consider(onEdge, 'corner', edge, element);
    }
  return found;
}

/** The visible corner within `reach` pixels of a ray, or else the edge, or else the surface. `edged` narrows the first two. */
export function snapOn<L extends Layer>(
  layers: readonly L[],
  ray: Ray,
  pixelAt: PixelAt,
  reach: number,
  edged = layers,
): Snap<L> | null {
  const surface = surfaceOn(layers, ray);
  const limit = surface ? surface.distance + 6 * reach * pixelAt(surface.distance) : Infinity;
  const candidates = edged
    .flatMap((layer) => candidatesOf(layer, ray, pixelAt, reach, limit))

    // Of those that lie one behind another, as in a plan, the nearest.
    .sort((a, b) => Math.round(a.pixels * 2) - Math.round(b.pixels * 2) || a.distance - b.distance);
  const isParallel = pixelAt(1) === pixelAt(2);
  const isVisible = ({ point, layer, distance }: Candidate<L>): boolean => {
    const seen = point.clone().applyMatrix4(layer.matrix);
    const eye = isParallel ? seen.clone().addScaledVector(ray.direction, -distance) : ray.origin;
    const hit = surfaceOn(layers, new Ray(eye, seen.clone().sub(eye).normalize()));
    return !hit || hit.distance > seen.distanceTo(eye) - pixelAt(distance);
  };
  for (const kind of ['corner', 'edge']) {
    // Several edges end in each corner.
    const distinct = candidates
      .filter((candidate) => candidate.kind === kind)
      .filter(({ point }, index, all) => !all[index - 1]?.point.equals(point));
    const found = distinct.slice(0, MAX_TRIED).find(isVisible);
    if (found) return found;
  }
  if (!surface) return null;
  const point = ray.at(surface.distance, new Vector3()).applyMatrix4(surface.layer.matrix.clone().invert());
  return { layer: surface.layer, element: surface.element, point, kind: 'surface' };
}
