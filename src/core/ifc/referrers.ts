import { StepFile } from '../step/file.ts';
import type { PatchedSource } from '../step/patch.ts';
import { forEachReference } from '../step/references.ts';
import type { StepSource } from '../step/source.ts';

/** These refer to nothing, or to nothing that a position depends on, and are much of a file. */
const PASSED_OVER =
  /^IFC(CARTESIANPOINT(LIST.D)?$|DIRECTION$|PROPERTY|QUANTITY|ELEMENTQUANTITY|REL(?!VOIDSELEMENT$|AGGREGATES$))/;

type Referrers = (id: number) => number[];

/** One linked list for each row, in typed columns: a large file has millions of references. */
function indexFile(file: StepFile): Referrers {
  const { table } = file;
  const isPassedOver = file.typeNames().map((name) => PASSED_OVER.test(name));
  const firsts = new Uint32Array(table.count);
  // Pairs of the referring row and the next pair. Pair 0 ends a list.
  let links = new Uint32Array(table.count * 2 + 4);
  let size = 2;
  let row = 0;
  const link = (to: number): void => {
    const target = table.rowOf(to);
    if (target < 0) return;
    if (size === links.length) {
      const full = links;
      (links = new Uint32Array(size * 2)).set(full);
    }
    links[size] = row;
    links[size + 1] = firsts[target]!;
    firsts[target] = size;
    size += 2;
  };
  for (row = table.count - 1; row >= 0; row--) {
    if (isPassedOver[table.types[row]!]) continue;
    const id = table.ids[row]!;
    if (table.rowOf(id) === row) forEachReference(file.statement(id), link);
  }
  return (id) => {
    const referrers: number[] = [];
    for (let at = firsts[table.rowOf(id)] ?? 0; at !== 0; at = links[at + 1]!)
      referrers.push(table.ids[links[at]!]!);
    return referrers;
  };
}

function indexPatches({ base, patches }: PatchedSource): Referrers {
  const added = new Map<number, number[]>();
  for (const { id, type, bytes } of patches.values()) {
    if (PASSED_OVER.test(type)) continue;
    forEachReference(bytes, (to) => added.get(to)?.push(id) ?? added.set(to, [id]));
  }
  return (id) => [...referrersIn(base, id).filter((other) => !patches.has(other)), ...(added.get(id) ?? [])];
}

const indexes = new WeakMap<StepSource, Referrers>();

/**
 * The entities that refer to one, once for each reference. Of relationships, only voids and aggregates count.
 * The first call goes through the whole file. The source must not be patched further afterwards.
 */
export function referrersIn(source: StepSource, id: number): number[] {
  let index = indexes.get(source);
  if (!index) {
    index = source instanceof StepFile ? indexFile(source) : indexPatches(source as PatchedSource);
    indexes.set(source, index);
  }
  return index(id);
}

/** The entities and all that refer to them, however indirectly. It stops early once it has more than `most`. */
export function withReferrers(source: StepSource, ids: Iterable<number>, most = Infinity): Set<number> {
  const reached = new Set(ids);
  for (const id of reached) {
    if (reached.size > most) break;
    for (const referrer of referrersIn(source, id)) reached.add(referrer);
  }
  return reached;
}
