import type { Tree } from '../document/overview.ts';

export function rowOf(tree: Tree, id: number): number | undefined {
  const row = tree.ids.indexOf(id);
  return row < 0 ? undefined : row;
}

/** An element and all that it contains. */
export function subtreeOf(tree: Tree, id: number): Set<number> {
  const row = rowOf(tree, id);
  return new Set(row === undefined ? [id] : tree.ids.subarray(row, tree.ends[row]));
}

const VOID_TYPE = /^Ifc(Opening\w+|Space|SpatialZone|ExternalSpatialElement|VoidingFeature)$/;

/** Volumes that are not things: they are drawn only while selected. */
export function voidsOf({ ids, types }: Tree): Set<number> {
  const voidTypes = [...new Set(types)].filter((type) => VOID_TYPE.test(type));
  return new Set(voidTypes.length > 0 ? ids.filter((_, row) => voidTypes.includes(types[row]!)) : []);
}

export interface Hit {
  /** Which of the trees searched. */
  tree: number;
  row: number;
}

/**
 * The rows whose name, type, GlobalId or #id holds every word. Those named with the whole phrase come first, and an
 * opening comes after the door that it is named for.
 */
export function searchRows(trees: readonly Tree[], query: string): Hit[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const phrase = words.join(' ');
  const ranks: Hit[][] = [[], [], [], [], [], []];
  for (const [tree, { ids, names, types, globalIds }] of trees.entries()) {
    const matches = (row: number, word: string): boolean =>
      /^#\d+$/.test(word)
        ? `#${ids[row]}` === word
        : String(ids[row]) === word ||
          `${names[row]} ${types[row]}`.toLowerCase().includes(word) ||
          (word.length > 7 && globalIds[row]!.toLowerCase().includes(word));
    for (let row = 0; row < ids.length; row++) {
      if (!words.every((word) => matches(row, word))) continue;
      const name = names[row]!.toLowerCase();
      const closeness = name === phrase ? 0 : name.includes(phrase) ? 1 : 2;
      ranks[closeness + (types[row]!.startsWith('IfcOpening') && !phrase.includes('opening') ? 3 : 0)]!.push({
        tree,
        row,
      });
    }
  }
  return ranks.flat();
}

export function visibleRows({ ends }: Tree, isOpen: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < ends.length; row = isOpen(row) ? row + 1 : ends[row]!) rows.push(row);
  return rows;
}
