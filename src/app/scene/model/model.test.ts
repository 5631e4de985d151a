import {
  Matrix4,
  Plane,
  Ray,
  SphereGeometry,
  TorusGeometry,
  Triangle,
  Vector3,
  type BufferGeometry,
} from 'three';
import { expect, test } from 'vitest';
import { chunksOf } from '../../meshing/chunks.ts';
import { sketchOf } from '../../meshing/sketch.ts';
import { solidOf } from '../../meshing/solid.ts';
import { block, hut, HUT } from '../../../testing/hut.ts';
import { drawn } from '../../../testing/meshes.ts';
import { expectClose, open } from '../../../testing/models.ts';
import { Drawing, EVERY } from '../drawing.ts';
import { capsOf } from './caps.ts';
import { coreOf, outliersOf } from './core.ts';
import { surfaceOn, type Layer } from './layer.ts';
import { occludersOf } from './occluders.ts';
import { forEachTriangle } from './parts.ts';
import { snapOn } from './snap.ts';

/** As far out as a map, where float32 would be half a metre wrong. */
const EAST = 5_400_000;
const drawing = await drawn(hut([], EAST));
const at = (x: number, y: number, z: number) => new Vector3(EAST + x, y, z);
const layerOf = (changes: Partial<Layer> = {}): Layer => ({
  drawing,
  matrix: new Matrix4(),
  shows: EVERY,
  role: 'solid',
  cut: null,
  ...changes,
});
const level = (height: number) => new Plane(new Vector3(0, 0, 1), -height);
const down = (x: number, y: number) => new Ray(at(x, y, 50), new Vector3(0, 0, -1));
const shaped = ({ attributes, index }: BufferGeometry) =>
  new Drawing(chunksOf([{ element: 1, solid: solidOf(attributes.position!.array, 3, index!.array) }], 1));

function areaOf(faces: Drawing) {
  let area = 0;
  faces.forEachPart(EVERY, (chunk, part) =>
    forEachTriangle(chunk, part, (a, b, c) => (area += new Triangle(a, b, c).getArea())),
  );
  return area;
}

test('a cut is filled: walls in plan, all of a section, and a ring without its hole', () => {
  const plan = capsOf(drawing, level(1.2), 1);
  expect([...plan.elements()]).toEqual([HUT.south, HUT.north, HUT.west, HUT.east]);
  expect(areaOf(plan)).toBeCloseTo(6 * 4 - 5.4 * 3.4, 4);
  expect(plan.chunks[0]!.edges).toHaveLength(16 * 2);
  expect(areaOf(capsOf(drawing, new Plane(new Vector3(-1, 0, 0), EAST + 3), 1))).toBeCloseTo(
    4 * 3.4 - 3.4 * 3 + 1,
    4,
  );
  expect(areaOf(capsOf(shaped(new TorusGeometry(2, 1, 32, 128)), level(0.001), 1))).toBeCloseTo(
    Math.PI * 8,
    1,
  );
});

test('a ray passes what the cut has taken away, from either side', () => {
  expect(surfaceOn([layerOf()], down(3, 2.5))?.element).toBe(HUT.roof);
  expect(surfaceOn([layerOf({ cut: level(1.2) })], down(3, 2.5))?.element).toBe(HUT.safe);
  expect(surfaceOn([layerOf({ cut: level(3.5).negate() })], down(3, 2.5))).toBeNull();
});

test('picking crosses models of other units, and uses an index for a large solid', () => {
  const matrix = new Matrix4().makeScale(0.001, 0.001, 0.001).setPosition(at(3, 2, 10));
  const ball = layerOf({ drawing: shaped(new SphereGeometry(1000, 64, 64)), matrix });
  const hit = surfaceOn([layerOf(), ball], down(3.01, 2.01));
  expect(hit?.layer).toBe(ball);
  expect(hit?.distance).toBeCloseTo(39, 2);
});

test('a point snaps to a visible corner, else an edge, else the surface', () => {
  const { lines } = sketchOf(open(hut([], EAST)).model, drawing.elements(), false);
  const layers = [layerOf(), layerOf({ drawing: new Drawing(lines[0]!.chunks), role: 'line' })];
  const snapped = (x: number, y: number, kind: string, point: number[]) => {
    const snap = snapOn(layers, down(x, y), () => 0.01, 10)!;
    expect(snap.kind).toBe(kind);
    expectClose(snap.point.sub(at(0, 0, 0)).toArray(), point, 1e-5);
  };
  snapped(5.95, 0.04, 'corner', [6, 0, 3.2]);
  snapped(3, -0.05, 'edge', [3, 0, 3.2]);
  // The safe's corner is under the roof.
  snapped(2.52, 2.22, 'surface', [2.52, 2.22, 3.2]);
  snapped(-1.04, -0.97, 'corner', [-1, -1, 0]);
  expect(snapOn(layers, down(20, 20), () => 0.01, 10)).toBeNull();
});

test('only what is between the camera and an element hides it', () => {
  const hiding = (id: number, eye: Vector3, cut: Plane | null = null) => {
    const others = layerOf({ shows: (other) => other !== id, cut });
    return [
      ...occludersOf([layerOf({ shows: (other) => other === id })], [others], () => eye, 0.4).get(others)!,
    ];
  };
  // The north wall stands close enough to block the view of its surroundings.
  expect(hiding(HUT.safe, at(3, 2.5, 30))).toEqual([HUT.roof, HUT.north]);
  expect(hiding(HUT.safe, at(3, -30, 1))).toEqual([HUT.south]);
  expect(hiding(HUT.safe, at(3, 2.5, 30), level(2))).toEqual([]);
  expect(hiding(HUT.roof, at(20, -30, 30))).toEqual([]);
});

test('a marker far from the building is left out of its core, and one beside it is not', async () => {
  const withMarker = async (x: number) => [
    layerOf({ drawing: await drawn(hut([block(300, 'IFCCOLUMN', 'Marker', [x, 0, 0], [1, 1, 1])])) }),
  ];
  const far = await withMarker(-500);
  const { box } = coreOf(far);
  expectClose([box.min.x, box.max.x], [0, 6], 1e-4);
  expect([...outliersOf(far, box, 4)]).toEqual([300]);
  expect(coreOf(await withMarker(-5)).isAll).toBe(true);
});
