import { Box3, Vector3 } from 'three';
import { PART } from '../../meshing/chunks.ts';
import { boundsOfLayers, type Layer } from './layer.ts';
import { boundsOfPart } from './parts.ts';

const BINS = 64;
/** The share of the parts that the core must keep. */
const MOST = 0.8;
const MAX_ROUNDS = 4;

type Visit = (box: Box3, element: number) => void;

function forEachBox(layers: readonly Layer[], visit: Visit): void {
  const box = new Box3();
  for (const { drawing, shows, matrix } of layers) {
    const isMoved = matrix.elements.some((value, at) => value !== (at % 5 === 0 ? 1 : 0));
    drawing.forEachPart(shows, (chunk, at) => {
      boundsOfPart(chunk, at, box);
      visit(isMoved ? box.applyMatrix4(matrix) : box, chunk.parts[at + PART.element]!);
    });
  }
}

/** The runs of occupied bins along an axis, with the parts that start in each. */
function runsOf(starts: Uint32Array, ends: Uint32Array): { from: number; to: number; parts: number }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (let bin = 0, open = 0; bin < BINS; open += starts[bin]! - ends[bin]!, bin++) {
    if (open === 0 && starts[bin]! > 0) runs.push({ from: bin, to: bin, parts: 0 });
    if (open + starts[bin]! > 0)
      Object.assign(runs.at(-1)!, { to: bin + 1, parts: runs.at(-1)!.parts + starts[bin]! });
  }
  return runs;
}

/** The box around most of the parts, if the rest lie beyond a gap that is wider than it is. */
function narrow(layers: readonly Layer[], bounds: Box3): Box3 | null {
  const [low, size] = [bounds.min.toArray(), bounds.getSize(new Vector3()).toArray()];
  const counts = [0, 1, 2].map(() => ({ starts: new Uint32Array(BINS), ends: new Uint32Array(BINS) }));
  const binOf = (point: Vector3, axis: number): number =>
    Math.min(Math.floor(((point.getComponent(axis) - low[axis]!) / (size[axis]! || 1)) * BINS), BINS - 1);
  let total = 0;
  forEachBox(layers, (box) => {
    if (!bounds.containsBox(box)) return;
    total++;
    for (let axis = 0; axis < 3; axis++) {
      counts[axis]!.starts[binOf(box.min, axis)]!++;
      counts[axis]!.ends[binOf(box.max, axis)]!++;
    }
  });
  for (const [axis, { starts, ends }] of counts.entries()) {
    const runs = runsOf(starts, ends);
    const gaps = runs.slice(1).map((run, index) => ({ at: run.from, bins: run.from - runs[index]!.to }));
    const [widest] = gaps.sort((a, b) => b.bins - a.bins);
    if (!widest) continue;
    const below = runs.reduce((sum, { from, parts }) => sum + (from < widest.at ? parts : 0), 0);
    if (Math.max(below, total - below) < total * MOST) continue;
    const core = new Box3();
    const keepsBelow = below > total / 2;
    forEachBox(
      layers,
      (box) => bounds.containsBox(box) && binOf(box.min, axis) < widest.at === keepsBelow && core.union(box),
    );
    if ((widest.bins * size[axis]!) / BINS > core.min.distanceTo(core.max)) return core;
  }
  return null;
}

/** Where the bulk of the layers is: an origin marker or a stray far from it would make it a speck. */
export function coreOf(layers: readonly Layer[]): { box: Box3; isAll: boolean } {
  const all = boundsOfLayers(layers);
  let box = all;
  for (let round = 0; round < MAX_ROUNDS && !box.isEmpty(); round++) {
    const narrower = narrow(layers, box.clone().expandByScalar(box.min.distanceTo(box.max) * 1e-9));
    if (!narrower) break;
    box = narrower;
  }
  return { box, isAll: box === all };
}

/** The elements that have a part further than `distance` from a box. */
export function outliersOf(layers: readonly Layer[], core: Box3, distance: number): Set<number> {
  const [near, outliers] = [core.clone().expandByScalar(distance), new Set<number>()];
  forEachBox(layers, (box, element) => near.intersectsBox(box) || outliers.add(element));
  return outliers;
}
