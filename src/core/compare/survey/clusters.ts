/** Sets of things that can be merged, unless they are known to lie apart. */
export class Clusters<T> {
  private readonly sets: Map<T, T[]>;

  constructor(
    items: readonly T[],
    private readonly apart: readonly (readonly [T, T])[] = [],
  ) {
    this.sets = new Map(items.map((item) => [item, [item]]));
  }

  of(item: T): T[] {
    return this.sets.get(item)!;
  }

  get all(): T[][] {
    return [...new Set(this.sets.values())];
  }

  /** Whether they are now in one set. */
  merge(first: T, second: T): boolean {
    const [ours, theirs] = [this.of(first), this.of(second)];
    if (ours === theirs) return true;
    const isBetween = (a: T, b: T): boolean => this.of(a) === ours && this.of(b) === theirs;
    if (this.apart.some(([a, b]) => isBetween(a, b) || isBetween(b, a))) return false;
    const [larger, smaller] = ours.length < theirs.length ? [theirs, ours] : [ours, theirs];
    for (const item of smaller) this.sets.set(item, larger).get(item)!.push(item);
    return true;
  }

  copy(): Clusters<T> {
    const copy = new Clusters([...this.sets.keys()], this.apart);
    for (const [item, [first]] of this.sets) copy.merge(item, first!);
    return copy;
  }
}
