import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Vector3, type Ray } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { PART, PART_FIELDS, type Chunk } from '../../meshing/chunks.ts';

// A part is addressed by its chunk, and by where its fields start in `parts`.

/** With more triangles than this, a part is worth an index of its own. */
const MANY_TRIANGLES = 400;

export function boundsOfPart({ parts }: Chunk, at: number, target: Box3): Box3 {
  // Not `fromArray`, which so many kinds of array pass through that it is slow.
  const min = at + PART.min;
  const max = at + PART.max;
  target.min.set(parts[min]!, parts[min + 1]!, parts[min + 2]!);
  target.max.set(parts[max]!, parts[max + 1]!, parts[max + 2]!);
  return target;
}

/** How many fields the parts of one run have. Parts that follow one another mostly stand together. */
export const RUN_FIELDS = 32 * PART_FIELDS;
const boxes = new WeakMap<Chunk, { all: Box3; runs: Box3[] }>();

function boxesOf(chunk: Chunk): { all: Box3; runs: Box3[] } {
  if (!boxes.has(chunk)) {
    const [runs, one] = [[] as Box3[], new Box3()];
    for (let at = 0; at < chunk.parts.length; at += PART_FIELDS)
      (runs[Math.floor(at / RUN_FIELDS)] ??= new Box3()).union(boundsOfPart(chunk, at, one));
    boxes.set(chunk, { all: runs.reduce((all, run) => all.union(run), new Box3()), runs });
  }
  return boxes.get(chunk)!;
}

export const boundsOfChunk = (chunk: Chunk): Box3 => boxesOf(chunk).all;
export const boundsOfRuns = (chunk: Chunk): readonly Box3[] => boxesOf(chunk).runs;

export function indicesOfPart({ parts, indices }: Chunk, at: number): Uint32Array {
  const start = parts[at + PART.firstIndex]!;
  return indices.subarray(start, start + parts[at + PART.indexCount]!);
}

export function edgesOfPart({ parts, edges }: Chunk, at: number): Uint32Array {
  const start = parts[at + PART.firstEdge]!;
  return edges.subarray(start, start + parts[at + PART.edgeCount]!);
}

/** Calls back with each triangle of a part, relative to the chunk's origin. The vectors are reused. */
export function forEachTriangle(
  chunk: Chunk,
  at: number,
  visit: (a: Vector3, b: Vector3, c: Vector3) => void,
): void {
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  const [indices, { positions }] = [indicesOfPart(chunk, at), chunk];
  for (let index = 0; index < indices.length; index += 3) {
    visit(
      a.fromArray(positions, indices[index]! * 3),
      b.fromArray(positions, indices[index + 1]! * 3),
      c.fromArray(positions, indices[index + 2]! * 3),
    );
  }
}

const trees = new WeakMap<Chunk, Map<number, MeshBVH>>();

/** Built when a ray first comes near the part, so loading never waits for one. */
function treeOf(chunk: Chunk, at: number): MeshBVH {
  const known = trees.get(chunk) ?? new Map<number, MeshBVH>();
  trees.set(chunk, known);
  if (!known.has(at)) {
    const geometry = new BufferGeometry().setIndex(new BufferAttribute(indicesOfPart(chunk, at).slice(), 1));
    known.set(at, new MeshBVH(geometry.setAttribute('position', new BufferAttribute(chunk.positions, 3))));
  }
  return known.get(at)!;
}

export interface Crossing {
  distance: number;
  normal: Vector3;
}

/** Where a ray in project coordinates first meets a part's triangles, between two distances. */
export function crossingOf(chunk: Chunk, at: number, ray: Ray, near: number, far: number): Crossing | null {
  const [local, point] = [ray.clone(), new Vector3()];
  local.origin.sub(point.fromArray(chunk.origin));
  if (chunk.parts[at + PART.indexCount]! > MANY_TRIANGLES * 3) {
    const hit = treeOf(chunk, at).raycastFirst(local, DoubleSide, near, far);
    return hit && { distance: hit.distance, normal: hit.face!.normal };
  }
  let best: Crossing | null = null;
  forEachTriangle(chunk, at, (a, b, c) => {
    const distance = local.intersectTriangle(a, b, c, false, point)?.distanceTo(local.origin) ?? Infinity;
    if (distance >= near && distance < (best?.distance ?? far))
      best = { distance, normal: b.clone().sub(a).cross(c.sub(a)).normalize() };
  });
  return best;
}
