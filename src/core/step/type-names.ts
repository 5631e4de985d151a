import { UnreadableFileError } from './errors.ts';
import { interned } from './strings.ts';
import { EXCLAMATION, isLineBreak, isNameByte, toUpperCase } from './lexing.ts';

const SLOTS = 1 << 14;
const MAX_TYPES = SLOTS / 2;

const RECENT = 1 << 10;
/** Common names share their first letters, as IFCPROPERTYSET and IFCPROPERTYSINGLEVALUE do. */
const WAYS = 4;
const LONGEST_RECENT = 64;

/** Numbers the entity names of a file, without making a string for each occurrence. */
export class TypeNames {
  /** In capitals, by code. */
  readonly names: string[] = [];
  /** The offset after the name last read. */
  end = 0;
  private readonly slots = new Int16Array(SLOTS).fill(-1);
  private readonly words: DataView;
  /** Start, length and code of a name seen before, by a hash of its first letters. */
  private readonly recent = new Int32Array(RECENT * WAYS * 3);

  constructor(private readonly bytes: Uint8Array) {
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Nearly every name has been seen before, byte for byte, and is then compared four bytes at a time. */
  codeAt(start: number): number {
    const { words, recent } = this;
    if (start + LONGEST_RECENT >= this.bytes.length) return this.spelledAt(start);
    const hash = Math.imul(
      words.getInt32(start + 3, true) + 31 * words.getInt32(start + 7, true),
      0x9e3779b1,
    );
    const first = (hash >>> 22) * WAYS * 3;
    const last = first + (WAYS - 1) * 3;
    for (let slot = first; slot <= last; slot += 3) {
      const earlier = recent[slot]!;
      const length = recent[slot + 1]!;
      // The last word takes in the byte after the name, so that a longer name is no match.
      let same = length > 0 && words.getInt32(start + length - 3) === words.getInt32(earlier + length - 3);
      for (let at = 0; same && at < length - 3; at += 4)
        same = words.getInt32(start + at) === words.getInt32(earlier + at);
      if (!same) continue;
      this.end = start + length;
      return recent[slot + 2]!;
    }
    const code = this.spelledAt(start);
    if (this.end - start >= 3 && this.end - start < LONGEST_RECENT) {
      recent.copyWithin(first + 3, first, last);
      recent[first] = start;
      recent[first + 1] = this.end - start;
      recent[first + 2] = code;
    }
    return code;
  }

  /** In any letter case, and across line breaks. */
  private spelledAt(start: number): number {
    const { bytes } = this;
    let hash = 0;
    let end = start;
    for (; end < bytes.length; end++) {
      const byte = bytes[end]!;
      if (isNameByte(byte) || (byte === EXCLAMATION && end === start))
        hash = (Math.imul(hash, 31) + (byte | 0x20)) | 0;
      else if (!isLineBreak(byte)) break;
    }
    this.end = end;
    for (let slot = hash & (SLOTS - 1); ; slot = (slot + 1) & (SLOTS - 1)) {
      const code = this.slots[slot]!;
      if (code < 0) return (this.slots[slot] = this.add(bytes.subarray(start, end)));
      if (spells(bytes, start, end, this.names[code]!)) return code;
    }
  }

  /** The code of a name that need not stand in the file. */
  codeOf(name: string): number {
    const code = this.names.indexOf(name);
    return code < 0 ? this.names.push(name) - 1 : code;
  }

  private add(bytes: Uint8Array): number {
    if (this.names.length === MAX_TYPES) {
      throw new UnreadableFileError(
        `The file names more than ${MAX_TYPES} entity types, far more than any schema has.`,
      );
    }
    const letters = Array.from(bytes, (byte) =>
      isLineBreak(byte) ? '' : String.fromCharCode(toUpperCase(byte)),
    );
    return this.names.push(interned(letters.join(''))) - 1;
  }
}

function spells(bytes: Uint8Array, start: number, end: number, name: string): boolean {
  let position = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (position < name.length && toUpperCase(byte) === name.charCodeAt(position)) position++;
    else if (!isLineBreak(byte)) return false;
  }
  return position === name.length;
}
