import { plainStatement, type Inheritance } from './complex.ts';
import type { ByType, EntityTable } from './entity-table.ts';
import { StepSyntaxError } from './errors.ts';
import { LineCounter } from './lines.ts';
import { nonNumberIn } from './numbers.ts';
import { parseAttributes, type Extent } from './parse.ts';
import { concatenate } from './concatenate.ts';
import { forEachReference } from './references.ts';
import { Scan } from './scan.ts';
import type { Pattern } from './signatures.ts';
import type { StepSource } from './source.ts';
import { decodeText } from './strings.ts';
import type { StepValue } from './values.ts';

export interface Damage {
  id: number | null;
  line: number;
  message: string;
}

/** An indexed ISO 10303-21 file, or bare lines of one. Entities are parsed on demand. */
export class StepFile implements StepSource {
  readonly table: EntityTable;
  private readonly scan: Scan;
  private readonly lines: LineCounter;
  private readonly idsByType = new Map<string, number[]>();
  /** The complex instances, written as plain ones. */
  private plain: StepFile | undefined;
  private sorted: ByType | undefined;
  /** By row. */
  private referenceCounts: Uint32Array | undefined;

  constructor(
    readonly bytes: Uint8Array,
    onProgress?: (fraction: number) => void,
  ) {
    const scan = (this.scan = new Scan(bytes).finish(onProgress));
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

  /** From here on, complex instances read as plain ones of their most specific type. Call it before anything else. */
  resolveComplex(inheritance: Inheritance): void {
    const { scan, table } = this;
    const rows = scan.complexRows.filter((row) => table.rowOf(table.ids[row]!) === row);
    if (rows.length === 0) return;
    const statements = rows.flatMap((row) => {
      const id = table.ids[row]!;
      try {
        return [plainStatement(id, this.statement(id), inheritance)];
      } catch (error) {
        if (!(error instanceof StepSyntaxError)) throw error;
        scan.report(
          table.starts[row]!,
          id,
          `#${id} is a complex instance that cannot be read: ${error.message}.`,
        );
        table.damaged[row] = 1;
        return [];
      }
    });
    const plain = (this.plain = new StepFile(concatenate(statements)));
    const codes = plain.typeNames().map((name) => scan.types.codeOf(name));
    for (let row = 0; row < plain.table.count; row++)
      table.types[table.rowOf(plain.table.ids[row]!)] = codes[plain.table.types[row]!]!;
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

  patterns(): Pattern<string>[] {
    const own = this.scan.patterns
      .all()
      .map((pattern) => ({ ...pattern, type: this.typeNames()[pattern.type]! }));
    return [...own, ...(this.plain?.patterns() ?? [])];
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

  get byType(): ByType {
    return (this.sorted ??= this.table.sortByType(this.typeNames().length));
  }

  idsOfType(type: string): readonly number[] {
    let ids = this.idsByType.get(type);
    if (ids) return ids;
    const code = this.typeNames().indexOf(type);
    if (code < 0) return [];
    const { rows, firsts } = this.byType;
    const { table } = this;
    ids = Array<number>(firsts[code + 1]! - firsts[code]!).fill(0);
    let count = 0;
    for (let at = firsts[code]!; at < firsts[code + 1]!; at++) {
      const id = table.ids[rows[at]!]!;
      // As small integers, ids need no box in the objects that hold them.
      if (table.rowOf(id) === rows[at]) ids[count++] = id < 2 ** 30 ? id | 0 : id;
    }
    ids.length = count;
    this.idsByType.set(type, ids);
    return ids;
  }

  isDamaged(id: number): boolean {
    return this.table.damaged[this.table.rowOf(id)] === 1;
  }

  attributes(id: number): StepValue[] {
    const row = this.rowOf(id);
    try {
      if (this.table.damaged[row] === 1) throw new StepSyntaxError('its line is damaged');
      return this.plain?.typeOf(id)
        ? this.plain.attributes(id)
        : parseAttributes(this.bytes, this.table.starts[row]!);
    } catch (error) {
      const word = error instanceof StepSyntaxError && nonNumberIn(decodeText(this.statement(id)));
      throw word ? new StepSyntaxError(`“${word}” is not a number`) : error;
    }
  }

  extent(id: number): Extent {
    const row = this.rowOf(id);
    return { start: this.table.starts[row]!, end: this.table.ends[row]! };
  }

  statement(id: number): Uint8Array {
    if (this.plain?.typeOf(id)) return this.plain.statement(id);
    const { start, end } = this.extent(id);
    return this.bytes.subarray(start, end);
  }

  referenceCount(id: number): number {
    return this.scan.referenceCount(id);
  }

  exactReferenceCount(id: number): number {
    const count = this.referenceCount(id);
    if (count < Infinity) return count;
    const { table } = this;
    if (!this.referenceCounts) {
      const counts = (this.referenceCounts = new Uint32Array(table.count));
      const tally = (target: number): void => {
        const row = table.rowOf(target);
        if (row >= 0) counts[row]!++;
      };
      for (let row = 0; row < table.count; row++)
        forEachReference(this.bytes.subarray(table.starts[row], table.ends[row]), tally);
    }
    return this.referenceCounts[table.rowOf(id)] ?? count;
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
}
