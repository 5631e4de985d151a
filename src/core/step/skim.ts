import { StepFile } from './file.ts';
import {
  CLOSE,
  COMMA,
  DOLLAR,
  DOT,
  endOfString,
  EQUALS,
  HASH,
  isDigit,
  isNameByte,
  MINUS,
  OPEN,
  QUOTE,
  SPACE,
  STAR,
  ZERO,
} from './lexing.ts';
import type { StepSource } from './source.ts';
import { textBetween } from './strings.ts';

const MOST_ATTRIBUTES = 32;
const LONGEST_NUMBER = 40;

/**
 * Takes a few attributes from an entity without building them all, for the kinds that a file has one of for each
 * element. It knows only plain spellings: where `read` says no, the parser must read the entity, or say what is wrong.
 */
export class Skimmer {
  private bytes: Uint8Array = new Uint8Array(0);
  private readonly starts = new Uint32Array(MOST_ATTRIBUTES);

  constructor(private readonly source: StepSource) {}

  /** Whether the entity is plainly written, with at least this many attributes. The other methods then read it. */
  read(id: number, least: number): boolean {
    const { source, starts } = this;
    let at = 0;
    if (source instanceof StepFile) {
      const row = source.table.rowOf(id);
      if (row < 0 || source.table.damaged[row] === 1) return false;
      this.bytes = source.bytes;
      at = source.table.starts[row]!;
    } else if (source.typeOf(id) === undefined) return false;
    else this.bytes = source.statement(id);
    const { bytes } = this;
    while (isDigit(bytes[++at]!));
    if (bytes[(at = this.pastSpaces(at))] !== EQUALS) return false;
    const name = (at = this.pastSpaces(at + 1));
    while (isNameByte(bytes[at]!)) at++;
    if (at === name || bytes[(at = this.pastSpaces(at))] !== OPEN) return false;
    for (let count = 0; count < MOST_ATTRIBUTES;) {
      starts[count++] = at = this.pastSpaces(at + 1);
      if ((at = this.pastValue(at)) < 0) return false;
      if (bytes[(at = this.pastSpaces(at))] !== COMMA) return bytes[at] === CLOSE && count >= least;
    }
    return false;
  }

  /** Null if it is omitted, and −1, which no entity has, if it is no reference. */
  reference(index: number): number | null {
    const start = this.starts[index]!;
    return this.bytes[start] === HASH ? this.idAt(start) : this.bytes[start] === DOLLAR ? null : -1;
  }

  /** Null if it is no list. */
  references(index: number): number[] | null {
    const { bytes } = this;
    let at = this.starts[index]!;
    if (bytes[at] !== OPEN) return null;
    // Begun as a literal, a list of one has no spare room.
    const ids = [this.idAt((at = this.pastSpaces(at + 1)))];
    while (bytes[++at] !== CLOSE) if (bytes[at] === HASH) ids.push(this.idAt(at));
    return ids;
  }

  /** Null if it is omitted, and undefined if it is no string. */
  text(index: number): string | null | undefined {
    const { bytes } = this;
    const start = this.starts[index]!;
    if (bytes[start] === QUOTE) return textBetween(bytes, start + 1, endOfString(bytes, start) - 1);
    return bytes[start] === DOLLAR ? null : undefined;
  }

  private idAt(hash: number): number {
    let id = 0;
    for (let at = hash + 1; isDigit(this.bytes[at]!); at++) id = id * 10 + (this.bytes[at]! - ZERO);
    return id;
  }

  private pastSpaces(start: number): number {
    let at = start;
    while (this.bytes[at] === SPACE) at++;
    return at;
  }

  private pastDigits(start: number): number {
    let at = start;
    while (isDigit(this.bytes[at]!)) at++;
    return at > start ? at : -1;
  }

  /** −1 unless it is omitted, a reference, a list of them, a string, an enumeration or a number without exponent. */
  private pastValue(start: number): number {
    const { bytes } = this;
    const first = bytes[start];
    let at = start;
    if (first === DOLLAR || first === STAR) return at + 1;
    if (first === HASH) return this.pastDigits(at + 1);
    if (first === QUOTE) return endOfString(bytes, at);
    if (first === OPEN) {
      do {
        if (bytes[(at = this.pastSpaces(at + 1))] !== HASH || (at = this.pastDigits(at + 1)) < 0) return -1;
      } while (bytes[(at = this.pastSpaces(at))] === COMMA);
      return bytes[at] === CLOSE ? at + 1 : -1;
    }
    if (first === DOT) {
      while (isNameByte(bytes[++at]!));
      return at > start + 1 && !isDigit(bytes[start + 1]!) && bytes[at] === DOT ? at + 1 : -1;
    }
    if ((at = this.pastDigits(first === MINUS ? at + 1 : at)) < 0) return -1;
    if (bytes[at] === DOT) while (isDigit(bytes[++at]!));
    return at - start <= LONGEST_NUMBER ? at : -1;
  }
}
