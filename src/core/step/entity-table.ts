type Column = Float64Array | Uint32Array | Uint16Array | Uint8Array;

function grown<T extends Column>(column: T, size: number): T {
  const larger = new (column.constructor as new (size: number) => T)(size);
  larger.set(column);
  return larger;
}

/** The rows sorted by type, and within a type in file order. */
export interface ByType {
  rows: Uint32Array;
  /** By row: where it is in `rows`. */
  places: Uint32Array;
  /** By type: where its rows start in `rows`. */
  firsts: Uint32Array;
}

/** One row an entity, in file order, as typed columns: millions of rows must stay cheap. */
export class EntityTable {
  count = 0;
  maxId = 0;
  /** Widened only if an id needs it. */
  ids: Uint32Array | Float64Array;
  starts: Uint32Array;
  ends: Uint32Array;
  types: Uint16Array;
  /** 1 for a statement that could not be scanned to its end. */
  damaged: Uint8Array;
  /** Row + 1 by id, where ids are dense. Otherwise it is a hash table of the same. */
  private slots = new Int32Array(0);
  private dense = true;

  constructor(capacity: number) {
    this.ids = new Uint32Array(capacity);
    this.starts = new Uint32Array(capacity);
    this.ends = new Uint32Array(capacity);
    this.types = new Uint16Array(capacity);
    this.damaged = new Uint8Array(capacity);
  }

  add(id: number, start: number, end: number, type: number, damaged: boolean): void {
    const row = this.count++;
    if (row === this.ids.length) {
      const size = row * 2;
      this.ids = grown(this.ids, size);
      this.starts = grown(this.starts, size);
      this.ends = grown(this.ends, size);
      this.types = grown(this.types, size);
      this.damaged = grown(this.damaged, size);
    }
    if (id > 0xffffffff && this.ids instanceof Uint32Array) this.ids = new Float64Array(this.ids);
    this.ids[row] = id;
    this.starts[row] = start;
    this.ends[row] = end;
    this.types[row] = type;
    if (damaged) this.damaged[row] = 1;
    if (id > this.maxId) this.maxId = id;
  }

  /** Makes `rowOf` work. Returns the rows whose id an earlier row has taken. */
  indexIds(): number[] {
    this.dense = this.maxId < this.count * 8 + 1024;
    this.slots = new Int32Array(this.dense ? this.maxId + 1 : 2 ** Math.ceil(Math.log2(this.count * 2 + 2)));
    const duplicates: number[] = [];
    for (let row = 0; row < this.count; row++) {
      const slot = this.slotOf(this.ids[row]!);
      if (this.slots[slot] === 0) this.slots[slot] = row + 1;
      else duplicates.push(row);
    }
    return duplicates;
  }

  sortByType(typeCount: number): ByType {
    const { types, count } = this;
    const firsts = new Uint32Array(typeCount + 1);
    const [rows, places] = [new Uint32Array(count), new Uint32Array(count)];
    for (let row = 0; row < count; row++) places[row] = firsts[types[row]! + 1]!++;
    for (let code = 1; code < firsts.length; code++) firsts[code]! += firsts[code - 1]!;
    for (let row = 0; row < count; row++) rows[(places[row]! += firsts[types[row]!]!)] = row;
    return { rows, places, firsts };
  }

  /** −1 if no entity has this id. */
  rowOf(id: number): number {
    return id > this.maxId || id < 0 ? -1 : (this.slots[this.slotOf(id)] ?? 0) - 1;
  }

  private slotOf(id: number): number {
    if (this.dense) return id;
    const mask = this.slots.length - 1;
    const mixed = Math.imul((id >>> 0) ^ Math.imul(id / 2 ** 32, 0x85ebca6b), 0x9e3779b1);
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    while (this.slots[slot] !== 0 && this.ids[this.slots[slot]! - 1] !== id) slot = (slot + 1) & mask;
    return slot;
  }
}
