import { Box3, Vector3, type Matrix4, type Plane, type Ray } from 'three';
import { PART, PART_FIELDS } from '../../meshing/chunks.ts';
import type { Drawing, Filter, Hit } from '../drawing.ts';
import { Hull } from '../hull.ts';
import { boundsOfPart, edgesOfPart, indicesOfPart } from './parts.ts';

/** A drawing as a view shows it. Rays, points and distances are the view's unless they say otherwise. */
export interface Layer {
  drawing: Drawing;
  /** From the drawing's coordinates to the view's. */
  matrix: Matrix4;
  shows: Filter;
  /** Stand-ins and lines are hit by their edges only. */
  role: 'solid' | 'cap' | 'stand-in' | 'line';
  /** What lies on the side of its normal is not shown. */
  cut: Plane | null;
}

export const hasFaces = ({ role }: Layer): boolean => role === 'solid' || role === 'cap';

/** A ray in a layer's own coordinates, with the stretch of it that the cut leaves, and the view's length of one unit. */
export function localRay(
  { matrix, cut }: Layer,
  ray: Ray,
): { ray: Ray; near: number; far: number; scale: number } {
  const local = ray.clone().applyMatrix4(matrix.clone().invert());
  const scale = local.direction.clone().add(local.origin).applyMatrix4(matrix).distanceTo(ray.origin);
  const crossing = ((cut && ray.distanceToPlane(cut)) ?? Infinity) / scale;
  const startsBeyond = cut !== null && cut.distanceToPoint(ray.origin) > 0;
  return { ray: local, scale, near: startsBeyond ? crossing : 0, far: startsBeyond ? Infinity : crossing };
}

/** The first surface on a ray. Its normal stays in the layer's coordinates. */
export function surfaceOn<L extends Layer>(layers: readonly L[], ray: Ray): (Hit & { layer: L }) | null {
  let best: (Hit & { layer: L }) | null = null;
  for (const layer of layers.filter(hasFaces)) {
    const { ray: local, near, far, scale } = localRay(layer, ray);
    const hit = layer.drawing.pick(local, layer.shows, near, far);
    // Where two models share a surface, the earlier one is the one that shows.
    if (hit && hit.distance * scale < (best?.distance ?? Infinity) * (1 - 1e-6))
      best = { ...hit, distance: hit.distance * scale, layer };
  }
  return best;
}

export const boundsOfLayers = (layers: readonly Layer[]): Box3 =>
  layers.reduce(
    (all, { drawing, shows, matrix }) => all.union(drawing.bounds(shows).applyMatrix4(matrix)),
    new Box3(),
  );

export const partCountOf = (layers: readonly Pick<Layer, 'drawing'>[]): number =>
  layers
    .flatMap(({ drawing }) => drawing.chunks)
    .reduce((sum, { parts }) => sum + parts.length / PART_FIELDS, 0);

const MAX_HULL_PARTS = 1500;
const HULL_POINTS = 6000;

/** Tight enough for a camera to fit: a bridge that runs diagonally fills little of its box. */
export function hullOfLayers(layers: readonly Layer[], bounds: Box3): Box3 {
  const count = partCountOf(layers);
  if (count > MAX_HULL_PARTS) return bounds;
  const [points, box] = [[] as Vector3[], new Box3()];
  const small = bounds.min.distanceTo(bounds.max) / 20;
  for (const { drawing, shows, matrix } of layers) {
    drawing.forEachPart(shows, (chunk, at) => {
      const { min, max } = boundsOfPart(chunk, at, box).applyMatrix4(matrix);
      if (min.distanceTo(max) < small) return void points.push(box.getCenter(new Vector3()));
      const vertices =
        chunk.parts[at + PART.indexCount]! > 0 ? indicesOfPart(chunk, at) : edgesOfPart(chunk, at);
      const step = Math.ceil(vertices.length / Math.max(HULL_POINTS / count, 36));
      const origin = new Vector3(...chunk.origin);
      for (let index = vertices.length - 1; index >= 0; index -= step)
        points.push(
          new Vector3()
            .fromArray(chunk.positions, vertices[index]! * 3)
            .add(origin)
            .applyMatrix4(matrix),
        );
    });
  }
  return points.length > 1 ? new Hull(points).union(bounds) : bounds;
}
