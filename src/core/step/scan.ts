import { EntityTable } from './entity-table.ts';
import {
  byteAt,
  CLOSE,
  COMMA,
  END,
  endOfComment,
  endOfString,
  EQUALS,
  EXCLAMATION,
  HASH,
  isDigit,
  isLetter,
  isLineBreak,
  isNameByte,
  MINUS,
  OPEN,
  QUOTE,
  SEMICOLON,
  skipTrivia,
  SLASH,
  STAR,
  toUpperCase,
  ZERO,
} from './lexing.ts';
import { MAX_LISTED_PROBLEMS } from './limits.ts';
import { KIND_BY_FIRST_BYTE, LIST_WITH_TEXT, Patterns, SIGNED_ATTRIBUTES } from './signatures.ts';
import { TypeNames } from './type-names.ts';

export interface ScanProblem {
  offset: number;
  id: number | null;
  message: string;
}

const PROGRESS_STEP = 4_000_000;
const MOST_DANGLING = 1_000_000;
/** No real statement is shorter on average, so the table rarely has to grow. Untouched pages cost nothing. */
const BYTES_PER_ENTITY = 36;

const table = (bytes: (byte: number) => boolean): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => (bytes(byte) ? 1 : 0));
const STRUCTURAL = table((byte) =>
  [HASH, QUOTE, OPEN, CLOSE, COMMA, SLASH, SEMICOLON, EQUALS].includes(byte),
);

const hasByteOrderMark = (bytes: Uint8Array): boolean =>
  bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;

/** The one pass over a file: where each entity stands, what it refers to, and what is damaged. */
export class Scan {
  readonly entities: EntityTable;
  readonly types: TypeNames;
  readonly patterns = new Patterns();
  /** Offsets of the statements outside the entities (`FILE_SCHEMA`, `DATA`, …), by keyword. */
  readonly keywords = new Map<string, number>();
  readonly problems: ScanProblem[] = [];
  problemCount = 0;
  /** The rows of instances written as `#1=(A()B());`. */
  readonly complexRows: number[] = [];

  /** By id: how often it is referred to, counting up to 2. Ids too large for it go in the list. */
  private readonly referenced: Uint8Array;
  private readonly largeReferences: number[] = [];
  private sortedLarge: Float64Array | undefined;
  private highestReference = 0;
  private attributeCount = 0;
  private signature = 0;
  private failure = '';
  /** So that many unclosed sections cost one search, not one each. */
  private mayEndSection = true;
  /** Where the next statement starts. */
  private next: number;

  constructor(private readonly bytes: Uint8Array) {
    this.types = new TypeNames(bytes);
    this.entities = new EntityTable(Math.ceil(bytes.length / BYTES_PER_ENTITY) + 16);
    this.referenced = new Uint8Array((bytes.length >> 3) + 4096);
    this.next = skipTrivia(bytes, hasByteOrderMark(bytes) ? 3 : 0);
  }

  /** Takes in the statements that start before an offset. */
  private advance(limit: number): void {
    const { bytes } = this;
    let at = this.next;
    while (at < limit) at = skipTrivia(bytes, bytes[at] === HASH ? this.entity(at) : this.keyword(at));
    this.next = at;
  }

  finish(onProgress?: (fraction: number) => void): this {
    const { length } = this.bytes;
    while (this.next < length) {
      this.advance(Math.min(this.next + PROGRESS_STEP, length));
      onProgress?.(this.next / length);
    }
    return this;
  }

  report(offset: number, id: number | null, message: string): void {
    if (this.problemCount++ < MAX_LISTED_PROBLEMS) this.problems.push({ offset, id, message });
  }

  /** The ids that something refers to and no entity has. */
  danglingIds(): Set<number> {
    const dangling = new Set<number>();
    const { referenced, highestReference, entities } = this;
    for (let id = 0; id <= highestReference && dangling.size < MOST_DANGLING; id++)
      if (entities.rowOf(id) < 0 && referenced[id] !== 0) dangling.add(id);
    for (const id of this.largeReferences)
      if (dangling.size < MOST_DANGLING && entities.rowOf(id) < 0) dangling.add(id);
    return dangling;
  }

  referenceCount(id: number): number {
    const count = this.referenced[id] ?? this.largeCount(id);
    return count > 1 ? Infinity : count;
  }

