import { Box3, BoxGeometry, EdgesGeometry, ExtrudeGeometry, Shape, Vector2, BufferGeometry } from 'three';
import { mergeGeometries, mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Prism } from '../../core/chain/links.ts';

export const SHAPE_NAMES = { f: 'Letter F', door: 'Door', stair: 'Stair', house: 'House' } as const;
export type ShapeName = keyof typeof SHAPE_NAMES;

/** One of ours, or a profile out of a file. */
export type ShapeSource = ShapeName | Prism;

export const nameOfShape = (shape: ShapeSource): string =>
  typeof shape === 'string' ? SHAPE_NAMES[shape] : 'Profile';

const prism = (shape: Shape, depth: number): BufferGeometry =>
  new ExtrudeGeometry(shape, { depth, bevelEnabled: false, curveSegments: 20 });
const outline = (...points: [number, number][]): Shape =>
  new Shape(points.map(([x, y]) => new Vector2(x, y)));
const block = (
  x: number,
  y: number,
  z: number,
  width: number,
  depth: number,
  height: number,
): BufferGeometry =>
  new BoxGeometry(width, depth, height)
    .translate(x + width / 2, y + depth / 2, z + height / 2)
    .toNonIndexed();

export const F_OUTLINE: [number, number][] = [
  [0, 0],
  [0.4, 0],
  [0.4, 0.8],
  [1, 0.8],
  [1, 1.2],
  [0.4, 1.2],
  [0.4, 1.6],
  [1.3, 1.6],
  [1.3, 2],
  [0, 2],
];

// Each is chiral, so that no turn can pass for its mirror image.
const PARTS: Record<ShapeName, () => BufferGeometry[]> = {
  f: () => [prism(outline(...F_OUTLINE), 0.35), block(1, 1.68, 0.35, 0.22, 0.24, 0.22)],
  door: () => [
    block(-0.1, -0.1, 0, 0.1, 0.16, 2.1),
    block(1, -0.1, 0, 0.1, 0.16, 2.1),
    block(0, -0.1, 2, 1, 0.16, 0.1),
    block(0, 0.06, 0.03, 0.05, 0.94, 1.95),
    block(0.05, 0.78, 1, 0.09, 0.14, 0.05),
    prism(new Shape().moveTo(0, 0).absarc(0, 0, 1, 0, Math.PI / 2, false), 0.02),
  ],
  stair: () => [
    ...[0, 1, 2, 3].map((step) => block(0, step * 0.3, 0, 0.7, 0.3, 0.17 * (step + 1))),
    block(0, 1.2, 0, 0.7, 0.7, 0.85),
    ...[0, 1, 2].map((step) => block(0.7 + step * 0.3, 1.2, 0, 0.3, 0.7, 0.17 * (step + 6))),
  ],
  house: () => [
    prism(outline([0, 0], [1, 0], [1, 0.7], [0.5, 1.1], [0, 0.7]), 2)
      .rotateX(Math.PI / 2)
      .rotateZ(Math.PI / 2),
    block(0, 1, 0, 0.7, 0.6, 0.5),
    block(1.55, 0.15, 0.7, 0.2, 0.2, 0.5),
  ],
};

export interface Solid {
  faces: BufferGeometry;
  edges: BufferGeometry;
  /** Each corner once, for framing. */
  corners: BufferGeometry;
  bounds: Box3;
}

const partsOf = ({ areas, depth }: Prism): BufferGeometry[] =>
  areas.map((loops) => {
    const [outer, ...holes] = loops.map((loop) => outline(...(loop as [number, number][])));
    return prism(Object.assign(outer!, { holes }), Math.abs(depth)).translate(0, 0, Math.min(depth, 0));
  });

const named = new Map<ShapeName, Solid>();
const pasted = new WeakMap<Prism, Solid>();

function solidFrom(parts: BufferGeometry[]): Solid {
  const faces = mergeGeometries(parts);
  faces.computeBoundingBox();
  const positions = new BufferGeometry().setAttribute('position', faces.getAttribute('position'));
  return {
    faces,
    edges: mergeGeometries(parts.map((part) => new EdgesGeometry(part, 20))),
    corners: mergeVertices(positions),
    bounds: faces.boundingBox ?? new Box3(),
  };
}

export function solidOf(shape: ShapeSource): Solid {
  if (typeof shape === 'string')
    return named.get(shape) ?? named.set(shape, solidFrom(PARTS[shape]())).get(shape)!;
  return pasted.get(shape) ?? pasted.set(shape, solidFrom(partsOf(shape))).get(shape)!;
}
