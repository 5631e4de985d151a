import { groupBy } from '../../ifc/group-by.ts';
import type { Body } from './body.ts';

/** In metres: boxes nearer than this hang together. */
export const HANGS_TOGETHER = 0.25;

/** Bodies that hang together, as sets that stand free of each other. The one with most bulk comes first. */
export function islandsOf(bodies: readonly Body[]): Body[][] {
  const sorted = bodies.toSorted((a, b) => a.box.min.x - b.box.min.x);
  const parents = Int32Array.from(sorted.keys());
  const rootOf = (start: number): number => {
    let at = start;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]!]!;
    return at;
  };
  const bounds = Float64Array.from(
    sorted.flatMap(({ box: { min, max } }) => [
      min.x,
      min.y,
      min.z,
      max.x + HANGS_TOGETHER,
      max.y + HANGS_TOGETHER,
      max.z + HANGS_TOGETHER,
    ]),
  );
  for (let index = 0; index < sorted.length; index++) {
    const at = index * 6;
    for (
      let other = index + 1, to = at + 6;
      other < sorted.length && bounds[to]! <= bounds[at + 3]!;
      other++, to += 6
    ) {
      if (bounds[to + 1]! > bounds[at + 4]! || bounds[at + 1]! > bounds[to + 4]!) continue;
      if (bounds[to + 2]! > bounds[at + 5]! || bounds[at + 2]! > bounds[to + 5]!) continue;
      const [own, theirs] = [rootOf(index), rootOf(other)];
      if (own !== theirs && sorted[index]!.gapTo(sorted[other]!) <= HANGS_TOGETHER) parents[theirs] = own;
    }
  }
  return [...groupBy(sorted.keys(), rootOf).values()]
    .map((indexes) => indexes.map((index) => sorted[index]!))
    .map((island) => ({ island, bulk: bulkOf(island) }))
    .sort((a, b) => b.bulk - a.bulk)
    .map(({ island }) => island);
}

/** Between counting bodies and adding their areas, so that neither one floor nor a box of screws decides. */
export const bulkOf = (bodies: readonly Body[]): number =>
  bodies.reduce((sum, { sides }) => sum + Math.min(10, Math.sqrt(sides[1] * sides[2])), 0);
