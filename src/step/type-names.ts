import { UnreadableFileError } from './errors.ts';
import { isLineBreak, toUpperCase } from './lexing.ts';

const SLOTS = 1 << 14;
const MAX_TYPES = SLOTS / 2;

/** Numbers the entity names of a file, without making a string for each occurrence. */
export class TypeNames {
  /** In capitals, by code. */
  readonly names: string[] = [];
  private readonly slots = new Int16Array(SLOTS).fill(-1);

  /** `hash` may be any hash of the name that ignores letter case and line breaks. */
  codeOf(bytes: Uint8Array, start: number, end: number, hash: number): number {
    for (let slot = hash & (SLOTS - 1); ; slot = (slot + 1) & (SLOTS - 1)) {
      const code = this.slots[slot]!;
      if (code < 0) return (this.slots[slot] = this.add(bytes.subarray(start, end)));
      if (spells(bytes, start, end, this.names[code]!)) return code;
    }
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
    return this.names.push(letters.join('')) - 1;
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
