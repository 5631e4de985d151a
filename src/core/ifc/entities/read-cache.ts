import { StepFile } from '../../step/file.ts';
import { PatchedSource } from '../../step/patch.ts';
import type { StepSource } from '../../step/source.ts';

const PAGE_BITS = 10;

/** A Map by entity id, whose values are never undefined. With a hundred thousand of them, it is several times cheaper. */
export class EntityMap<T> implements ReadonlyMap<number, T> {
  private readonly file: StepFile | null;
  /** By row. The entities of one type are neighbours, so that few pages are needed. */
  private readonly slots: Uint32Array | null;
  private readonly pages: (T | undefined)[][] = [];
  private readonly others = new Map<number, T>();
  private ids: number[] = [];
  private under: EntityMap<T> | undefined;

  /** One that is not `listed` saves the memory of its keys, and only answers `get` and `has`. */
  constructor(
    source: StepSource,
    private readonly listed = true,
  ) {
    let root = source;
    while (root instanceof PatchedSource) root = root.base;
    this.file = root instanceof StepFile ? root : null;
    this.slots = this.file && this.file.byType.places;
    if (this.slots) this.pages.length = (this.slots.length >> PAGE_BITS) + 1;
  }

  /** The same keys, with other values for a few of them. Neither map may change afterwards. */
  replacing(source: StepSource, changes: Iterable<[number, T]>): EntityMap<T> {
    const map = new EntityMap<T>(source);
    for (const [id, value] of changes) map.others.set(id, value);
    [map.ids, map.under] = [this.ids, this];
    return map;
  }

  get(id: number): T | undefined {
    if (this.under) return this.others.get(id) ?? this.under.get(id);
    const slot = this.slotOf(id);
    return slot < 0 ? this.others.get(id) : this.pages[slot >> PAGE_BITS]?.[slot & ((1 << PAGE_BITS) - 1)];
  }

  set(id: number, value: T): void {
    if (this.listed && !this.has(id)) this.ids.push(id);
    const slot = this.slotOf(id);
    if (slot < 0) this.others.set(id, value);
    else {
      const page = (this.pages[slot >> PAGE_BITS] ??= Array<T | undefined>(1 << PAGE_BITS).fill(undefined));
      page[slot & ((1 << PAGE_BITS) - 1)] = value;
    }
  }

  has(id: number): boolean {
    return this.get(id) !== undefined;
  }

  get size(): number {
    return this.ids.length;
  }

  keys(): MapIterator<number> {
    return this.ids.values();
  }

  values(): MapIterator<T> {
    return this.ids.map((id) => this.get(id)!).values();
  }

  entries(): MapIterator<[number, T]> {
    return this.ids.map((id): [number, T] => [id, this.get(id)!]).values();
  }

  [Symbol.iterator](): MapIterator<[number, T]> {
    return this.entries();
  }

  forEach(visit: (value: T, id: number, map: ReadonlyMap<number, T>) => void): void {
    for (const id of this.ids) visit(this.get(id)!, id, this);
  }

  private slotOf(id: number): number {
    const row = this.file ? this.file.table.rowOf(id) : -1;
    return row < 0 ? -1 : this.slots![row]!;
  }
}
