export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
/** Starts a user-defined keyword. */
export const EXCLAMATION = 0x21;
export const DOUBLE_QUOTE = 0x22;
export const HASH = 0x23;
export const DOLLAR = 0x24;
export const QUOTE = 0x27;
export const OPEN = 0x28;
export const CLOSE = 0x29;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const SEMICOLON = 0x3b;
export const EQUALS = 0x3d;
export const BACKSLASH = 0x5c;

/** Stands for the byte after the last one. */
export const END = -1;

export const byteAt = (bytes: Uint8Array, at: number): number => (at < bytes.length ? bytes[at]! : END);
export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= 0x39;
export const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
export const isNameByte = (byte: number): boolean => isLetter(byte) || isDigit(byte) || byte === 0x5f;
export const toUpperCase = (byte: number): number => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte);

/** ISO 10303-21 ignores line breaks everywhere, even inside a token. */
export const isLineBreak = (byte: number): boolean => byte === LINE_FEED || byte === CARRIAGE_RETURN;

// Remembered so that many unclosed comments cost one search, not one each.
const unclosedFrom = new WeakMap<Uint8Array, number>();

/** The offset after the comment that opens at `start`, or END if it never closes. */
export function endOfComment(bytes: Uint8Array, start: number): number {
  if (start >= (unclosedFrom.get(bytes) ?? Infinity)) return END;
  for (let at = start + 3; at < bytes.length; at++) {
    if (bytes[at] === SLASH && bytes[at - 1] === STAR) return at + 1;
  }
  unclosedFrom.set(bytes, start);
  return END;
}

/** Skips white space and comments. It stops at a comment that never closes. */
export function skipTrivia(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length) {
    const byte = bytes[at]!;
    if (byte <= SPACE) at++;
    else if (byte === SLASH && byteAt(bytes, at + 1) === STAR) {
      const end = endOfComment(bytes, at);
      if (end === END) break;
      at = end;
    } else break;
  }
  return at;
}

function isDelimiterNext(bytes: Uint8Array, at: number): boolean {
  const next = byteAt(bytes, skipTrivia(bytes, at));
  return next === COMMA || next === CLOSE;
}

/** How far past a well-formed statement's end reading it may look. */
const LOOKAHEAD = 65_536;

/**
 * The offset after the string that opens at `start`, or END if its closing quote is missing.
 * A real closing quote is followed by a comma or a bracket; any other belongs to a later string.
 */
export function endOfString(bytes: Uint8Array, start: number): number {
  // A path such as 'C:\S\' with its backslashes undoubled ends where an escape seems to be.
  let otherwise = END;
  for (let at = start + 1; at < bytes.length; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (otherwise !== END && at - otherwise > LOOKAHEAD) break;
    const next = byteAt(bytes, at + 1);
    // In \S\' the quote is the escaped character, and exporters differ on whether they double it.
    if (bytes[at - 1] === BACKSLASH && bytes[at - 2] === 0x53 && bytes[at - 3] === BACKSLASH) {
      if (next === QUOTE && !isDelimiterNext(bytes, at + 2)) at++;
      else if (otherwise === END && isDelimiterNext(bytes, at + 1)) otherwise = at + 1;
      continue;
    }
    if (next === COMMA || next === CLOSE) return at + 1;
    let following = at + 1;
    while (isLineBreak(byteAt(bytes, following))) following++;
    if (byteAt(bytes, following) === QUOTE) at = following;
    else return isDelimiterNext(bytes, at + 1) ? at + 1 : otherwise;
  }
  return otherwise;
}
