import { Vector3 } from 'three';
import { Occupancy } from './occupancy.ts';

const LEAF_SIZE = 6;
const span = new Vector3();

/** Puts the item that belongs at `middle` there, with lesser keys before it and greater ones after. */
function selectMiddle(order: Int32Array, keys: Float32Array, from: number, middle: number, to: number): void {
  for (let [low, high] = [from, to - 1]; low < high;) {
    const pivot = keys[(low + high) >> 1]!;
    let [left, right] = [low, high];
    while (left <= right) {
      while (keys[left]! < pivot) left++;
      while (keys[right]! > pivot) right--;
      if (left > right) break;
      const key = keys[left]!;
      const item = order[left]!;
      keys[left] = keys[right]!;
      order[left++] = order[right]!;
      keys[right] = key;
      order[right--] = item;
    }
    if (middle <= right) high = right;
    else if (middle >= left) low = left;
    else return;
  }
}

/**
 * Finds the boxes that a line passes through. It halves by count and not by distance, so neither its size nor its
 * depth depends on how far apart the boxes lie. It keeps doubles, which map coordinates need.
 */
export class BoxTree {
  /** Node n has the children 2n and 2n + 1. */
  private readonly nodes: Float64Array;
  private readonly occupancy: Occupancy;
  private readonly stack = new Int32Array(3 * 64);

  /** `boxes` has the least and the greatest corner of each item, and `order` the items that are wanted. Searches within `usualHalf` are quickest. */
  constructor(
    private boxes: Float64Array,
    private readonly order: Int32Array,
    private readonly usualHalf: Vector3,
  ) {
    this.occupancy = new Occupancy(boxes, order, usualHalf);
    const depth = Math.max(0, Math.ceil(Math.log2(order.length / LEAF_SIZE)));
    this.nodes = new Float64Array(6 * 2 ** (depth + 1));
    this.build(1, 0, order.length, new Float32Array(order.length));
    // From here on they are in the leaves' order, so that a leaf's boxes lie together in memory.
    this.boxes = new Float64Array(order.length * 6);
    for (let at = 0; at < this.boxes.length; at++)
      this.boxes[at] = boxes[order[(at / 6) | 0]! * 6 + (at % 6)]!;
  }

