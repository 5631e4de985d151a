/** A name without its case, spaces and punctuation. */
export const squashed = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

/** How many letters must be added, dropped or changed. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const letter of from) {
    const next = [row[0]! + 1];
    for (let at = 0; at < to.length; at++)
      next.push(Math.min(next[at]! + 1, row[at + 1]! + 1, row[at]! + Number(letter !== to[at])));
    row = next;
  }
  return row[to.length]!;
}

/** The name that was meant, but for case, punctuation and a slip or two. A short name allows none: ScaleY is not Scale. */
export function spellingOf(written: string, names: readonly string[]): string | null {
  const own = squashed(written.slice(0, 60));
  return (
    names.find((name) => distance(own, squashed(name)) <= (name.length > 8 ? 2 : name.length > 6 ? 1 : 0)) ??
    null
  );
}
