import { Matrix4, Vector3, type Box3 } from 'three';
import type { Triangles } from '../../src/core/geometry/solids/triangles.ts';

const SIDE = 200;
/** From the four corners, a little from above, as a viewer first shows a model. */
const EYES = [35, 125, 215, 305].map((degrees) => {
  const angle = (degrees * Math.PI) / 180;
  return new Vector3(Math.cos(angle), Math.sin(angle), 0.5);
});
/** A pixel has changed if what it shows is this much nearer or further, in metres. */
const DEPTH_CHANGE = 0.3;

function draw(depths: Float32Array, triangles: Triangles, toPixels: Matrix4): void {
  const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
  for (let at = 0; at < triangles.length; at += 9) {
    a.fromArray(triangles, at).applyMatrix4(toPixels);
    b.fromArray(triangles, at + 3).applyMatrix4(toPixels);
    c.fromArray(triangles, at + 6).applyMatrix4(toPixels);
    const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
    const right = Math.min(SIDE - 1, Math.max(a.x, b.x, c.x));
    const top = Math.min(SIDE - 1, Math.max(a.y, b.y, c.y));
    for (let y = Math.max(0, Math.ceil(Math.min(a.y, b.y, c.y))); y <= top; y++)
      for (let x = Math.max(0, Math.ceil(Math.min(a.x, b.x, c.x))); x <= right; x++) {
        const u = ((x - a.x) * (c.y - a.y) - (c.x - a.x) * (y - a.y)) / area;
        const v = ((b.x - a.x) * (y - a.y) - (x - a.x) * (b.y - a.y)) / area;
        if (!(u >= 0 && v >= 0 && u + v <= 1)) continue;
        const depth = a.z + u * (b.z - a.z) + v * (c.z - a.z);
        if (depth > depths[y * SIDE + x]!) depths[y * SIDE + x] = depth;
      }
  }
}

/** Depth maps of some shapes, in views that fit `box`. */
export function picturesOf(shapes: readonly Triangles[], box: Box3): Float32Array[] {
  const zoom = SIDE / (1.2 * box.min.distanceTo(box.max));
  return EYES.map((eye) => {
    const toPixels = new Matrix4()
      .makeScale(zoom, zoom, 1)
      .setPosition(SIDE / 2, SIDE / 2, 0)
      .multiply(new Matrix4().lookAt(eye, new Vector3(), new Vector3(0, 0, 1)).transpose())
      .multiply(new Matrix4().makeTranslation(box.getCenter(new Vector3()).negate()));
    const depths = new Float32Array(SIDE * SIDE).fill(-Infinity);
    for (const triangles of shapes) draw(depths, triangles, toPixels);
    return depths;
  });
}

/** The largest share of the model's pixels that differ in one view. */
export const changeBetween = (sound: Float32Array[], faulty: Float32Array[]): number =>
  Math.max(
    ...sound.map((depths, view) => {
      const changed = depths.filter((depth, at) => Math.abs(depth - faulty[view]![at]!) > DEPTH_CHANGE);
      return changed.length / depths.filter(Number.isFinite).length;
    }),
  );
