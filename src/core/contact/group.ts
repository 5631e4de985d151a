import { Vector3 } from 'three';
import { firstPassing } from '../geometry/curves/curve.ts';
import { Layout, PARALLEL } from './layout.ts';
import type { Surface } from './surface.ts';

/** A point on a face. */
export interface Sample {
  point: Vector3;
  normal: Vector3;
  owner: number;
}

/** Steps that fill a range, and a square, evenly however soon one stops. */
const GOLDEN = 0.6180339887498949;
const PLASTIC = [0.7548776662466927, 0.5698402909980532] as const;

/** Narrower faces count for less, since nothing rests on reinforcement, wires or mouldings. */
const BROAD_METRES = 0.04;
/** Things are set out from their upright and level faces, so sloping ones count only where there is little else. */
const SLOPING_WEIGHT = 0.01;

/** For each axis. */
export const SAMPLES = 400;

/** Elements that are judged together, as points on their faces. */
export class Group extends Layout {
  /**
   * For each of `axes`, points on the faces that look most along it. Any first part of a list is a fair sample. An
   * element counts by the root of its area, so that one floor does not outvote all the doors.
   */
  readonly samples: [Sample[], Sample[], Sample[]];

  constructor(surface: Surface, count = SAMPLES) {
    super(surface);
    const { owners } = surface;
    const { areas, axes } = this;
    const ownerAreas = new Map<number, number>();
    owners.forEach((owner, index) => ownerAreas.set(owner, (ownerAreas.get(owner) ?? 0) + areas[index]!));
    const lists = axes.map(() => ({ indexes: [] as number[], totals: [] as number[] }));
    const normal = new Vector3();
    owners.forEach((owner, index) => {
      if (!(areas[index]! > 0)) return;
      normal.fromArray(this.normals, index * 3);
      const [x, y, z] = [Math.abs(normal.dot(axes[0])), Math.abs(normal.dot(axes[1])), Math.abs(normal.z)];
      const { indexes, totals } = lists[z >= x && z >= y ? 2 : y > x ? 1 : 0]!;
      indexes.push(index);
      const slope = z > 0.02 && z < PARALLEL ? SLOPING_WEIGHT : 1;
      const weight = (areas[index]! * slope * this.breadthOf(index) ** 2) / Math.sqrt(ownerAreas.get(owner)!);
      totals.push((totals.at(-1) ?? 0) + weight);
    });
    this.samples = lists.map(({ indexes, totals }) =>
      Array.from({ length: indexes.length > 0 ? count : 0 }, (_, step) => {
        const wanted = ((0.5 + step * GOLDEN) % 1) * totals.at(-1)!;
        return this.sampleOn(indexes[firstPassing(totals.length, (at) => totals[at]! >= wanted)]!, step);
      }),
    ) as Group['samples'];
  }

  /** From 0 to 1: how much of `BROAD_METRES` a triangle measures across. */
  private breadthOf(index: number): number {
    const t = this.surface.triangles.subarray(index * 9, index * 9 + 9);
    const side = (a: number, b: number): number =>
      (t[a]! - t[b]!) ** 2 + (t[a + 1]! - t[b + 1]!) ** 2 + (t[a + 2]! - t[b + 2]!) ** 2;
    const longest = Math.sqrt(Math.max(side(0, 3), side(3, 6), side(6, 0)));
    return Math.min(1, (2 * this.areas[index]!) / longest / BROAD_METRES);
  }

  private sampleOn(index: number, step: number): Sample {
    const { triangles, owners } = this.surface;
    const [a, b, c] = [0, 3, 6].map((corner) => new Vector3().fromArray(triangles, index * 9 + corner));
    const [s, t] = PLASTIC.map((stride) => (0.37 + step * stride) % 1) as [number, number];
    const [u, v] = s + t > 1 ? [1 - s, 1 - t] : [s, t];
    return {
      point: b!.sub(a!).multiplyScalar(u).addScaledVector(c!.sub(a!), v).add(a!),
      normal: new Vector3().fromArray(this.normals, index * 3).normalize(),
      owner: owners[index]!,
    };
  }
}