  private build(node: number, from: number, to: number, keys: Float32Array): void {
    const { boxes, order, nodes } = this;
    let [widest, spread] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      let lastLow = -Infinity;
      let firstHigh = Infinity;
      let extents = 0;
      for (let at = from; at < to; at++) {
        const start = boxes[order[at]! * 6 + axis]!;
        const end = boxes[order[at]! * 6 + axis + 3]!;
        extents += end - start;
        if (start < low) low = start;
        if (start > lastLow) lastLow = start;
        if (end > high) high = end;
        if (end < firstHigh) firstHigh = end;
      }
      nodes[node * 6 + axis] = low;
      nodes[node * 6 + axis + 3] = high;
      // The best split is the one that a usual search is least likely to straddle.
      const straddle = extents / (to - from) + 2 * this.usualHalf.getComponent(axis);
      const own = (lastLow - low + high - firstHigh) / straddle;
      if (own <= spread) continue;
      widest = axis;
      spread = own;
    }
    if (to - from <= LEAF_SIZE) return;
    const base = 2 * nodes[node * 6 + widest]!;
    for (let at = from; at < to; at++)
      keys[at] = boxes[order[at]! * 6 + widest]! + boxes[order[at]! * 6 + widest + 3]! - base;
    const middle = (from + to) >> 1;
    selectMiddle(order, keys, from, middle, to);
    this.build(2 * node, from, middle, keys);
    this.build(2 * node + 1, middle, to, keys);
  }

  /** Visits the items near the line through `point`, as far as `reach` each way, until `visit` returns true. */
  along(point: Vector3, direction: Vector3, reach: number, visit: (item: number) => boolean): boolean {
    const { nodes, order, stack } = this;
    const { x, y, z } = point;
    // A line along an axis is a thin box, which is quicker to test, and also at the leaves.
    if (
      Math.max(Math.abs(direction.x), Math.abs(direction.y), Math.abs(direction.z)) > 1 - 1e-12 ||
      reach < 0.1
    ) {
      const far = Math.min(reach, 1e9);
      const spanOf = (part: number): number =>
        Math.abs(part) < 1e-4 && reach > 1 ? 0 : Math.abs(part) * far;
      return this.around(
        point,
        span.set(spanOf(direction.x), spanOf(direction.y), spanOf(direction.z)),
        visit,
      );
    }
    const dx = 1 / (direction.x || 1e-30);
    const dy = 1 / (direction.y || 1e-30);
    const dz = 1 / (direction.z || 1e-30);
    const sx = dx > 0 ? 0 : 3;
    const sy = dy > 0 ? 0 : 3;
    const sz = dz > 0 ? 0 : 3;
    stack[0] = 1;
    stack[1] = 0;
    stack[2] = order.length;
    for (let top = 3; top > 0;) {
      const to = stack[--top]!;
      const from = stack[--top]!;
      const node = stack[--top]!;
      const at = node * 6;
      let enters = -reach;
      let leaves = reach;
      let step = 0;
      if ((step = (nodes[at + sx]! - x) * dx) > enters) enters = step;
      if ((step = (nodes[at + 3 - sx]! - x) * dx) < leaves) leaves = step;
      if ((step = (nodes[at + 1 + sy]! - y) * dy) > enters) enters = step;
      if ((step = (nodes[at + 4 - sy]! - y) * dy) < leaves) leaves = step;
      if ((step = (nodes[at + 2 + sz]! - z) * dz) > enters) enters = step;
      if ((step = (nodes[at + 5 - sz]! - z) * dz) < leaves) leaves = step;
      if (enters > leaves) continue;
      if (to - from <= LEAF_SIZE) {
        for (let place = from; place < to; place++) if (visit(order[place]!)) return true;
        continue;
      }
      const middle = (from + to) >> 1;
      stack[top++] = 2 * node;
      stack[top++] = from;
      stack[top++] = middle;
      stack[top++] = 2 * node + 1;
      stack[top++] = middle;
      stack[top++] = to;
    }
    return false;
  }

  /** Visits the items whose boxes come within `half` of `point` along each axis, until `visit` returns true. */
  around(point: Vector3, half: Vector3, visit: (item: number) => boolean): boolean {
    if (this.occupancy.rulesOut(point, half)) return false;
    const { x, y, z } = point;
    const { boxes, nodes, order, stack } = this;
    const x0 = x - half.x;
    const x1 = x + half.x;
    const y0 = y - half.y;
    const y1 = y + half.y;
    const z0 = z - half.z;
    const z1 = z + half.z;
    stack[0] = 1;
    stack[1] = 0;
    stack[2] = order.length;
    for (let top = 3; top > 0;) {
      let to = stack[--top]!;
      const from = stack[--top]!;
      // It goes down the first children at once, and leaves the second ones for later.
      for (let node = stack[--top]!; ; node *= 2) {
        let at = node * 6;
        if (nodes[at]! > x1 || nodes[at + 3]! < x0 || nodes[at + 1]! > y1 || nodes[at + 4]! < y0) break;
        if (nodes[at + 2]! > z1 || nodes[at + 5]! < z0) break;
        if (to - from > LEAF_SIZE) {
          stack[top++] = 2 * node + 1;
          stack[top++] = (from + to) >> 1;
          stack[top++] = to;
          to = (from + to) >> 1;
          continue;
        }
        for (let place = from; place < to; place++) {
          at = place * 6;
          if (boxes[at]! > x1 || boxes[at + 3]! < x0 || boxes[at + 1]! > y1 || boxes[at + 4]! < y0) continue;
          if (boxes[at + 2]! <= z1 && boxes[at + 5]! >= z0 && visit(order[place]!)) return true;
        }
        break;
      }
    }
    return false;
  }
}
