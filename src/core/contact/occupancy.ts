import { Box3, Vector3 } from 'three';

/** A box that would mark more cells than this marks none, and is never ruled out. */
const MOST_CELLS = 20_000;
const BITS_PER_BOX = 256;

/**
 * Rules out, in one step, most points that no box comes near. Cells are hashed, so its size follows the number of
 * boxes and not the space between them.
 */
export class Occupancy {
  private readonly bits: Int32Array;
  private readonly mask: number;
  private readonly unmarked = new Box3();
  private readonly perCell: Vector3;

  /** `boxes` has the least and the greatest corner of each item. Near is within `slack` along each axis. */
  constructor(
    boxes: Float64Array,
    items: Int32Array,
    private readonly slack: Vector3,
  ) {
    const size = 2 ** Math.min(28, Math.ceil(Math.log2((items.length + 256) * BITS_PER_BOX)));
    this.bits = new Int32Array(size / 32);
    this.mask = size - 1;
    this.perCell = new Vector3(1, 1, 1).divide(slack).divideScalar(2.5);
    const [box, low, high] = [new Box3(), new Vector3(), new Vector3()];
    for (const item of items) {
      box.min.fromArray(boxes, item * 6).sub(slack);
      box.max.fromArray(boxes, item * 6 + 3).add(slack);
      low.copy(box.min).multiply(this.perCell).floor();
      high.copy(box.max).multiply(this.perCell).floor();
      const cells = (high.x - low.x + 1) * (high.y - low.y + 1) * (high.z - low.z + 1);
      if (cells <= MOST_CELLS && Math.abs(low.x) + Math.abs(low.y) + Math.abs(low.z) < 1e15)
        this.mark(low, high);
      else this.unmarked.union(box);
    }
  }

  private bitOf(x: number, y: number, z: number): number {
    const mixed = Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca77) + Math.imul(z, 0xc2b2ae3d);
    return (mixed ^ (mixed >>> 15)) & this.mask;
  }

  private mark(low: Vector3, high: Vector3): void {
    for (let x = low.x; x <= high.x; x++)
      for (let y = low.y; y <= high.y; y++)
        for (let z = low.z; z <= high.z; z++) {
          const bit = this.bitOf(x, y, z);
          this.bits[bit >>> 5]! |= 1 << (bit & 31);
        }
  }

  /** True only if no box comes within `half` of the point. */
  rulesOut(point: Vector3, half: Vector3): boolean {
    const { slack, perCell } = this;
    if (half.x > slack.x || half.y > slack.y || half.z > slack.z) return false;
    const bit = this.bitOf(
      Math.floor(point.x * perCell.x),
      Math.floor(point.y * perCell.y),
      Math.floor(point.z * perCell.z),
    );
    return (this.bits[bit >>> 5]! & (1 << (bit & 31))) === 0 && !this.unmarked.containsPoint(point);
  }
}
