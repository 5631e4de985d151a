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
  isLetter,
  isNameByte,
  MINUS,
  OPEN,
  PLUS,
  QUOTE,
  SPACE,
  STAR,
  ZERO,
} from './lexing.ts';
import type { StepSource } from './source.ts';
import { asciiText, textBetween } from './strings.ts';

const MOST_ATTRIBUTES = 32;
const LONGEST_NUMBER = 40;
/** Larger numbers are left to the parser, whose callers say when one is too large to compute with. */
const LARGEST_NUMBER = 1e20;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** An id out of a Float64Array, as the small integer that objects can hold without boxing it. */
export const asId = (value: number): number => (value < 2 ** 30 ? value | 0 : value);

function pastSpaces(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] === SPACE) at++;
  return at;
}

/** Reads the id after a #. Like the others below, it returns the offset after what it read, or −1 if it gave up. */
function pastId(bytes: Uint8Array, hash: number, into: Float64Array, index: number): number {
  let at = hash + 1;
  let id = 0;
  for (let digit = 0; (digit = bytes[at]! - ZERO) >= 0 && digit <= 9; at++) id = id * 10 + digit;
  into[index] = id;
  return at > hash + 1 ? at : -1;
}

function pastNumber(bytes: Uint8Array, start: number, into: Float64Array, index: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = first;
  let whole = 0;
  let power = 0;
  let digit = 0;
  for (; (digit = bytes[at]! - ZERO) >= 0 && digit <= 9; at++) whole = whole * 10 + digit;
  if (at === first) return -1;
  if (bytes[at] === DOT)
    for (; (digit = bytes[++at]! - ZERO) >= 0 && digit <= 9; power--) whole = whole * 10 + digit;
  if ((bytes[at]! | 0x20) === 0x65) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    let exponent = NaN;
    for (; (digit = bytes[at]! - ZERO) >= 0 && digit <= 9; at++) exponent = (exponent || 0) * 10 + digit;
    power += sign === MINUS ? -exponent : exponent;
  }
  if (at - first > LONGEST_NUMBER) return -1;
  // While the digits and the power of ten are both exact, their quotient is correctly rounded.
  const isExact = whole < 2 ** 53 && power <= 0 && power >= -22;
  const size = isExact ? whole / POWERS_OF_TEN[-power]! : Number(asciiText(bytes, first, at));
  into[index] = first > start ? 0 - size : size;
  return size <= LARGEST_NUMBER ? at : -1;
}

/** It takes an omitted value, a reference, a list of them, a string, an enumeration or a number. */
function pastValue(bytes: Uint8Array, start: number, into: Float64Array, index: number): number {
  const first = bytes[start];
  let at = start;
  if (first === HASH) return pastId(bytes, at, into, index);
  if (first === DOLLAR || first === STAR) return at + 1;
  if (first === QUOTE) return endOfString(bytes, at);
  if (first === OPEN) {
    do {
      if (bytes[(at = pastSpaces(bytes, at + 1))] !== HASH || (at = pastId(bytes, at, into, index)) < 0)
        return -1;
    } while (bytes[(at = pastSpaces(bytes, at))] === COMMA);
    return bytes[at] === CLOSE ? at + 1 : -1;
  }
  if (first !== DOT) return pastNumber(bytes, at, into, index);
  while (isNameByte(bytes[++at]!));
  return at > start + 1 && !isDigit(bytes[start + 1]!) && bytes[at] === DOT ? at + 1 : -1;
}

/**
 * The one fast reader. Products, shapes, placements and points are most of what a check reads, and are nearly always
 * plainly written, so it takes their values straight from the bytes. At anything else (a comment, a line break, a
 * fault) it gives up, and the parser must read the entity or say what is wrong. `Instance`, `readPoint` and `matrixIn`
 * make that choice, so that no other code has to.
 */
export class Skimmer {
  private bytes: Uint8Array = new Uint8Array(0);
  private readonly starts = new Uint32Array(MOST_ATTRIBUTES);
  private readonly values = new Float64Array(MOST_ATTRIBUTES + 1);
  private heldId = -1;
  private heldCount = 0;

  constructor(private readonly source: StepSource) {}

