import {
  byteAt,
  DOT,
  END,
  endOfString,
  HASH,
  isDigit,
  isLetter,
  isLineBreak,
  isNameByte,
  MINUS,
  PLUS,
  QUOTE,
  SEMICOLON,
  skipTrivia,
  SLASH,
  SPACE,
  toUpperCase,
  ZERO,
  BACKSLASH,
} from './lexing.ts';

const UNDERSCORE = 0x5f;
const LETTER_E = 0x45;

/**
 * Copies statements into the plainest spelling, for readers less tolerant than ours: one a line, in capitals,
 * without spaces or comments, with orthodox reals and renumbered ids. Unless told to keep them,
 * it reduces strings to their plain ASCII.
 */
export class CanonicalWriter {
  private out: Uint8Array;
  private size = 0;

  constructor(
    capacity: number,
    private readonly renumber: (id: number) => number,
    private readonly keepsStrings = false,
  ) {
    this.out = new Uint8Array(capacity);
  }

  text(ascii: string): void {
    this.reserve(ascii.length);
    for (let at = 0; at < ascii.length; at++) this.out[this.size++] = ascii.charCodeAt(at);
  }

  statement(bytes: Uint8Array): void {
    // At worst, a two-byte reference becomes an eleven-byte one.
    this.reserve(bytes.length * 6 + 2);
    const { out } = this;
    for (let at = 0; at < bytes.length;) {
      const byte = bytes[at]!;
      if (byte === HASH) at = this.reference(bytes, at);
      else if (isLetter(byte)) at = this.name(bytes, at);
      else if (isDigit(byte) || (byte === DOT && isDigit(byteAt(bytes, at + 1)))) at = this.number(bytes, at);
      else if (byte === QUOTE) at = this.string(bytes, at);
      else if (byte === SLASH) at = Math.max(skipTrivia(bytes, at), at + 1);
      else {
        if (byte > SPACE && byte !== SEMICOLON && byte !== PLUS) out[this.size++] = byte;
        at++;
      }
    }
    out[this.size++] = SEMICOLON;
    out[this.size++] = 0x0a;
  }

  finish(): Uint8Array {
    return this.out.subarray(0, this.size);
  }

  private reserve(more: number): void {
    if (this.size + more <= this.out.length) return;
    const larger = new Uint8Array(Math.ceil((this.size + more) * 1.5));
    larger.set(this.out.subarray(0, this.size));
    this.out = larger;
  }

  private reference(bytes: Uint8Array, start: number): number {
    let at = start + 1;
    let id = 0;
    for (let byte = byteAt(bytes, at); isDigit(byte) || isLineBreak(byte); byte = byteAt(bytes, ++at)) {
      if (isDigit(byte)) id = id * 10 + (byte - ZERO);
    }
    const { out } = this;
    out[this.size++] = HASH;
    let rest = this.renumber(id);
    for (let remaining = rest; remaining >= 10; remaining = (remaining / 10) | 0) this.size++;
    for (let place = this.size++; ; place--) {
      out[place] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
      if (rest === 0) break;
    }
    return at;
  }

  private name(bytes: Uint8Array, start: number): number {
    let at = start;
    for (let byte = bytes[at]!; isNameByte(byte) || isLineBreak(byte); byte = byteAt(bytes, ++at)) {
      if (byte > SPACE) this.out[this.size++] = toUpperCase(byte);
    }
    return at;
  }

  private number(bytes: Uint8Array, start: number): number {
    const { out } = this;
    let hasPoint = false;
    if (bytes[start] === DOT) out[this.size++] = ZERO;
    for (let at = start; ; at++) {
      const byte = toUpperCase(byteAt(bytes, at));
      if (isDigit(byte) || byte === MINUS) out[this.size++] = byte;
      else if (byte === DOT || byte === LETTER_E) {
        if (!hasPoint) out[this.size++] = DOT;
        if (byte === LETTER_E) out[this.size++] = byte;
        hasPoint = true;
      } else if (byte !== PLUS && !isLineBreak(byte)) return at;
    }
  }

  private string(bytes: Uint8Array, start: number): number {
    const { out } = this;
    const found = endOfString(bytes, start);
    const end = found === END ? bytes.length : found;
    out[this.size++] = QUOTE;
    for (let at = start + 1; at < end - 1; at++) {
      const byte = bytes[at]!;
      const plain = byte >= SPACE && byte < 0x7f && byte !== QUOTE && byte !== BACKSLASH;
      if (!isLineBreak(byte)) out[this.size++] = plain || this.keepsStrings ? byte : UNDERSCORE;
    }
    out[this.size++] = QUOTE;
    return end;
  }
}
