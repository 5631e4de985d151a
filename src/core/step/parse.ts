import { StepSyntaxError } from './errors.ts';
import {
  byteAt,
  CLOSE,
  COMMA,
  DOLLAR,
  DOT,
  DOUBLE_QUOTE,
  END,
  endOfString,
  EXCLAMATION,
  HASH,
  isDigit,
  isLetter,
  isLineBreak,
  isNameByte,
  MINUS,
  OPEN,
  PLUS,
  QUOTE,
  skipTrivia,
  SLASH,
  STAR,
  toUpperCase,
  ZERO,
  SPACE,
} from './lexing.ts';
import { MAX_COMPLEX_ATTRIBUTES, MAX_COMPLEX_PARTS, MAX_LIST_DEPTH } from './limits.ts';
import { asciiText, decodeText, SHORT_STRING, textBetween } from './strings.ts';
import { DERIVED, Enumeration, Reference, Typed, Verbatim, type StepValue } from './values.ts';

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

const isNumberByte = (byte: number): boolean =>
  isDigit(byte) || byte === DOT || byte === MINUS || byte === PLUS || toUpperCase(byte) === 0x45;

/** Where a value stands in the bytes: from `start` up to, but not including, `end`. */
export interface Extent {
  start: number;
  end: number;
}

class Parser {
  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
  ) {}

  /** Reads the bracketed list of the statement that starts here. */
  statement(extents?: Extent[]): StepValue[] {
    this.findBracket();
    return this.list(0, extents);
  }

  parts(): Map<string, Extent[]> {
    const parts = new Map<string, Extent[]>();
    let attributes = 0;
    this.findBracket();
    for (this.at++; this.peek() !== CLOSE;) {
      const name = this.keyword();
      if (name === '' || this.peek() !== OPEN) this.fail('a name and an opening bracket');
      if (parts.has(name)) throw new StepSyntaxError(`it names ${name.slice(0, 60)} twice`);
      if (parts.size === MAX_COMPLEX_PARTS)
        throw new StepSyntaxError(`it has more than ${MAX_COMPLEX_PARTS} parts, which is the limit`);
      const extents: Extent[] = [];
      attributes += this.list(1, extents).length;
      if (attributes > MAX_COMPLEX_ATTRIBUTES)
        throw new StepSyntaxError(
          `it has more than ${MAX_COMPLEX_ATTRIBUTES} attributes, which is the limit`,
        );
      parts.set(name, extents);
    }
    return parts;
  }

  private findBracket(): void {
    // Digits, = and letters are all above the slash, so an id and a name pass without a look for comments.
    let at = this.bytes[this.at] === HASH ? this.at + 1 : this.at;
    while (at < this.bytes.length && this.bytes[at]! > SLASH) at++;
    this.at = at;
    for (let byte = this.peek(); byte !== OPEN; byte = this.peek()) {
      if (byte === END) this.fail('an opening bracket');
      this.at++;
    }
  }

  private keyword(): string {
    if (this.peek() !== EXCLAMATION) return this.token(isNameByte);
    this.at++;
    return `!${this.token(isNameByte)}`;
  }

  private peek(): number {
    const byte = byteAt(this.bytes, this.at);
    if (byte > SPACE && byte !== SLASH) return byte;
    this.at = skipTrivia(this.bytes, this.at);
    return byteAt(this.bytes, this.at);
  }

  private fail(expected: string): never {
    const found = decodeText(this.bytes.subarray(this.at, this.at + 12)).split(/[\r\n]/)[0];
    throw new StepSyntaxError(
      `expected ${expected} but found ${found ? `“${found}”` : 'the end of the line'}`,
    );
  }

  private list(depth: number, extents?: Extent[]): StepValue[] {
    if (depth > MAX_LIST_DEPTH) throw new StepSyntaxError(`brackets nest more than ${MAX_LIST_DEPTH} deep`);
    const values: StepValue[] = [];
    this.at++;
    let next = this.peek();
    while (next !== CLOSE) {
      if (values.length > 0) {
        if (next !== COMMA) this.fail('a comma or a closing bracket');
        this.at++;
        next = this.peek();
      }
      const start = this.at;
      values.push(this.value(next, depth));
      extents?.push({ start, end: this.at });
      next = this.peek();
    }
    this.at++;
    return values;
  }

  private value(first: number, depth: number): StepValue {
    if (first === HASH) return this.reference();
    if (first === DOLLAR || first === STAR) {
      this.at++;
      return first === DOLLAR ? null : DERIVED;
    }
    if (first === OPEN) return this.list(depth + 1);
    if (first === QUOTE) return this.string();
    if (first === DOT && !isDigit(byteAt(this.bytes, this.at + 1))) return this.enumeration();
    if (isLetter(first) || first === EXCLAMATION) return this.typed(depth);
    if (first === DOUBLE_QUOTE) return this.binary();
    return isNumberByte(first) ? this.number() : this.fail('a value');
  }

  private token(belongs: (byte: number) => boolean): string {
    let text = '';
    for (; ; this.at++) {
      const byte = byteAt(this.bytes, this.at);
      if (belongs(byte)) text += String.fromCharCode(toUpperCase(byte));
      else if (!isLineBreak(byte)) return text;
    }
  }

  private reference(): Reference {
    let id = -1;
    for (let byte = byteAt(this.bytes, ++this.at); ; byte = byteAt(this.bytes, ++this.at)) {
      if (isDigit(byte)) id = Math.max(id, 0) * 10 + (byte - ZERO);
      else if (!isLineBreak(byte)) return id < 0 ? this.fail('a number after #') : new Reference(id);
    }
  }

  private number(): number {
    // Up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded.
    const { bytes, at: start } = this;
    const negative = bytes[start] === MINUS;
    let at = negative ? start + 1 : start;
    let digits = 0;
    let whole = 0;
    let point = -1;
    for (let byte = byteAt(bytes, at); ; byte = byteAt(bytes, ++at)) {
      if (isDigit(byte)) {
        whole = whole * 10 + (byte - ZERO);
        digits++;
      } else if (byte === DOT && point < 0) point = digits;
      else if ((byte === COMMA || byte === CLOSE) && digits > 0 && digits <= 15) {
        this.at = at;
        return (negative ? 0 - whole : whole) / POWERS_OF_TEN[point < 0 ? 0 : digits - point]!;
      } else break;
    }
    while (isNumberByte(byteAt(bytes, at))) at++;
    const isWhole = at - start <= SHORT_STRING && !isLineBreak(byteAt(bytes, at));
    if (isWhole) this.at = at;
    const value = Number(isWhole ? asciiText(bytes, start, at) : this.token(isNumberByte));
    if (Number.isFinite(value)) return value + 0;
    this.at = start;
    return this.fail('a finite number');
  }

  private string(): string {
    const { bytes } = this;
    const start = this.at + 1;
    const end = endOfString(bytes, this.at);
    if (end === END) throw new StepSyntaxError('a quote is never closed');
    this.at = end;
    return textBetween(bytes, start, end - 1);
  }

  private enumeration(): Enumeration {
    this.at++;
    const name = this.token(isNameByte);
    if (name === '' || this.peek() !== DOT) this.fail('an enumeration such as .T.');
    this.at++;
    return new Enumeration(name);
  }

  private typed(depth: number): Typed {
    const start = this.at;
    const type = this.keyword();
    const values = this.peek() === OPEN ? this.list(depth + 1) : [];
    if (values.length === 1) return new Typed(type, values[0] ?? null);
    this.at = start;
    return this.fail('a value');
  }

  private binary(): Verbatim {
    this.at++;
    const digits = this.token(isNameByte);
    if (this.peek() !== DOUBLE_QUOTE) this.fail('a closing double quote');
    this.at++;
    return new Verbatim(`"${digits}"`);
  }
}

/** The attributes of the statement at `start`. If `extents` is given, it receives where each one stands. */
export function parseAttributes(bytes: Uint8Array, start: number, extents?: Extent[]): StepValue[] {
  return new Parser(bytes, start).statement(extents);
}

/** Where the attributes of each part of a complex instance stand, by the part's name. */
export const parseParts = (statement: Uint8Array): Map<string, Extent[]> => new Parser(statement, 0).parts();
