import { type Matrix4, Vector3 } from 'three';
import { IDENTITY } from '../../core/geometry/matrices.ts';
import type { Triple } from '../../core/geometry/vectors.ts';
import { COARSE_METRES, type Solid } from './solid.ts';

/** Triangles and edges near one origin, in project units. The origin is float64, so the float32 vertices stay small. */
export interface Chunk {
  origin: Triple;
  glass: boolean;
  positions: Float32Array;
  /** RGBA for each vertex. */
  colours: Uint8Array;
  /** For each vertex, the index of its part. */
  owners: Uint16Array;
  indices: Uint32Array;
  /** Pairs of vertices, those of the largest parts first, so that a distant view can stop early. */
  edges: Uint32Array;
  /** For each grade, how much of `edges` belongs to parts of that grade or more. */
  edgeEnds: Uint32Array;
  /** A part is one placed solid of an element. It has PART_FIELDS numbers here. */
  parts: Float64Array;
  /** The same parts with far fewer triangles. It is only ever drawn: picks and cuts use the true ones. */
  coarse?: Chunk & { error: number };
}

/** `item` and `ordinal` tell which of an element's mapped instances the part is of. */
export const PART = {
  element: 0,
  item: 1,
  ordinal: 2,
  mirrored: 3,
  firstIndex: 4,
  indexCount: 5,
  min: 6,
  max: 9,
  firstEdge: 12,
  edgeCount: 13,
  grade: 14,
  /** Decides between surfaces of different colours in one plane. */
  rank: 15,
} as const;
export const PART_FIELDS = 16;
/** The first colours get the ranks that are furthest apart, since most models have few. */
const RANK_ORDER = [0, 7, 4, 2, 6, 1, 5, 3];
export const RANKS = RANK_ORDER.length;
const MAX_PARTS = 8192;
const MAX_VERTICES = 100_000;
const CELL_METRES = 1000;
/** A chunk gets a coarse twin if that has less than this share of its triangles. */
const WORTH_A_TWIN = 0.7;

/** A width on a logarithmic scale that fits a byte. */
export const gradeOf = (width: number): number =>
  Math.min(Math.max(Math.round(4 * Math.log2(width)) + 128, 0), 255);

export const buffersOf = (chunk: Chunk): ArrayBufferLike[] =>
  [chunk, chunk.coarse ?? {}]
    .flatMap((level): unknown[] => Object.values(level))
    .flatMap((value) => (ArrayBuffer.isView(value) ? [value.buffer] : []));

export interface Part {
  element: number;
  item?: number;
  ordinal?: number;
  mirrored?: boolean;
  solid: Solid;
  coarse?: Solid | null;
  /** To project coordinates. */
  matrix?: Matrix4;
  rgba?: readonly number[];
}

/** The same numbers, with room for at least `length`. */
function grown<T extends Float32Array | Uint32Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (size: number) => T)(Math.max(length, array.length * 4));
  larger.set(array);
  return larger;
}

class OpenChunk {
  private positions = new Float32Array(0);
  private indices = new Uint32Array(0);
  private vertexCount = 0;
  private indexCount = 0;
  private readonly parts: number[] = [];
  private readonly runs: { start: number; end: number; colour: number; rank: number; part: Part }[] = [];

  constructor(
    private readonly origin: Triple,
    private readonly glass: boolean,
    private readonly coarseError: number,
  ) {}

  get isFull(): boolean {
    return this.vertexCount >= MAX_VERTICES || this.runs.length === MAX_PARTS;
  }

  add(part: Part, colour: number, rank: number): void {
    const { element, item = 0, ordinal = 0, mirrored = false, solid, matrix = IDENTITY } = part;
    const { origin, vertexCount: start, indexCount } = this;
    const { positions: vertices, indices, edges } = solid;
    const m = matrix.elements;
    const positions = (this.positions = grown(this.positions, start * 3 + vertices.length));
    const min = [Infinity, Infinity, Infinity];
    const max = [-Infinity, -Infinity, -Infinity];
    for (let axis = 0; axis < 3; axis++) {
      const [a, b, c, d, zero] = [m[axis]!, m[axis + 4]!, m[axis + 8]!, m[axis + 12]!, origin[axis]!];
      let [least, most] = [Infinity, -Infinity];
      for (let at = 0, to = start * 3 + axis; at < vertices.length; at += 3, to += 3) {
        const value = a * vertices[at]! + b * vertices[at + 1]! + c * vertices[at + 2]! + d;
        least = Math.min(least, value);
        most = Math.max(most, value);
        positions[to] = value - zero;
      }
      [min[axis], max[axis]] = [least, most];
    }
    const [x, y, z] = [max[0]! - min[0]!, max[1]! - min[1]!, max[2]! - min[2]!];
    if (!(x + y + z + Math.abs(min[0]!) + Math.abs(min[1]!) + Math.abs(min[2]!) < 1e30)) return;
    const width = indices.length > 0 ? x + y + z - Math.max(x, y, z) - Math.min(x, y, z) : Infinity;
    this.parts.push(element, item, ordinal, Number(mirrored), indexCount, indices.length, ...min, ...max);
    this.parts.push(0, edges.length, gradeOf(width), rank);
    const all = (this.indices = grown(this.indices, indexCount + indices.length));
    for (let at = 0; at < indices.length; at++) all[indexCount + at] = start + indices[at]!;
    this.vertexCount += vertices.length / 3;
    this.indexCount += indices.length;
    this.runs.push({ start, end: this.vertexCount, colour, rank, part });
  }

