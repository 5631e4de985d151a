import { Line3, Vector3 } from 'three';

/** Triangles and the edges worth drawing, over vertices that they share. A curve has edges only. */
export interface Solid {
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
  /** Pairs of vertices. */
  edges: ArrayLike<number>;
}

/** How far the surface of a coarse solid may lie from the true one. */
export const COARSE_METRES = 0.01;
/** Above the 18° between the facets of a circle, so that round things look round. */
const CREASE = Math.cos((27 * Math.PI) / 180);
/** Vertices are one when they are nearer than the solid's size over this. */
const CELLS = 2 ** 20;
const MAX_LOOSE_EDGES = 600;

let table = new Int32Array(0);

/** An empty open-addressed table, and its mask. It is shared, as most solids are tiny and there are very many. */
function clearTable(entries: number): number {
  const size = 2 ** Math.ceil(Math.log2(entries * 1.5 + 2));
  if (table.length < size) table = new Int32Array(size);
  table.fill(-1, 0, size);
  return size - 1;
}

const hash = (a: number, b: number, c: number): number =>
  (Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35)) >>> 7;

function weld(
  vertices: ArrayLike<number>,
  stride: number,
  corners: ArrayLike<number>,
): { positions: number[]; indices: number[]; size: number } {
  let size = 0;
  for (let at = 0; at < vertices.length; at += stride)
    for (let axis = 0; axis < 3; axis++)
      size = Math.max(size, Math.abs(vertices[at + axis]! - vertices[axis]!));
  const scale = CELLS / size;
  const mask = clearTable(vertices.length / stride);
  const [positions, cells, renumbered, indices]: [number[], number[], number[], number[]] = [[], [], [], []];
  for (let at = 0; at < vertices.length; at += stride) {
    const x = Math.round((vertices[at]! - vertices[0]!) * scale) | 0;
    const y = Math.round((vertices[at + 1]! - vertices[1]!) * scale) | 0;
    const z = Math.round((vertices[at + 2]! - vertices[2]!) * scale) | 0;
    let slot = hash(x, y, z) & mask;
    for (let was = table[slot]!; was >= 0; was = table[(slot = (slot + 1) & mask)]!)
      if (cells[was * 3] === x && cells[was * 3 + 1] === y && cells[was * 3 + 2] === z) break;
    if (table[slot]! < 0) {
      table[slot] = cells.length / 3;
      cells.push(x, y, z);
      positions.push(vertices[at]!, vertices[at + 1]!, vertices[at + 2]!);
    }
    renumbered.push(table[slot]!);
  }
  for (let at = 0; at < corners.length; at += 3) {
    const a = renumbered[corners[at]!]!;
    const b = renumbered[corners[at + 1]!]!;
    const c = renumbered[corners[at + 2]!]!;
    if (a !== b && b !== c && c !== a) indices.push(a, b, c);
  }
  return { positions, indices, size };
}

const [first, second, third] = [new Vector3(), new Vector3(), new Vector3()];

/** A sliver has no normal to trust, and gets zeros. */
function normalsOf(positions: number[], indices: number[]): number[] {
  const normals: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    first.fromArray(positions, indices[at]! * 3);
    second.fromArray(positions, indices[at + 1]! * 3).sub(first);
    third.fromArray(positions, indices[at + 2]! * 3).sub(first);
    const longest = Math.max(second.lengthSq(), third.lengthSq());
    const area = second.cross(third).length();
    second.multiplyScalar(area > longest * 1e-6 ? 1 / area : 0);
    normals.push(second.x, second.y, second.z);
  }
  return normals;
}

/** The corner after this one in its triangle. An edge is named by the corner at which it starts. */
const next = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** Welds the vertices, and finds the creases and the open borders. */
export function solidOf(vertices: ArrayLike<number>, stride: number, corners: ArrayLike<number>): Solid {
  const { positions, indices, size } = weld(vertices, stride, corners);
  const normals = normalsOf(positions, indices);
  const agreement = (one: number, other: number): number => {
    const a = one - (one % 3);
    const b = other - (other % 3);
    return normals[a]! * normals[b]! + normals[a + 1]! * normals[b + 1]! + normals[a + 2]! * normals[b + 2]!;
  };
  const mask = clearTable(indices.length);
  const [LOOSE, FLAT, FOLDED, CREASED] = [1, 2, 3, 4];
  const states = indices.map(() => 0);
  for (let corner = 0; corner < indices.length; corner++) {
    if (agreement(corner, corner) === 0) continue;
    const from = indices[corner]!;
    const to = indices[next(corner)]!;
    let slot = hash(Math.min(from, to), Math.max(from, to), 0) & mask;
    let twin = table[slot]!;
    for (; twin >= 0; twin = table[(slot = (slot + 1) & mask)]!)
      if (
        indices[twin]! + indices[next(twin)]! === from + to &&
        (indices[twin] === from || indices[twin] === to)
      )
        break;
    if (twin < 0) {
      table[slot] = corner;
      states[corner] = LOOSE;
      continue;
    }
    // Exporters wind triangles either way, so the direction of the shared edge decides the sign.
    const cosine = agreement(corner, twin) * (indices[twin] === from ? -1 : 1);
    if (Math.abs(cosine) < CREASE) states[twin] = CREASED;
    else if (states[twin] !== CREASED) states[twin] = states[twin] === LOOSE && cosine < 0 ? FOLDED : FLAT;
  }

  const edges: number[] = [];
  const loose: number[] = [];
  for (let corner = 0; corner < states.length; corner++) {
    if (states[corner]! >= FOLDED) edges.push(indices[corner]!, indices[next(corner)]!);
    else if (states[corner] === LOOSE) loose.push(corner);
  }
  const lines = (loose.length > MAX_LOOSE_EDGES ? [] : loose).map(
    (corner) =>
      new Line3(
        new Vector3().fromArray(positions, indices[corner]! * 3),
        new Vector3().fromArray(positions, indices[next(corner)]! * 3),
      ),
  );
  // Booleans leave T-junctions, where one long edge meets two short ones in the middle of a flat face.
  const isSeam = (corner: number, index: number): boolean => {
    lines[index]?.at(0.43, first);
    return lines.some(
      (line, other) =>
        other !== index &&
        Math.abs(agreement(corner, loose[other]!)) > CREASE &&
        line.closestPointToPoint(first, true, second).distanceTo(first) < (size * 4) / CELLS,
    );
  };
  for (const [index, corner] of loose.entries())
    if (!isSeam(corner, index)) edges.push(indices[corner]!, indices[next(corner)]!);
  return { positions, indices, edges };
}

/** A polyline. A lone point becomes an edge of no length, so that it can still be picked. */
export function strokeOf(positions: ArrayLike<number>): Solid {
  const count = positions.length / 3;
  const edges = Array.from({ length: 2 * (count - 1) }, (_, at) => Math.ceil(at / 2));
  return { positions, indices: [], edges: count === 1 ? [0, 0] : edges };
}
