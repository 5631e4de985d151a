import { Vector3, type Matrix4 } from 'three';
import type { Triple } from '../geometry/vectors.ts';

/** Triangles near one origin, in project units. The origin is float64, so the float32 vertices stay small. */
export interface Chunk {
  origin: Triple;
  glass: boolean;
  positions: Float32Array;
  /** RGBA for each vertex. */
  colours: Uint8Array;
  /** For each vertex, the index of its part. */
  owners: Uint16Array;
  indices: Uint32Array;
  /** A part is one placed solid of an element. It has PART_FIELDS numbers here. */
  parts: Float64Array;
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
} as const;
export const PART_FIELDS = 12;
const MAX_PARTS = 8192;
const MAX_VERTICES = 200_000;
const CELL_METRES = 1000;

export const buffersOf = ({ positions, colours, owners, indices, parts }: Chunk): ArrayBufferLike[] =>
  [positions, colours, owners, indices, parts].map(({ buffer }) => buffer);

export interface Part {
  element: number;
  item: number;
  ordinal: number;
  vertices: ArrayLike<number>;
  /** Numbers from one vertex to the next. */
  stride: number;
  indices: ArrayLike<number>;
  /** To project coordinates. */
  matrix: Matrix4;
  rgba: readonly number[];
}

class OpenChunk {
  private readonly positions: number[] = [];
  private readonly indices: number[] = [];
  private readonly parts: number[] = [];
  private readonly runs: { end: number; colour: number }[] = [];

  constructor(
    private readonly origin: Triple,
    private readonly glass: boolean,
  ) {}

  get isFull(): boolean {
    return this.positions.length >= MAX_VERTICES * 3 || this.runs.length === MAX_PARTS;
  }

  add({ element, item, ordinal, vertices, stride, indices, matrix, rgba }: Part): void {
    const { positions, origin } = this;
    const m = matrix.elements;
    const first = positions.length;
    const [min, max] = [
      [Infinity, Infinity, Infinity],
      [-Infinity, -Infinity, -Infinity],
    ];
    for (let at = 0; at < vertices.length; at += stride) {
      for (let axis = 0; axis < 3; axis++) {
        const value =
          m[axis]! * vertices[at]! +
          m[axis + 4]! * vertices[at + 1]! +
          m[axis + 8]! * vertices[at + 2]! +
          m[axis + 12]!;
        min[axis] = Math.min(min[axis]!, value);
        max[axis] = Math.max(max[axis]!, value);
        positions.push(value - origin[axis]!);
      }
    }
    if (![...min, ...max].every((value) => Math.abs(value) < 1e30)) return void (positions.length = first);
    this.parts.push(
      element,
      item,
      ordinal,
      matrix.determinant() < 0 ? 1 : 0,
      this.indices.length,
      indices.length,
      ...min,
      ...max,
    );
    for (let at = 0; at < indices.length; at++) this.indices.push(first / 3 + indices[at]!);
    this.runs.push({
      end: positions.length / 3,
      colour: new Uint32Array(Uint8ClampedArray.from(rgba, (value) => value * 255).buffer)[0]!,
    });
  }

  close(): Chunk {
    const [colours, owners] = [
      new Uint32Array(this.positions.length / 3),
      new Uint16Array(this.positions.length / 3),
    ];
    this.runs.forEach(({ end, colour }, part) => {
      const start = this.runs[part - 1]?.end ?? 0;
      colours.fill(colour, start, end);
      owners.fill(part, start, end);
    });
    const { origin, glass } = this;
    return {
      origin,
      glass,
      positions: new Float32Array(this.positions),
      colours: new Uint8Array(colours.buffer),
      owners,
      indices: new Uint32Array(this.indices),
      parts: new Float64Array(this.parts),
    };
  }
}

/** Gathers parts into chunks by where they are, and hands each chunk on when it is full. */
export class ChunkBuilder {
  private readonly open = new Map<string, OpenChunk>();

  constructor(
    private readonly metresPerUnit: number,
    private readonly emit: (chunk: Chunk) => void,
  ) {}

  add(part: Part): void {
    const corner = new Vector3().fromArray(part.vertices).applyMatrix4(part.matrix);
    if (part.indices.length === 0 || !Number.isFinite(corner.lengthSq())) return;
    const glass = part.rgba[3]! < 0.99;
    const key = `${corner
      .clone()
      .multiplyScalar(this.metresPerUnit / CELL_METRES)
      .round()
      .toArray()
      .join()} ${glass}`;
    const chunk = this.open.get(key) ?? new OpenChunk(corner.toArray(), glass);
    this.open.set(key, chunk);
    chunk.add(part);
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
