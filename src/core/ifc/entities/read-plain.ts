import { StepFile } from '../../step/file.ts';
import {
  CLOSE,
  COMMA,
  DOLLAR,
  DOT,
  EQUALS,
  HASH,
  MINUS,
  OPEN,
  PLUS,
  SPACE,
  ZERO,
} from '../../step/lexing.ts';
import type { StepSource } from '../../step/source.ts';
import { asciiText } from '../../step/strings.ts';
import { MAX_MAGNITUDE } from '../limits.ts';

// Points, directions and placements are most of what a check reads, and nearly always plainly written. These
// readers take them straight from the bytes and allocate nothing. At anything else (a comment, a line break, a
// fault) they give up, and the parser reads it or says what is wrong.

/** In what `plainReferences` gives, for `$`. */
export const OMITTED = -1;

/** An id out of a Float64Array, as the small integer that objects can hold without boxing it. */
export const asId = (value: number): number => (value < 2 ** 30 ? value | 0 : value);

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const NO_BYTES = new Uint8Array(0);

let bytes: Uint8Array = NO_BYTES;
let at = 0;

function peek(): number {
  while (bytes[at] === SPACE) at++;
  return bytes[at] ?? 0;
}

/** Moves past the opening bracket of an entity of this type. */
function enter(source: StepSource, id: number, type: string): boolean {
  if (source.typeOf(id) !== type) return false;
  if (source instanceof StepFile) {
    const row = source.table.rowOf(id);
    if (source.table.damaged[row] === 1) return false;
    bytes = source.bytes;
    at = source.table.starts[row]!;
  } else {
    bytes = source.statement(id);
    at = 0;
  }
  at++;
  while (bytes[at]! >= ZERO && bytes[at]! < ZERO + 10) at++;
  if (peek() !== EQUALS) return false;
  at++;
  if ((peek() | 0x20) !== 0x69) return false;
  at += type.length;
  if (peek() !== OPEN) return false;
  at++;
  return true;
}

/** Lets go of the bytes, which would otherwise keep a closed file alive. */
function leave(count: number): number {
  bytes = NO_BYTES;
  return count;
}

function readNumber(into: Float64Array, index: number): boolean {
  const text = bytes;
  const start = at;
  let next = text[start] === MINUS ? start + 1 : start;
  const first = next;
  let whole = 0;
  let power = 0;
  let digit = 0;
  for (; (digit = text[next]! - ZERO) >= 0 && digit <= 9; next++) whole = whole * 10 + digit;
  if (next === first) return false;
  if (text[next] === DOT)
    for (; (digit = text[++next]! - ZERO) >= 0 && digit <= 9; power--) whole = whole * 10 + digit;
  if ((text[next]! | 0x20) === 0x65) {
    const sign = text[++next];
    if (sign === MINUS || sign === PLUS) next++;
    let exponent = NaN;
    for (; (digit = text[next]! - ZERO) >= 0 && digit <= 9; next++) exponent = (exponent || 0) * 10 + digit;
    power += sign === MINUS ? -exponent : exponent;
  }
  at = next;
  // While the digits and the power of ten are both exact, their quotient is correctly rounded.
  let size: number;
  if (whole < 2 ** 53 && power <= 0 && power >= -22) size = whole / POWERS_OF_TEN[-power]!;
  else if (next - first > 40) return false;
  else size = Number(asciiText(text, first, next));
  into[index] = first > start ? 0 - size : size;
  return size <= MAX_MAGNITUDE;
}

/** Reads the one to three numbers of an IfcCartesianPoint or IfcDirection. Returns how many; 0 if it gave up. */
export function plainCoordinates(
  source: StepSource,
  id: number,
  type: 'IFCCARTESIANPOINT' | 'IFCDIRECTION',
  into: Float64Array,
): number {
  if (!enter(source, id, type) || peek() !== OPEN) return leave(0);
  into[1] = into[2] = 0;
  for (let count = 1; count <= 3; count++) {
    at++;
    peek();
    if (!readNumber(into, count - 1)) break;
    if (peek() === COMMA) continue;
    if (bytes[at++] === CLOSE && peek() === CLOSE) return leave(count);
    break;
  }
  return leave(0);
}

/**
 * Reads exactly `count` attributes that are each a reference or omitted. The one at `numberAt` is instead a
 * number, or NaN if omitted.
 */
export function plainReferences(
  source: StepSource,
  id: number,
  type: string,
  count: number,
  into: Float64Array,
  numberAt = -1,
): boolean {
  let index = enter(source, id, type) ? 0 : Infinity;
  for (; index < count; index++) {
    const first = peek();
    if (first === DOLLAR) {
      into[index] = index === numberAt ? NaN : OMITTED;
      at++;
    } else if (index === numberAt) {
      if (!readNumber(into, index)) break;
    } else {
      const start = at;
      let target = 0;
      for (let digit = 0; (digit = bytes[++at]! - ZERO) >= 0 && digit <= 9;) target = target * 10 + digit;
      if (first !== HASH || at === start + 1) break;
      into[index] = target;
    }
    if (peek() !== (index === count - 1 ? CLOSE : COMMA)) break;
    at++;
  }
  return leave(index) === count;
}
