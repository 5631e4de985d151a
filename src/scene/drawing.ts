import { Box3, BufferAttribute, BufferGeometry, Sphere, Vector3, type Ray } from 'three';
import { PART, PART_FIELDS, type Chunk } from '../meshing/chunks.ts';

export interface Hit {
  point: Vector3;
  /** The corner of the hit triangle that is nearest to the point. */
  corner: Vector3;
  distance: number;
  element: number;
  item: number;
  ordinal: number;
}

export interface Measure {
  bounds: Box3;
  /** Of the surface, which does not depend on how it is cut into triangles. */
  centroid: Vector3;
}

type Filter = (element: number) => boolean;

function boundsOfPart({ parts }: Chunk, at: number, target: Box3): Box3 {
  target.min.fromArray(parts, at + PART.min);
  target.max.fromArray(parts, at + PART.max);
  return target;
}

/** Calls back with each triangle of a part, relative to the chunk's origin. The vectors are reused. */
function forEachTriangle(
  { parts, positions, indices }: Chunk,
  at: number,
  visit: (a: Vector3, b: Vector3, c: Vector3) => void,
): void {
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  const start = parts[at + PART.firstIndex]!;
  for (let index = start; index < start + parts[at + PART.indexCount]!; index += 3) {
    visit(
      a.fromArray(positions, indices[index]! * 3),
      b.fromArray(positions, indices[index + 1]! * 3),
      c.fromArray(positions, indices[index + 2]! * 3),
    );
  }
}

const boxes = new WeakMap<Chunk, Box3>();
const geometries = new WeakMap<Chunk, BufferGeometry>();

function boundsOfChunk(chunk: Chunk): Box3 {
  if (!boxes.has(chunk))
    boxes.set(
      chunk,
      new Drawing([chunk]).bounds(() => true),
    );
  return boxes.get(chunk)!;
}

export function geometryOf(chunk: Chunk): BufferGeometry {
  if (!geometries.has(chunk)) {
    const geometry = new BufferGeometry().setIndex(new BufferAttribute(chunk.indices, 1));
    geometry.setAttribute('position', new BufferAttribute(chunk.positions, 3));
    geometry.setAttribute('tint', new BufferAttribute(chunk.colours, 4, true));
    geometry.setAttribute('owner', new BufferAttribute(chunk.owners, 1));
    // Set here, or three would go through every vertex on the main thread to find it.
    geometry.boundingSphere = boundsOfChunk(chunk).getBoundingSphere(new Sphere());
    geometry.boundingSphere.center.sub(new Vector3(...chunk.origin));
    geometries.set(chunk, geometry);
  }
  return geometries.get(chunk)!;
}

/** A tessellated model, in project coordinates. It owns its chunks' GPU buffers. */
export class Drawing {
  constructor(readonly chunks: readonly Chunk[]) {}

  /** Frees the GPU's copy. It is uploaded again if it is drawn again. */
  dispose(): void {
    for (const chunk of this.chunks) geometries.get(chunk)?.dispose();
  }

  bounds(includes?: Filter): Box3 {
    const [all, one] = [new Box3(), new Box3()];
    if (includes) this.forEachPart(includes, (chunk, at) => all.union(boundsOfPart(chunk, at, one)));
    else for (const chunk of this.chunks) all.union(boundsOfChunk(chunk));
    return all;
  }

  boundsByElement(): Map<number, Box3> {
    const [found, one] = [new Map<number, Box3>(), new Box3()];
    this.forEachPart(
      () => true,
      (chunk, at) => {
        const element = chunk.parts[at + PART.element]!;
        found.set(element, (found.get(element) ?? new Box3()).union(boundsOfPart(chunk, at, one)));
      },
    );
    return found;
  }

  pick(ray: Ray, includes: Filter): Hit | null {
    const [box, point] = [new Box3(), new Vector3()];
    const candidates: { chunk: Chunk; at: number; distance: number }[] = [];
    this.forEachPart(
      includes,
      (chunk, at) => {
        if (!ray.intersectBox(boundsOfPart(chunk, at, box), point)) return;
        candidates.push({
          chunk,
          at,
          distance: box.containsPoint(ray.origin) ? 0 : point.distanceTo(ray.origin),
        });
      },
      ray,
    );
    let best: Hit | null = null;
    for (const { chunk, at, distance: nearest } of candidates.sort((a, b) => a.distance - b.distance)) {
      if (nearest > ((best as Hit | null)?.distance ?? Infinity)) break;
      const origin = new Vector3(...chunk.origin);
      const local = ray.clone();
      local.origin.sub(origin);
      forEachTriangle(chunk, at, (a, b, c) => {
        const distance = local.intersectTriangle(a, b, c, false, point)?.distanceTo(local.origin) ?? Infinity;
        if (distance >= (best?.distance ?? Infinity)) return;
        const [corner = a] = [a, b, c].sort((p, q) => p.distanceTo(point) - q.distanceTo(point));
        const field = (offset: number): number => chunk.parts[at + offset]!;
        best = {
          point: point.clone().add(origin),
          corner: corner.clone().add(origin),
          distance,
          element: field(PART.element),
          item: field(PART.item),
          ordinal: field(PART.ordinal),
        };
      });
    }
    return best;
  }

  /** By element. */
  measure(): Map<number, Measure> {
    const sums = new Map<number, Measure & { area: number }>();
    const [box, side, other] = [new Box3(), new Vector3(), new Vector3()];
    this.forEachPart(
      () => true,
      (chunk, at) => {
        const element = chunk.parts[at + PART.element]!;
        const sum = sums.get(element) ?? { bounds: new Box3(), centroid: new Vector3(), area: 0 };
        sums.set(element, sum);
        sum.bounds.union(boundsOfPart(chunk, at, box));
        const origin = new Vector3(...chunk.origin);
        forEachTriangle(chunk, at, (a, b, c) => {
          const area = side.subVectors(b, a).cross(other.subVectors(c, a)).length();
          sum.area += area;
          if (area > 0) sum.centroid.lerp(a.add(b).add(c).divideScalar(3).add(origin), area / sum.area);
        });
      },
    );
    return sums;
  }

  private forEachPart(includes: Filter, visit: (chunk: Chunk, at: number) => void, ray?: Ray): void {
    let [element, included] = [NaN, false];
    for (const chunk of this.chunks) {
      if (ray && !ray.intersectsBox(boundsOfChunk(chunk))) continue;
      const { parts } = chunk;
      for (let at = 0; at < parts.length; at += PART_FIELDS) {
        // An element's parts follow one another.
        if (parts[at + PART.element] !== element) included = includes((element = parts[at + PART.element]!));
        if (included) visit(chunk, at);
      }
    }
  }
}

export const NO_DRAWING = new Drawing([]);
