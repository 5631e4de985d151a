import { Box3, Line3, Vector3, type BufferGeometry, type Ray } from 'three';
import { PART, PART_FIELDS, type Chunk } from '../meshing/chunks.ts';
import { geometriesOf, releaseGeometries } from './model/geometries.ts';
import {
  boundsOfChunk,
  boundsOfPart,
  boundsOfRuns,
  crossingOf,
  edgesOfPart,
  forEachTriangle,
  RUN_FIELDS,
  type Crossing,
} from './model/parts.ts';

export interface Hit extends Crossing {
  element: number;
  item: number;
  ordinal: number;
}

export interface Measure {
  bounds: Box3;
  /** Of the surface, which does not depend on how it is cut into triangles. */
  centroid: Vector3;
}

export type Filter = (element: number) => boolean;
export const EVERY: Filter = () => true;

export const geometryOf = (chunk: Chunk): BufferGeometry => geometriesOf(chunk.coarse ?? chunk).faces;

/** A tessellated model, in project coordinates. It owns its chunks' GPU buffers. */
export class Drawing {
  constructor(readonly chunks: readonly Chunk[]) {}

  /** Frees the GPU's copy. It is uploaded again if it is drawn again. */
  dispose(): void {
    this.chunks.forEach(releaseGeometries);
  }

  bounds(includes?: Filter): Box3 {
    const [all, one] = [new Box3(), new Box3()];
    if (includes) this.forEachPart(includes, (chunk, at) => all.union(boundsOfPart(chunk, at, one)));
    else for (const chunk of this.chunks) all.union(boundsOfChunk(chunk));
    return all;
  }

  boundsByElement(includes = EVERY): Map<number, Box3> {
    const [found, one] = [new Map<number, Box3>(), new Box3()];
    this.forEachPart(includes, (chunk, at) => {
      const element = chunk.parts[at + PART.element]!;
      found.set(element, (found.get(element) ?? new Box3()).union(boundsOfPart(chunk, at, one)));
    });
    return found;
  }

  elements(): Set<number> {
    const found = new Set<number>();
    this.forEachPart(EVERY, (chunk, at) => found.add(chunk.parts[at + PART.element]!));
    return found;
  }

  /** The representation items that have triangles, by their ids in the feed. */
  items(): Set<number> {
    const found = new Set<number>();
    this.forEachPart(EVERY, (chunk, at) => found.add(chunk.parts[at + PART.item]!));
    return found;
  }

  /** The first surface on a ray, between two distances. */
  pick(ray: Ray, includes: Filter, near = 0, far = Infinity): Hit | null {
    const [box, point] = [new Box3(), new Vector3()];
    const candidates: { chunk: Chunk; at: number; entry: number }[] = [];
    this.forEachPart(
      includes,
      (chunk, at) => {
        ray.intersectBox(boundsOfPart(chunk, at, box), point);
        candidates.push({
          chunk,
          at,
          entry: box.containsPoint(ray.origin) ? 0 : point.distanceTo(ray.origin),
        });
      },
      (bounds) => ray.intersectsBox(bounds),
    );
    let best: Hit | null = null;
    for (const { chunk, at, entry } of candidates.sort((a, b) => a.entry - b.entry)) {
      const limit: number = best?.distance ?? far;
      if (entry > limit) break;
      const crossing = crossingOf(chunk, at, ray, near, limit);
      const field = (offset: number): number => chunk.parts[at + offset]!;
      if (crossing)
        best = {
          ...crossing,
          element: field(PART.element),
          item: field(PART.item),
          ordinal: field(PART.ordinal),
        };
    }
    return best;
  }

  /** Calls back with each edge in project coordinates. The line is reused. */
  forEachEdge(
    includes: Filter,
    visit: (edge: Line3, element: number) => void,
    near?: (box: Box3) => boolean,
  ): void {
    const [edge, origin] = [new Line3(), new Vector3()];
    const visitPart = (chunk: Chunk, at: number): void => {
      const edges = edgesOfPart(chunk, at);
      origin.fromArray(chunk.origin);
      for (let index = 0; index < edges.length; index += 2) {
        edge.start.fromArray(chunk.positions, edges[index]! * 3).add(origin);
        edge.end.fromArray(chunk.positions, edges[index + 1]! * 3).add(origin);
        visit(edge, chunk.parts[at + PART.element]!);
      }
    };
    this.forEachPart(includes, visitPart, near);
  }

  /** By element. */
  measure(): Map<number, Measure> {
    const sums = new Map<number, Measure & { area: number }>();
    const [box, side, other] = [new Box3(), new Vector3(), new Vector3()];
    this.forEachPart(EVERY, (chunk, at) => {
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
    });
    return sums;
  }

  /** `near` is asked of the boxes of each chunk, of its runs of parts and of those parts, and may change the box that it is given. */
  forEachPart(
    includes: Filter,
    visit: (chunk: Chunk, at: number) => void,
    near?: (box: Box3) => boolean,
  ): void {
    let [element, included] = [NaN, false];
    const box = new Box3();
    for (const chunk of this.chunks) {
      if (near && !near(box.copy(boundsOfChunk(chunk)))) continue;
      const { parts } = chunk;
      const runs = near ? boundsOfRuns(chunk) : [];
      for (let at = 0; at < parts.length; at += PART_FIELDS) {
        if (near && at % RUN_FIELDS === 0 && !near(box.copy(runs[at / RUN_FIELDS]!))) {
          at += RUN_FIELDS - PART_FIELDS;
          continue;
        }
        if (near && !near(boundsOfPart(chunk, at, box))) continue;
        // An element's parts follow one another.
        if (parts[at + PART.element] !== element) included = includes((element = parts[at + PART.element]!));
        if (included) visit(chunk, at);
      }
    }
  }
}

export const NO_DRAWING = new Drawing([]);
