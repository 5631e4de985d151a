import { Matrix4, Quaternion, ShapeUtils, Vector2, Vector3, type Plane } from 'three';
import { chunksOf, PART, type Chunk, type Part } from '../../meshing/chunks.ts';
import type { Solid } from '../../meshing/solid.ts';
import { Drawing, EVERY } from '../drawing.ts';
import { indicesOfPart } from './parts.ts';

/** Ends of the outline that are nearer than this are joined. */
const GAP_METRES = 0.0005;
const MAX_LOOSE_CHAINS = 400;

type Chain = Vector2[];

/** Where a part's triangles cross z = 0, once `toPlane` has moved them. */
function segmentsOf(chunk: Chunk, at: number, toPlane: Matrix4): Chain[] {
  const [indices, segments] = [indicesOfPart(chunk, at), [] as Chain[]];
  const corners = [new Vector3(), new Vector3(), new Vector3()];
  for (let index = 0; index < indices.length; index += 3) {
    for (let k = 0; k < 3; k++)
      corners[k]!.fromArray(chunk.positions, indices[index + k]! * 3).applyMatrix4(toPlane);
    let ends: Chain | undefined;
    for (let k = 0; k < 3; k++) {
      let a = corners[k]!;
      let b = corners[(k + 1) % 3]!;
      if (a.z > 0 === b.z > 0) continue;
      // Always from the lower end, so that both triangles of an edge get the very same point.
      if (a.z > 0) [a, b] = [b, a];
      const part = a.z / (a.z - b.z);
      (ends ??= []).push(new Vector2(a.x + (b.x - a.x) * part, a.y + (b.y - a.y) * part));
    }
    if (ends && !ends[0]!.equals(ends[1]!)) segments.push(ends);
  }
  return segments;
}

/** Joins chains end to end. `keyOf` says which ends are one. */
function join(pieces: Chain[], keyOf: (point: Vector2) => number): { loops: Chain[]; open: Chain[] } {
  const byEnd = new Map<number, Chain[]>();
  for (const piece of pieces)
    for (const key of [keyOf(piece[0]!), keyOf(piece.at(-1)!)])
      byEnd.set(key, [...(byEnd.get(key) ?? []), piece]);
  const [unused, loops, open] = [new Set(pieces), [] as Chain[], [] as Chain[]];
  for (const first of unused) {
    unused.delete(first);
    const chain = [...first];
    const isClosed = (): boolean => chain.length > 3 && keyOf(chain[0]!) === keyOf(chain.at(-1)!);
    for (let side = 0; side < 2; side++, chain.reverse()) {
      while (!isClosed()) {
        const key = keyOf(chain.at(-1)!);
        const piece = byEnd.get(key)?.find((other) => unused.has(other));
        if (!piece) break;
        unused.delete(piece);
        chain.push(...(keyOf(piece[0]!) === key ? piece : piece.toReversed()).slice(1));
      }
    }
    if (isClosed()) loops.push(chain.slice(1));
    else open.push(chain);
  }
  return { loops, open };
}

const exactly = ({ x, y }: Vector2): number => x * Math.SQRT2 + y * Math.PI;

function within(gap: number): (point: Vector2) => number {
  const known: Vector2[] = [];
  return (point) => {
    const index = known.findIndex((other) => other.distanceToSquared(point) < gap * gap);
    return index < 0 ? known.push(point) - 1 : index;
  };
}

