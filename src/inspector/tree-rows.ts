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

/** Volumes that are not things: they are drawn only while selected. */
export function voidsOf({ ids, types }: Tree): Set<number> {
  const isVoid = /^Ifc(Opening\w+|Space|SpatialZone|ExternalSpatialElement|VoidingFeature)$/;
  const voidTypes = [...new Set(types)].filter((type) => isVoid.test(type));
  return new Set(voidTypes.length > 0 ? ids.filter((_, row) => voidTypes.includes(types[row]!)) : []);
}

/** The rows whose name, type, GlobalId or #id holds every word, those named with the whole phrase first. */
export function searchRows({ ids, names, types, globalIds }: Tree, query: string): number[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (row: number, word: string): boolean =>
    /^#\d+$/.test(word)
      ? `#${ids[row]}` === word
      : String(ids[row]) === word ||
        `${names[row]} ${types[row]}`.toLowerCase().includes(word) ||
        (word.length > 7 && globalIds[row]!.toLowerCase().includes(word));
  const rows = names.flatMap((_, row) => (words.every((word) => matches(row, word)) ? [row] : []));
  const phrase = words.join(' ');
  const isNamed = (row: number): boolean => names[row]!.toLowerCase().includes(phrase);
  return [...rows.filter(isNamed), ...rows.filter((row) => !isNamed(row))];
}

export function visibleRows({ ends }: Tree, isOpen: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < ends.length; row = isOpen(row) ? row + 1 : ends[row]!) rows.push(row);
  return rows;
}
