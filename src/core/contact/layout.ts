import { Box3, Vector3 } from 'three';
import { measureTriangle } from '../geometry/solids/triangles.ts';
import type { Surface } from './surface.ts';

/** Faces within about a degree of each other are parallel. */
export const PARALLEL = 0.9998;
/** In metres: parallel faces this close are in contact. */
export const TOUCHING_METRES = 0.002;
/** The widest gap that still counts as contact. Trades leave joints of up to this. */
export const REACH_METRES = 0.03;
/** A slab's edge is flush with the wall on it, and touches nothing. Faces that end within this of each other meet. */
export const FLUSH_METRES = 0.2;

export const UP: Readonly<Vector3> = new Vector3(0, 0, 1);

/** A value that many things share, and how much they weigh together. */
export interface Peak {
  value: number;
  weight: number;
}

const [KEY, VALUE, WEIGHT, HEAVIEST, BIN_FIELDS] = [0, 1, 2, 3, 4];
let bins = new Float64Array(0);

/** The values around which most weight lies within `width`, the heaviest first. */
export function peaksOf(
  values: ArrayLike<number>,
  weights: ArrayLike<number> | null,
  width: number,
  most: number,
): Peak[] {
  // An open-addressed table of bins. Each stands at its heaviest value, so that a peak is a value that really occurs.
  const size = 2 ** Math.ceil(Math.log2(2 * values.length + 2));
  if (bins.length < size * BIN_FIELDS) bins = new Float64Array(size * BIN_FIELDS);
  bins.fill(0, 0, size * BIN_FIELDS);
  const binOf = (key: number): number => {
    let slot = (Math.imul(key, 0x9e3779b1) >>> 8) & (size - 1);
    while (bins[slot * BIN_FIELDS + WEIGHT] !== 0 && bins[slot * BIN_FIELDS + KEY] !== key)
      slot = (slot + 1) & (size - 1);
    return slot * BIN_FIELDS;
  };
  const filled: number[] = [];
  for (let at = 0; at < values.length; at++) {
    const weight = weights ? weights[at]! : 1;
    const key = Math.round(values[at]! / width);
    if (!(weight > 0) || !Number.isFinite(key)) continue;
    const bin = binOf(key);
    if (bins[bin + WEIGHT] === 0) filled.push(bin);
    bins[bin + KEY] = key;
    bins[bin + WEIGHT]! += weight;
    if (weight <= bins[bin + HEAVIEST]!) continue;
    bins[bin + VALUE] = values[at]!;
    bins[bin + HEAVIEST] = weight;
  }
  const peaks: Peak[] = [];
  let floor = 0;
  const prune = (): void => {
    peaks.sort((a, b) => b.weight - a.weight).splice(most);
    floor = peaks[most - 1]?.weight ?? 0;
  };
  for (const bin of filled) {
    const weight = bins[bin + WEIGHT]!;
    if (3 * weight <= floor) continue;
    const before = bins[binOf(bins[bin + KEY]! - 1) + WEIGHT]!;
    const after = bins[binOf(bins[bin + KEY]! + 1) + WEIGHT]!;
    if (weight > before && weight >= after)
      peaks.push({ value: bins[bin + VALUE]!, weight: before + weight + after });
    if (peaks.length > 4 * most) prune();
  }
  prune();
  return peaks;
}

const MOST_HEADINGS = 4;
const MOST_PLANES = 600;

/** How a surface is laid out: the ways its upright faces look, and the planes that its faces lie in. */
export class Layout {
  readonly normals: Float32Array;
  readonly areas: Float64Array;
  readonly area: number;
  readonly box: Box3;
  /** Level unit normals, of the largest area first. Opposite normals are one. */
  readonly headings: Vector3[];
  private readonly planes = new Map<Vector3, Peak[]>();

  constructor(readonly surface: Surface) {
    const { triangles, owners } = surface;
    this.normals = new Float32Array(owners.length * 3);
    this.areas = new Float64Array(owners.length);
    const normal = new Vector3();
    const [angles, weights]: [number[], number[]] = [[], []];
    for (let index = 0; index < owners.length; index++) {
      this.areas[index] = measureTriangle(triangles, index, normal);
      normal.toArray(this.normals, index * 3);
      if (Math.abs(normal.z) > 0.01 || !(this.areas[index]! > 0)) continue;
      // The seam lies at an angle that no one builds to.
      angles.push(((Math.atan2(normal.y, normal.x) + Math.PI + 0.1234) % Math.PI) - 0.1234);
      weights.push(this.areas[index]!);
    }
    this.area = this.areas.reduce((sum, area) => sum + area, 0);
    this.box = new Box3().setFromArray(triangles);
    const peaks = peaksOf(angles, weights, 0.001, MOST_HEADINGS);
    this.headings = peaks
      .filter(({ weight }, rank) => rank < 2 || weight > peaks[0]!.weight / 8)
      .map(({ value }) => new Vector3(Math.cos(value), Math.sin(value), 0));
  }

  /** Two level directions at right angles, the first along the main heading, and up. */
  get axes(): [Vector3, Vector3, Vector3] {
    const first = this.headings[0] ?? new Vector3(1, 0, 0);
    return [first, UP.clone().cross(first), UP];
  }

  /** The planes with this normal, as their distances from the origin and their areas. */
  planesAcross(normal: Vector3): Peak[] {
    let planes = this.planes.get(normal);
    if (planes) return planes;
    const { normals, areas, surface } = this;
    const { x, y, z } = normal;
    const [offsets, weights]: [number[], number[]] = [[], []];
    for (let index = 0; index < areas.length; index++) {
      const cosine = normals[index * 3]! * x + normals[index * 3 + 1]! * y + normals[index * 3 + 2]! * z;
      if (Math.abs(cosine) < 1 - 1e-6) continue;
      const at = index * 9;
      offsets.push(
        surface.triangles[at]! * x + surface.triangles[at + 1]! * y + surface.triangles[at + 2]! * z,
      );
      weights.push(areas[index]!);
    }
    this.planes.set(normal, (planes = peaksOf(offsets, weights, TOUCHING_METRES / 2, MOST_PLANES)));
    return planes;
  }
}
