import { Matrix4, Triangle, Vector3 } from 'three';
import { BoxTree } from './box-tree.ts';
import { FLUSH_METRES, Layout, PARALLEL, REACH_METRES, TOUCHING_METRES } from './layout.ts';
import type { Surface } from './surface.ts';

const [from, towards, facing] = [new Vector3(), new Vector3(), new Vector3()];
const [half, foot, nearest, triangle] = [new Vector3(), new Vector3(), new Vector3(), new Triangle()];

/** The faces that something may rest on, indexed to be asked what lies along a line. */
export class Surroundings extends Layout {
  /** Into the axes of the main heading, in which most faces have thin boxes. */
  private readonly aligned: Matrix4;
  /** One for the faces that look mostly along each of those axes. */
  private readonly trees: BoxTree[];

  constructor(surface: Surface) {
    super(surface);
    this.aligned = new Matrix4().makeBasis(...this.axes).transpose();
    const { triangles, owners } = surface;
    const boxes = new Float64Array(owners.length * 6);
    const members: number[][] = [[], [], []];
    const [a, b, c] = [new Vector3(), new Vector3(), new Vector3()];
    for (let index = 0; index < owners.length; index++) {
      if (!(this.areas[index]! > 0)) continue;
      a.fromArray(triangles, index * 9).applyMatrix4(this.aligned);
      b.fromArray(triangles, index * 9 + 3).applyMatrix4(this.aligned);
      c.fromArray(triangles, index * 9 + 6).applyMatrix4(this.aligned);
      from
        .copy(a)
        .min(b)
        .min(c)
        .subScalar(1e-6)
        .toArray(boxes, index * 6);
      from
        .copy(a)
        .max(b)
        .max(c)
        .addScalar(1e-6)
        .toArray(boxes, index * 6 + 3);
      const { x, y, z } = facing.fromArray(this.normals, index * 3).applyMatrix4(this.aligned);
      // A face that looks between two axes is in both trees.
      const least = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) - 0.05;
      if (Math.abs(x) > least) members[0]!.push(index);
      if (Math.abs(y) > least) members[1]!.push(index);
      if (Math.abs(z) > least) members[2]!.push(index);
    }
    this.trees = members.map((indexes, axis) => {
      const usualHalf = new Vector3().setScalar(FLUSH_METRES + 0.01).setComponent(axis, REACH_METRES + 0.002);
      return new BoxTree(boxes, Int32Array.from(indexes), usualHalf);
    });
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
    const tree = this.treeFacing(normal);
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
    const { triangles, owners } = this.surface;
    const tree = this.treeFacing(normal);
    const across = (along: number): number =>
      reach * Math.abs(along) + margin * Math.sqrt(Math.max(0, 1 - along * along));
    half.set(across(facing.x), across(facing.y), across(facing.z));
    return tree.around(from.copy(point).applyMatrix4(this.aligned), half, (index) => {
      if (!counts(owners[index]!)) return false;
      towards.fromArray(this.normals, index * 3);
      const cosine = towards.dot(normal);
      if (Math.abs(cosine) < PARALLEL) return false;
      const gap = foot
        .copy(point)
        .sub(triangle.a.fromArray(triangles, index * 9))
        .dot(towards);
      if (Math.abs(gap) > reach) return false;
      triangle.b.fromArray(triangles, index * 9 + 3);
      triangle.c.fromArray(triangles, index * 9 + 6);
      foot.copy(point).addScaledVector(towards, -gap);
      const aside = triangle.closestPointToPoint(foot, nearest).distanceTo(foot);
      return aside <= margin && visit(owners[index]!, -gap * Math.sign(cosine), aside) === true;
    });
  }

  /** Leaves the normal in `facing`, in the trees' axes. */
  private treeFacing(normal: Vector3): BoxTree {
    facing.copy(normal).applyMatrix4(this.aligned);
    const [x, y, z] = [Math.abs(facing.x), Math.abs(facing.y), Math.abs(facing.z)];
    return this.trees[z >= x && z >= y ? 2 : y >= x ? 1 : 0]!;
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