  /** Up to 2, by a binary search. */
  private largeCount(id: number): number {
    const sorted = (this.sortedLarge ??= new Float64Array(this.largeReferences).sort());
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle]! < id) low = middle + 1;
      else high = middle;
    }
    return sorted[low] !== id ? 0 : sorted[low + 1] === id ? 2 : 1;
  }

  private entity(start: number): number {
    const { bytes } = this;
    let at = start + 1;
    let id = 0;
    for (let byte = byteAt(bytes, at); ; byte = byteAt(bytes, ++at)) {
      if (isDigit(byte)) id = id * 10 + (byte - ZERO);
      else if (!isLineBreak(byte)) break;
    }
    const numbered = at > start + 1;
    at = skipTrivia(bytes, at);
    if (at >= bytes.length) return this.skip(start, null, 'The file ends in the middle of an entity.');
    if (!numbered || bytes[at] !== EQUALS)
      return this.skip(start, null, 'An entity must start with #, a number and =.');
    if (id > Number.MAX_SAFE_INTEGER)
      return this.skip(start, null, 'An id is too large: the limit is 2^53 − 1.');

    at = skipTrivia(bytes, at + 1);
    const isComplex = bytes[at] === OPEN;
    const type = this.types.codeAt(isComplex ? skipTrivia(bytes, at + 1) : at);
    const close = this.brackets(isComplex ? at : skipTrivia(bytes, this.types.end));
    if (close === END) {
      const next = this.skip(start, id, `#${id} ${this.failure}`);
      let end = next;
      while (bytes[end - 1]! <= 0x20) end--;
      this.entities.add(id, start, end, type, true);
      return next;
    }
    at = skipTrivia(bytes, close);
    const terminated = byteAt(bytes, at) === SEMICOLON;
    if (!terminated) this.report(start, id, `#${id} has no semicolon after its closing bracket.`);
    const end = terminated ? at + 1 : close;
    if (isComplex) this.complexRows.push(this.entities.count);
    else this.patterns.note(type, this.attributeCount, this.signature, id);
    this.entities.add(id, start, end, type, false);
    return terminated || this.startsStatement(at) ? end : this.nextStatement(at);
  }

  /** Walks a bracketed list. Returns the offset after it, or END with the reason in `failure`. */
  private brackets(start: number): number {
    const { bytes, referenced } = this;
    const { length } = bytes;
    if (start < length && bytes[start] !== OPEN) return this.fail('has no opening bracket after its name.');
    let depth = 0;
    let commas = 0;
    let signature = this.kindAt(start + 1);
    for (let at = start; at < length; at++) {
      let byte = bytes[at]!;
      while (STRUCTURAL[byte] === 0 && at + 1 < length) byte = bytes[++at]!;
      if (STRUCTURAL[byte] === 0) break;
      if (byte === COMMA) {
        if (depth === 1 && ++commas < SIGNED_ATTRIBUTES) signature |= this.kindAt(at + 1) << (3 * commas);
      } else if (byte === HASH) {
        const hash = at;
        let id = 0;
        for (; at + 1 < length; at++) {
          const digit = bytes[at + 1]! - ZERO;
          if (digit >= 0 && digit <= 9) id = id * 10 + digit;
          else if (!isLineBreak(digit + ZERO)) break;
        }
        // Without digits it is no reference, but the middle of something like -1.#IND.
        if (at === hash) return this.fail('has a # that starts no id, as in a value that is not a number.');
        if (id >= referenced.length) this.largeReferences.push(id);
        else if (referenced[id]! < 2 && referenced[id]!++ === 0 && id > this.highestReference)
          this.highestReference = id;
      } else if (byte === OPEN) depth++;
      else if (byte === CLOSE) {
        if (--depth > 0) continue;
        const empty = commas === 0 && skipTrivia(bytes, start + 1) === at;
        this.attributeCount = empty ? 0 : commas + 1;
        this.signature = signature;
        return at + 1;
      } else if (byte === QUOTE) {
        if (
          depth > 1 &&
          commas < SIGNED_ATTRIBUTES &&
          ((signature >> (3 * commas)) & 7) === LIST_WITH_TEXT - 1
        )
          signature += 1 << (3 * commas);
        at = endOfString(bytes, at) - 1;
        if (at < 0) return this.fail('has a quote that is never closed.');
      } else if (byte === SLASH) {
        if (byteAt(bytes, at + 1) !== STAR) continue;
        at = endOfComment(bytes, at) - 1;
        if (at < 0) return this.fail('has a comment that is never closed.');
      } else return this.fail('has a bracket that is never closed.');
    }
    return this.fail('is cut short: the file ends in the middle of it.');
  }

  private kindAt(start: number): number {
    const { bytes } = this;
    let byte = byteAt(bytes, start);
    if (byte <= 0x20 || byte === SLASH) byte = byteAt(bytes, skipTrivia(bytes, start));
    return KIND_BY_FIRST_BYTE[byte & 0xff]!;
  }

  private fail(reason: string): number {
    this.failure = reason;
    return END;
  }

  private keywordAt(start: number): string {
    let word = '';
    for (let at = start; at < start + 64; at++) {
      const byte = byteAt(this.bytes, at);
      if (isNameByte(byte) || byte === MINUS || (byte === EXCLAMATION && at === start))
        word += String.fromCharCode(toUpperCase(byte));
      else break;
    }
    return word;
  }

  private keyword(start: number): number {
    const { bytes } = this;
    if (bytes[start] === SLASH && byteAt(bytes, start + 1) === STAR) {
      return this.skip(start, null, 'A comment is never closed.');
    }
    if (!isLetter(bytes[start]!) && bytes[start] !== EXCLAMATION)
      return this.skip(start, null, 'There is text here that is not part of an entity.');
    const word = this.keywordAt(start);
    if (/^(SIGNATURE|ANCHOR|REFERENCE)$/.test(word)) return this.passSection(start, word);
    let at = skipTrivia(bytes, start + word.length);
    if (this.keywords.size < 64 && !this.keywords.has(word)) this.keywords.set(word, start);
    if (byteAt(bytes, at) === OPEN) {
      if (this.entities.count > 0 && word !== 'DATA')
        return this.skip(start, null, `${word} has no #id before it.`);
      const close = this.brackets(at);
      if (close === END) return this.skip(start, null, `${word} ${this.failure}`);
      at = skipTrivia(bytes, close);
    }
    if (byteAt(bytes, at) === SEMICOLON) return at + 1;
    const isSection = /^((END-)?ISO-10303-21|HEADER|DATA|ENDSEC|FILE_\w+)$/.test(word);
    return this.skip(
      start,
      null,
      isSection ? `${word} has no semicolon.` : 'There is text here that is not part of an entity.',
    );
  }

  /** The third edition's sections hold no entities, and have grammars of their own. */
  private passSection(start: number, word: string): number {
    const { bytes } = this;
    for (let at = start; this.mayEndSection && at < bytes.length; at++) {
      if (toUpperCase(bytes[at]!) !== 0x45 || this.keywordAt(at) !== 'ENDSEC') continue;
      const end = skipTrivia(bytes, at + 6);
      if (bytes[end] === SEMICOLON) return end + 1;
    }
    this.mayEndSection = false;
    return this.skip(start, null, `The ${word} section has no ENDSEC.`);
  }

  private skip(start: number, id: number | null, message: string): number {
    this.report(start, id, message);
    return this.nextStatement(start + 1);
  }

  private nextStatement(start: number): number {
    let at = start;
    while (at < this.bytes.length && !this.startsStatement(at)) at++;
    return at;
  }

  /** A guess, used only to find a footing after damage. */
  private startsStatement(start: number): boolean {
    const { bytes } = this;
    if (byteAt(bytes, start) !== HASH) {
      const before = bytes[start - 1]!;
      const startsWord = (before <= 0x20 || before === SEMICOLON) && isLetter(byteAt(bytes, start));
      return startsWord && /^(ENDSEC|END-ISO-10303-21|FILE_SCHEMA)$/.test(this.keywordAt(start));
    }
    let at = start + 1;
    while (isDigit(byteAt(bytes, at))) at++;
    const numbered = at > start + 1;
    while (byteAt(bytes, at) === 0x20 || byteAt(bytes, at) === 0x09) at++;
    return numbered && byteAt(bytes, at) === EQUALS;
  }
}
