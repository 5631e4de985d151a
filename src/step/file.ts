import type { EntityTable } from './entity-table.ts';
import { StepSyntaxError } from './errors.ts';
import { LineCounter } from './lines.ts';
import { parseAttributes, type Extent } from './parse.ts';
import { Scan } from './scan.ts';
import type { Pattern } from './signatures.ts';
import type { StepSource } from './source.ts';
import type { StepValue } from './values.ts';

export interface Damage {
  id: number | null;
  line: number;
  message: string;
}

const hasByteOrderMark = (bytes: Uint8Array): boolean =>
  bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/** An indexed ISO 10303-21 file, or bare lines of one. Entities are parsed on demand. */
export class StepFile implements StepSource {
  readonly table: EntityTable;
  private readonly scan: Scan;
  private readonly lines: LineCounter;
  private readonly idsByType = new Map<string, number[]>();
  private rowsByType: { rows: Uint32Array; firsts: Uint32Array } | undefined;

  constructor(
    readonly bytes: Uint8Array,
    onProgress?: (fraction: number) => void,
  ) {
    const scan = (this.scan = new Scan(bytes, hasByteOrderMark(bytes) ? 3 : 0, onProgress));
    const table = (this.table = scan.entities);
    this.lines = new LineCounter(bytes);
    for (const row of table.indexIds()) {
      const id = table.ids[row]!;
      scan.report(
        table.starts[row]!,
        id,
        `#${id} is defined again. The definition on line ${this.lineOf(id)} is the one in use.`,
      );
    }
    const last = scan.problems.at(-1)?.message ?? '';
    if (this.hasEnvelope && !scan.keywords.has('END-ISO-10303-21') && !last.includes('file ends')) {
      scan.report(bytes.length - 1, null, 'The file is cut short: it ends before END-ISO-10303-21.');
    }
  }

  /** False for bare lines. */
  get hasEnvelope(): boolean {
    return this.scan.keywords.has('ISO-10303-21');
  }

  get maxId(): number {
    return this.table.maxId;
  }

  /** How many places are damaged, including any past those that `damage` lists. */
  get damageCount(): number {
    return this.scan.problemCount;
  }

  damage(): Damage[] {
    return this.scan.problems.map(({ id, offset, message }) => ({
      id,
      line: this.lines.lineAt(offset),
      message,
    }));
  }

  patterns(): Pattern[] {
    return this.scan.patterns.all();
  }

  danglingIds(): Set<number> {
    return this.scan.danglingIds();
  }

  /** The attributes of a header entry such as FILE_SCHEMA; null if it is missing or damaged. */
  header(keyword: string): StepValue[] | null {
    const start = this.scan.keywords.get(keyword);
    try {
      return start === undefined ? null : parseAttributes(this.bytes, start);
    } catch (error) {
      if (error instanceof StepSyntaxError) return null;
      throw error;
    }
  }

  typeNames(): readonly string[] {
    return this.scan.types.names;
  }

  typeOf(id: number): string | undefined {
    const row = this.table.rowOf(id);
    return row < 0 ? undefined : this.scan.types.names[this.table.types[row]!];
  }

  idsOfType(type: string): readonly number[] {
    let ids = this.idsByType.get(type);
    if (ids) return ids;
    const code = this.typeNames().indexOf(type);
    if (code < 0) return [];
    const { rows, firsts } = (this.rowsByType ??= this.sortRowsByType());
    ids = [];
    for (const row of rows.subarray(firsts[code], firsts[code + 1])) {
      const id = this.table.ids[row]!;
      if (this.table.rowOf(id) === row) ids.push(id);
    }
    this.idsByType.set(type, ids);
    return ids;
  }

  isDamaged(id: number): boolean {
    return this.table.damaged[this.table.rowOf(id)] === 1;
  }

  attributes(id: number): StepValue[] {
    const row = this.rowOf(id);
    if (this.table.damaged[row] === 1) throw new StepSyntaxError('its line is damaged');
    return parseAttributes(this.bytes, this.table.starts[row]!);
  }

  extent(id: number): Extent {
    const row = this.rowOf(id);
    return { start: this.table.starts[row]!, end: this.table.ends[row]! };
  }

  statement(id: number): Uint8Array {
    const { start, end } = this.extent(id);
    return this.bytes.subarray(start, end);
  }

  referenceCount(id: number): number {
    return this.scan.referenceCount(id);
  }

  lineOf(id: number): number | null {
    const row = this.table.rowOf(id);
    return row < 0 ? null : this.lines.lineAt(this.table.starts[row]!);
  }

  private rowOf(id: number): number {
    const row = this.table.rowOf(id);
    if (row < 0) throw new RangeError(`There is no entity #${id}.`);
    return row;
  }

  private sortRowsByType(): { rows: Uint32Array; firsts: Uint32Array } {
    const { types, count } = this.table;
    const firsts = new Uint32Array(this.typeNames().length + 1);
    for (let row = 0; row < count; row++) firsts[types[row]! + 1]!++;
    for (let code = 1; code < firsts.length; code++) firsts[code]! += firsts[code - 1]!;
    const next = firsts.slice();
    const rows = new Uint32Array(count);
    for (let row = 0; row < count; row++) rows[next[types[row]!]!++] = row;
    return { rows, firsts };
  }
}
