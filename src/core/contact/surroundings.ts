import { Matrix4, Vector3 } from 'three';
import { BoxTree } from './box-tree.ts';
import { FLUSH_METRES, Layout, PARALLEL, REACH_METRES, TOUCHING_METRES } from './layout.ts';
import type { Surface } from './surface.ts';

const [from, towards, facing] = [new Vector3(), new Vector3(), new Vector3()];
const [half, foot] = [new Vector3(), new Vector3()];

const LONG_METRES = 2;

/** How far a point in a triangle's plane is outside it. three's Triangle would copy every corner first. */
function asideOf({ x, y, z }: Vector3, t: Float64Array, at: number): number {
  let least = Infinity;
  let isInside = true;
  for (let edge = 0; edge < 3; edge++) {
    const a = at + 3 * edge;
    const b = at + 3 * ((edge + 1) % 3);
    const c = at + 3 * ((edge + 2) % 3);
    const ex = t[b]! - t[a]!;
    const ey = t[b + 1]! - t[a + 1]!;
    const ez = t[b + 2]! - t[a + 2]!;
    const px = x - t[a]!;
    const py = y - t[a + 1]!;
    const pz = z - t[a + 2]!;
    const cx = t[c]! - t[a]!;
    const cy = t[c + 1]! - t[a + 1]!;
    const cz = t[c + 2]! - t[a + 2]!;
    const along = (px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez);
    // On the same side of this edge as the third corner.
    if (px * cx + py * cy + pz * cz >= along * (cx * ex + cy * ey + cz * ez)) continue;
    isInside = false;
    const share = Math.min(Math.max(along, 0), 1);
    least = Math.min(least, (px - share * ex) ** 2 + (py - share * ey) ** 2 + (pz - share * ez) ** 2);
  }
  return isInside ? 0 : Math.sqrt(least);
}

/** The faces that something may rest on, indexed to be asked what lies along a line. */
export class Surroundings extends Layout {
  /** Into the axes of the main heading, in which most faces have thin boxes. */
  private readonly aligned: Matrix4;
  private readonly boxes: Float64Array;
  /** The faces that look mostly along each of those axes. */
  private readonly members: number[][] = [[], [], []];
  /** For each axis a tree for short searches across its faces, and then one for long searches. */
  private readonly trees: BoxTree[] = [];

