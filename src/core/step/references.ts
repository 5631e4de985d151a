import {
  byteAt,
  CLOSE,
  COMMA,
  endOfString,
  HASH,
  isDigit,
  isLineBreak,
  OPEN,
  QUOTE,
  skipTrivia,
  SLASH,
  ZERO,
} from './lexing.ts';
import type { StepSource } from './source.ts';

/** Calls back with each id that a statement refers to, and the index of its attribute, without parsing. `true` stops it. */
export function forEachReference(bytes: Uint8Array, visit: (id: number, attribute: number) => unknown): void {
  let depth = 0;
  let attribute = 0;
  for (let at = 1; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte > SLASH) continue;
    if (byte === OPEN) depth++;
    else if (byte === CLOSE) depth--;
    else if (byte === COMMA && depth === 1) attribute++;
    else if (byte === QUOTE) {
      at = endOfString(bytes, at) - 1;
      if (at < 0) return;
    } else if (byte === SLASH) at = Math.max(skipTrivia(bytes, at) - 1, at);
    else if (byte === HASH) {
      let id = 0;
      for (
        let next = byteAt(bytes, at + 1);
        isDigit(next) || isLineBreak(next);
        next = byteAt(bytes, ++at + 1)
      ) {
        if (isDigit(next)) id = id * 10 + (next - ZERO);
      }
      if (visit(id, attribute) === true) return;
    }
  }
}

export function firstReference(bytes: Uint8Array): number | null {
  let first: number | null = null;
  forEachReference(bytes, (id) => (first = id) >= 0);
  return first;
}

/** Adds to `found` the roots and all that they refer to, however deep. It passes over missing entities, and those that `enters` refuses. */
export function collectReachable(
  source: StepSource,
  roots: Iterable<number>,
  found = new Set<number>(),
  enters: (id: number) => boolean = () => true,
): Set<number> {
  const pending = [...roots];
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (found.has(id) || source.typeOf(id) === undefined || !enters(id)) continue;
    found.add(id);
    forEachReference(source.statement(id), (next) => pending.push(next));
  }
  return found;
}