function encloses(loop: Chain, { x, y }: Vector2): boolean {
  let inside = false;
  for (const [index, a] of loop.entries()) {
    const b = loop.at(index - 1)!;
    if (a.y > y !== b.y > y && x < a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

/** Where a triangle's diagonal crossed the plane there is no corner, and nothing should snap to it. */
function cornersOf(chain: Chain, closed: boolean, gap: number): Chain {
  const kept: Chain = [];
  for (const [index, point] of chain.entries()) {
    const before = kept.at(-1) ?? (closed ? chain.at(-1) : undefined);
    const after = chain[index + 1] ?? (closed ? kept[0] : undefined);
    const along = before && after?.clone().sub(before).normalize();
    if (!along || Math.abs(along.cross(point.clone().sub(before))) > gap / 50) kept.push(point);
  }
  return kept;
}

/** A loop inside an odd number of others is a hole. Open chains are only outlined. */
function faceOf(loops: Chain[], open: Chain[]): Solid {
  const [positions, indices, edges]: [number[], number[], number[]] = [[], [], []];
  const addChain = (chain: Chain, closed: boolean): void => {
    const first = positions.length / 3;
    chain.forEach(({ x, y }, index) => {
      positions.push(x, y, 0);
      if (closed || index > 0) edges.push(first + (index || chain.length) - 1, first + index);
    });
  };
  const around = loops.map((loop) =>
    loops.filter((other) => other !== loop && loop.every((point) => encloses(other, point))),
  );
  loops.forEach((loop, index) => {
    const depth = around[index]!.length;
    if (depth % 2 === 1) return;
    const holes = loops.filter((_, at) => around[at]!.length === depth + 1 && around[at]!.includes(loop));
    const first = positions.length / 3;
    for (const triangle of ShapeUtils.triangulateShape(loop, holes))
      indices.push(...triangle.map((corner) => first + corner));
    for (const chain of [loop, ...holes]) addChain(chain, true);
  });
  for (const chain of open) addChain(chain, false);
  return { positions, indices, edges };
}

/** The faces that a plane cuts out of a drawing's solids, as a drawing of their own. */
export function capsOf(drawing: Drawing, plane: Plane, metresPerUnit: number): Drawing {
  const gap = GAP_METRES / metresPerUnit;
  const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 0, 1), plane.normal);
  const middle = plane.projectPoint(drawing.bounds().getCenter(new Vector3()), new Vector3());
  const matrix = new Matrix4().makeRotationFromQuaternion(turn).setPosition(middle);
  const toPlane = matrix.clone().invert();
  const parts: Part[] = [];
  const add = (part: Omit<Part, 'solid'>, loops: Chain[], open: Chain[]): void => {
    const faces = loops.map((loop) => cornersOf(loop, true, gap)).filter((loop) => loop.length > 2);
    parts.push({
      ...part,
      solid: faceOf(
        faces,
        open.map((chain) => cornersOf(chain, false, gap)),
      ),
    });
  };
  // Some exporters write each face as an item of its own, so what stays open is joined across the element.
  const loose = new Map<number, { part: Omit<Part, 'solid'>; chains: Chain[] }>();
  const cutPart = (chunk: Chunk, at: number): void => {
    const { parts: fields, colours, indices, origin } = chunk;
    const local = new Matrix4().makeTranslation(...origin).premultiply(toPlane);
    const { loops, open } = join(segmentsOf(chunk, at, local), exactly);
    const vertex = indices[fields[at + PART.firstIndex]!]! * 4;
    const part = {
      element: fields[at + PART.element]!,
      item: fields[at + PART.item]!,
      ordinal: fields[at + PART.ordinal]!,
      mirrored: fields[at + PART.mirrored] === 1,
      matrix,
      rgba: Array.from(colours.subarray(vertex, vertex + 4), (value) => value / 255),
    };
    if (loops.length > 0) add(part, loops, []);
    if (open.length > 0)
      loose.set(part.element, { part, chains: [...(loose.get(part.element)?.chains ?? []), ...open] });
  };
  drawing.forEachPart(EVERY, cutPart, (box) => box.intersectsPlane(plane));
  for (const { part, chains } of loose.values()) {
    const { loops, open } =
      chains.length > MAX_LOOSE_CHAINS ? { loops: [], open: chains } : join(chains, within(gap));
    add(part, loops, open);
  }
  return new Drawing(chunksOf(parts, metresPerUnit));
}