  constructor(surface: Surface) {
    super(surface);
    this.aligned = new Matrix4().makeBasis(...this.axes).transpose();
    const { triangles, owners } = surface;
    const boxes = (this.boxes = new Float64Array(owners.length * 6));
    const { members } = this;
    const m = this.aligned.elements;
    for (let index = 0; index < owners.length; index++) {
      if (!(this.areas[index]! > 0)) continue;
      for (let axis = 0; axis < 3; axis++) {
        const along = (at: number): number =>
          m[axis]! * triangles[at]! + m[axis + 4]! * triangles[at + 1]! + m[axis + 8]! * triangles[at + 2]!;
        const a = along(index * 9);
        const b = along(index * 9 + 3);
        const c = along(index * 9 + 6);
        boxes[index * 6 + axis] = Math.min(a, b, c) - 1e-6;
        boxes[index * 6 + axis + 3] = Math.max(a, b, c) + 1e-6;
      }
      const { x, y, z } = facing.fromArray(this.normals, index * 3).applyMatrix4(this.aligned);
      // A face that looks between two axes is in both trees.
      const least = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) - 0.05;
      if (Math.abs(x) > least) members[0]!.push(index);
      if (Math.abs(y) > least) members[1]!.push(index);
      if (Math.abs(z) > least) members[2]!.push(index);
    }
  }

  /**
   * Visits the faces parallel to `normal` that the line through `point` meets within `reach` each way, in no order,
   * until `visit` returns true.
   */
  along(
    point: Vector3,
    normal: Vector3,
    direction: Vector3,
    reach: number,
    visit: (owner: number, distance: number) => boolean | void,
  ): boolean {
    const { triangles: t, owners } = this.surface;
    const { normals } = this;
    const tree = this.treeFacing(normal, reach);
    from.copy(point).applyMatrix4(this.aligned);
    towards.copy(direction).applyMatrix4(this.aligned);
    return tree.along(from, towards, reach, (index) => {
      const cosine =
        normals[index * 3]! * normal.x +
        normals[index * 3 + 1]! * normal.y +
        normals[index * 3 + 2]! * normal.z;
      if (Math.abs(cosine) < PARALLEL) return false;
      // Möller and Trumbore's test.
      const at = index * 9;
      const ux = t[at + 3]! - t[at]!;
      const uy = t[at + 4]! - t[at + 1]!;
      const uz = t[at + 5]! - t[at + 2]!;
      const vx = t[at + 6]! - t[at]!;
      const vy = t[at + 7]! - t[at + 1]!;
      const vz = t[at + 8]! - t[at + 2]!;
      const px = direction.y * vz - direction.z * vy;
      const py = direction.z * vx - direction.x * vz;
      const pz = direction.x * vy - direction.y * vx;
      const scale = 1 / (ux * px + uy * py + uz * pz);
      const sx = point.x - t[at]!;
      const sy = point.y - t[at + 1]!;
      const sz = point.z - t[at + 2]!;
      const u = (sx * px + sy * py + sz * pz) * scale;
      if (!(u >= 0 && u <= 1)) return false;
      const qx = sy * uz - sz * uy;
      const qy = sz * ux - sx * uz;
      const qz = sx * uy - sy * ux;
      const v = (direction.x * qx + direction.y * qy + direction.z * qz) * scale;
      if (!(v >= 0 && u + v <= 1)) return false;
      const distance = (vx * qx + vy * qy + vz * qz) * scale;
      return Math.abs(distance) <= reach && visit(owners[index]!, distance) === true;
    });
  }

  /**
   * Visits the faces parallel to `normal` whose planes pass within `reach` of the point, and which end no further than
   * `margin` to its side, until `visit` returns true. A gap is measured along the normal.
   */
  beside(
    point: Vector3,
    normal: Vector3,
    reach: number,
    margin: number,
    counts: (owner: number) => boolean,
    visit: (owner: number, gap: number, aside: number) => boolean | void,
  ): boolean {
    const { triangles: t, owners } = this.surface;
    const { normals } = this;
    const tree = this.treeFacing(normal, reach);
    const across = (along: number): number =>
      reach * Math.abs(along) + margin * Math.sqrt(Math.max(0, 1 - along * along));
    half.set(across(facing.x), across(facing.y), across(facing.z));
    return tree.around(from.copy(point).applyMatrix4(this.aligned), half, (index) => {
      const nx = normals[index * 3]!;
      const ny = normals[index * 3 + 1]!;
      const nz = normals[index * 3 + 2]!;
      const cosine = nx * normal.x + ny * normal.y + nz * normal.z;
      if (Math.abs(cosine) < PARALLEL) return false;
      const at = index * 9;
      const gap = (point.x - t[at]!) * nx + (point.y - t[at + 1]!) * ny + (point.z - t[at + 2]!) * nz;
      if (Math.abs(gap) > reach || !counts(owners[index]!)) return false;
      const aside = asideOf(foot.set(point.x - gap * nx, point.y - gap * ny, point.z - gap * nz), t, at);
      return aside <= margin && visit(owners[index]!, -gap * Math.sign(cosine), aside) === true;
    });
  }

  /** Leaves the normal in `facing`, in the trees' axes. */
  private treeFacing(normal: Vector3, reach: number): BoxTree {
    facing.copy(normal).applyMatrix4(this.aligned);
    const x = Math.abs(facing.x);
    const y = Math.abs(facing.y);
    const z = Math.abs(facing.z);
    const axis = z >= x && z >= y ? 2 : y >= x ? 1 : 0;
    const isLong = reach > LONG_METRES;
    return (this.trees[isLong ? axis + 3 : axis] ??= new BoxTree(
      this.boxes,
      Int32Array.from(this.members[axis]!),
      new Vector3().setScalar(FLUSH_METRES + 0.01).setComponent(axis, isLong ? 1e9 : REACH_METRES + 0.002),
    ));
  }

  /** Whether a parallel face of an owner that `counts` lies on the point, whichever way that face looks. */
  touches(
    point: Vector3,
    normal: Vector3,
    counts: (owner: number) => boolean,
    within = TOUCHING_METRES,
  ): boolean {
    return this.along(point, normal, normal, within, counts);
  }
}
