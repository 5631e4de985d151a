import { Vector3 } from 'three';
import { firstPassing } from '../geometry/curves/curve.ts';
import { Layout } from './layout.ts';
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

/** Elements that are judged together, as points on their faces. */
export class Group extends Layout {
  /**
   * For each of `axes`, points on the faces that look most along it. Any first part of a list is a fair sample. An
   * element counts by the root of its area, so that one floor does not outvote all the doors.
   */
  readonly samples: [Sample[], Sample[], Sample[]];

  constructor(surface: Surface, count = 400) {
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
      totals.push((totals.at(-1) ?? 0) + areas[index]! / Math.sqrt(ownerAreas.get(owner)!));
    });
    this.samples = lists.map(({ indexes, totals }) =>
      Array.from({ length: indexes.length > 0 ? count : 0 }, (_, step) => {
        const wanted = ((0.5 + step * GOLDEN) % 1) * totals.at(-1)!;
        return this.sampleOn(indexes[firstPassing(totals.length, (at) => totals[at]! >= wanted)]!, step);
      }),
    ) as Group['samples'];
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