  private coarseTwin(): Pick<Chunk, 'coarse'> {
    const left = this.runs.reduce((sum, { part }) => sum + (part.coarse ?? part.solid).indices.length, 0);
    if (left >= this.indexCount * WORTH_A_TWIN) return {};
    const twin = new OpenChunk(this.origin, this.glass, this.coarseError);
    for (const { part, colour, rank } of this.runs)
      twin.add({ ...part, solid: part.coarse ?? part.solid, coarse: null }, colour, rank);
    return { coarse: { ...twin.close(), error: this.coarseError } };
  }

  close(): Chunk {
    const { origin, glass, runs } = this;
    const parts = new Float64Array(this.parts);
    const colours = new Uint32Array(this.vertexCount);
    const owners = new Uint16Array(this.vertexCount);
    const gradeAt = (part: number): number => parts[part * PART_FIELDS + PART.grade]!;
    const edgeEnds = new Uint32Array(257);
    runs.forEach(({ part: { solid } }, part) => (edgeEnds[gradeAt(part)]! += solid.edges.length));
    for (let grade = 255; grade >= 0; grade--) edgeEnds[grade]! += edgeEnds[grade + 1]!;
    const edges = new Uint32Array(edgeEnds[0]!);
    const free = edgeEnds.slice(1);
    runs.forEach(({ start, end, colour, part: { solid } }, part) => {
      const own = solid.edges;
      colours.fill(colour, start, end);
      owners.fill(part, start, end);
      const first = free[gradeAt(part)]!;
      parts[part * PART_FIELDS + PART.firstEdge] = first;
      for (let at = 0; at < own.length; at++) edges[first + at] = start + own[at]!;
      free[gradeAt(part)]! += own.length;
    });
    return {
      origin,
      glass,
      positions: this.positions.slice(0, this.vertexCount * 3),
      colours: new Uint8Array(colours.buffer),
      owners,
      indices: this.indices.slice(0, this.indexCount),
      edges,
      edgeEnds,
      parts,
      ...this.coarseTwin(),
    };
  }
}

const bytes = new Uint8ClampedArray(4);
const packed = new Uint32Array(bytes.buffer);

/** Gathers parts into chunks by where they are, and hands each chunk on when it is full. */
export class ChunkBuilder {
  private readonly open = new Map<string, OpenChunk>();
  private readonly ranks = new Map<number, number>();

  constructor(
    private readonly metresPerUnit: number,
    private readonly emit: (chunk: Chunk) => void,
  ) {}

  add(part: Part): void {
    const { solid, matrix = IDENTITY, rgba = [1, 1, 1, 1] } = part;
    const corner = new Vector3().fromArray(solid.positions).applyMatrix4(matrix);
    if (solid.indices.length + solid.edges.length === 0 || !Number.isFinite(corner.lengthSq())) return;
    const glass = rgba[3]! < 0.99;
    const cell = (value: number): number => Math.round((value * this.metresPerUnit) / CELL_METRES);
    const key = `${cell(corner.x)} ${cell(corner.y)} ${cell(corner.z)} ${glass}`;
    const chunk =
      this.open.get(key) ?? new OpenChunk(corner.toArray(), glass, COARSE_METRES / this.metresPerUnit);
    this.open.set(key, chunk);
    for (let at = 0; at < 4; at++) bytes[at] = rgba[at]! * 255;
    const colour = packed[0]!;
    if (!this.ranks.has(colour)) this.ranks.set(colour, RANK_ORDER[this.ranks.size % RANKS]!);
    chunk.add(part, colour, this.ranks.get(colour)!);
    if (!chunk.isFull) return;
    this.open.delete(key);
    this.emit(chunk.close());
  }

  finish(): void {
    for (const chunk of this.open.values()) {
      const closed = chunk.close();
      if (closed.parts.length > 0) this.emit(closed);
    }
    this.open.clear();
  }
}

export function chunksOf(parts: Iterable<Part>, metresPerUnit: number): Chunk[] {
  const chunks: Chunk[] = [];
  const builder = new ChunkBuilder(metresPerUnit, (chunk) => chunks.push(chunk));
  for (const part of parts) builder.add(part);
  builder.finish();
  return chunks;
}
