import type { Gap } from '../gap.ts';

/** Something that two models share, and what it says of how they lie. */
export interface Evidence {
  kind: 'elements' | 'grids' | 'marker' | 'storeys' | 'shapes' | 'frames';
  /** "the 6 grid axes that both have" */
  subject: string;
  /** Null if it says that they line up. */
  gap: Gap | null;
  /** It covers so much of a model that its other shapes cannot speak against it. */
  isDecisive?: boolean;
}

/** Disciplines draw what they share separately, so it agrees less closely than copies of one element do. */
export const DRAWN_TWICE_METRES = 0.005;

/** The greatest number of items that agree with one of them, and that one. */
export function mostCommon<T>(
  items: readonly T[],
  agree: (a: T, b: T) => boolean,
): { item: T; count: number } | null {
  const counted = items.map((item) => ({ item, count: items.filter((other) => agree(item, other)).length }));
  return counted.sort((a, b) => b.count - a.count)[0] ?? null;
}

export const evenSample = <T>(items: readonly T[], most: number): T[] =>
  items.filter((_, index) => index % Math.ceil(items.length / most) === 0);