  /** How many attributes an entity has, or 0 if it gave up. The methods that take an index then read that entity. */
  read(id: number): number {
    if (id !== this.heldId) {
      this.heldCount = this.findAttributes(this.enter(id));
      this.heldId = id;
    }
    return this.heldCount;
  }

  isOmitted(index: number): boolean {
    const first = this.bytes[this.starts[index]!];
    return first === DOLLAR || first === STAR;
  }

  /** −1, which no entity has, if it is no reference. */
  reference(index: number): number {
    return this.bytes[this.starts[index]!] === HASH ? asId(this.values[index]!) : -1;
  }

  /** NaN if it is no number. */
  number(index: number): number {
    const first = this.bytes[this.starts[index]!]!;
    return first === MINUS || isDigit(first) ? this.values[index]! : NaN;
  }

  /** Null if it is no list. */
  references(index: number): number[] | null {
    const { bytes, values } = this;
    let at = this.starts[index]!;
    if (bytes[at] !== OPEN) return null;
    at = pastId(bytes, pastSpaces(bytes, at + 1), values, MOST_ATTRIBUTES);
    // Begun as a literal, a list of one has no spare room.
    const ids = [asId(values[MOST_ATTRIBUTES]!)];
    while (bytes[(at = pastSpaces(bytes, at))] === COMMA) {
      at = pastId(bytes, pastSpaces(bytes, at + 1), values, MOST_ATTRIBUTES);
      ids.push(asId(values[MOST_ATTRIBUTES]!));
    }
    return ids;
  }

  /** Null if it is no string. */
  text(index: number): string | null {
    const { bytes } = this;
    const start = this.starts[index]!;
    return bytes[start] === QUOTE ? textBetween(bytes, start + 1, endOfString(bytes, start) - 1) : null;
  }

  /**
   * Reads the one to three numbers of an entity that holds nothing else, as a point does, or the first such row of
   * a list of rows. Returns how many, or 0 if it gave up.
   */
  coordinates(id: number, into: Float64Array, inRows = false): number {
    let at = this.enter(id);
    const { bytes } = this;
    if (at < 0 || bytes[(at = pastSpaces(bytes, at + 1))] !== OPEN) return 0;
    if (inRows && bytes[(at = pastSpaces(bytes, at + 1))] !== OPEN) return 0;
    into[1] = into[2] = 0;
    for (let count = 1; count <= 3; count++) {
      if ((at = pastNumber(bytes, pastSpaces(bytes, at + 1), into, count - 1)) < 0) break;
      if (bytes[(at = pastSpaces(bytes, at))] === COMMA) continue;
      return bytes[at] === CLOSE && (inRows || bytes[pastSpaces(bytes, at + 1)] === CLOSE) ? count : 0;
    }
    return 0;
  }

  /** Points `bytes` at an entity, and returns the offset of its opening bracket, or −1. */
  private enter(id: number): number {
    const { source } = this;
    let at = 0;
    let type: string | undefined;
    this.heldId = -1;
    if (source instanceof StepFile) {
      const { table } = source;
      const row = table.rowOf(id);
      if (row < 0 || table.damaged[row] === 1) return -1;
      this.bytes = source.bytes;
      at = table.starts[row]!;
      type = source.typeNames()[table.types[row]!]!;
    } else if ((type = source.typeOf(id)) === undefined) return -1;
    else this.bytes = source.statement(id);
    const { bytes } = this;
    while (isDigit(bytes[++at]!));
    if (bytes[(at = pastSpaces(bytes, at))] !== EQUALS) return -1;
    if (!isLetter(bytes[(at = pastSpaces(bytes, at + 1))]!)) return -1;
    return bytes[(at = pastSpaces(bytes, at + type.length))] === OPEN ? at : -1;
  }

  private findAttributes(open: number): number {
    const { bytes, starts, values } = this;
    for (let at = open, count = 0; at >= 0 && count < MOST_ATTRIBUTES;) {
      starts[count] = at = pastSpaces(bytes, at + 1);
      if ((at = pastValue(bytes, at, values, count++)) < 0) break;
      if (bytes[(at = pastSpaces(bytes, at))] !== COMMA) return bytes[at] === CLOSE ? count : 0;
    }
    return 0;
  }
}
