import { BACKSLASH, QUOTE, SPACE } from './lexing.ts';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

// Bytes 0x80 to 0x9F. Some Node versions decode "windows-1252" as Latin-1, which lacks them.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Raw bytes as text: UTF-8 where they are valid as that, and otherwise Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

const ESCAPE =
  /''|\\\\|\\X2\\((?:[\dA-F]{4})*)\\X0\\|\\X4\\((?:[\dA-F]{8})*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(''|.)|\\P([A-I])\\/gi;

function fromHex(digits: string, width: number): string {
  let text = '';
  for (let at = 0; at < digits.length; at += width) {
    const code = parseInt(digits.slice(at, at + width), 16);
    text += code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
  }
  return text;
}

/** Resolves the escapes in what stands between a string's quotes. An unknown escape stays as written. */
export function unescapeString(raw: string): string {
  let page = 1;
  const resolve = (
    match: string,
    x2?: string,
    x4?: string,
    x?: string,
    upper?: string,
    letter?: string,
  ): string => {
    if (x2 !== undefined) return fromHex(x2, 4);
    if (x4 !== undefined) return fromHex(x4, 8);
    if (x !== undefined) return fromHex(x, 2);
    if (upper !== undefined) {
      const code = upper.charCodeAt(0) | 0x80;
      return page === 1
        ? String.fromCharCode(code)
        : new TextDecoder(`iso-8859-${page}`).decode(Uint8Array.of(code));
    }
    if (letter === undefined) return match.charAt(0);
    page = letter.toUpperCase().charCodeAt(0) - 0x40;
    return '';
  };
  return raw.replace(/[\r\n]/g, '').replace(ESCAPE, resolve);
}

/** Escapes to plain ASCII, which is valid in a file of any encoding. */
export function escapeString(text: string): string {
  const toHex = (run: string, width: number): string =>
    Array.from(run, (character) =>
      character.codePointAt(0)?.toString(16).toUpperCase().padStart(width, '0'),
    ).join('');
  return text.replace(
    /(['\\])|([\u{10000}-\u{10ffff}]+)|[^ -~\u{10000}-\u{10ffff}]+/gu,
    (run, doubled, astral) => {
      if (doubled) return run + run;
      return astral ? `\\X4\\${toHex(run, 8)}\\X0\\` : `\\X2\\${toHex(run, 4)}\\X0\\`;
    },
  );
}

/** The engine's one copy of a text, as it keeps for property names: that compares with a literal by address. */
export const interned = (text: string): string => Object.keys({ [text]: 0 })[0]!;

export const SHORT_STRING = 64;
const codesByLength = Array.from({ length: SHORT_STRING + 1 }, (_, length) => Array<number>(length).fill(0));
const recentTexts = Array<string>(4096).fill('');

/** For at most SHORT_STRING bytes, all below 128. */
export function asciiText(bytes: Uint8Array, start: number, end: number): string {
  const codes = codesByLength[end - start]!;
  for (let at = start; at < end; at++) codes[at - start] = bytes[at]!;
  return String.fromCharCode(...codes);
}

/** What stands between a string's quotes. Names such as 'Body' come up thousands of times, and are then one string. */
export function textBetween(bytes: Uint8Array, start: number, end: number): string {
  let plain = end - start <= SHORT_STRING;
  let hash = 0;
  for (let at = start; plain && at < end; at++) {
    const byte = bytes[at]!;
    plain = byte >= SPACE && byte < 0x80 && byte !== BACKSLASH && byte !== QUOTE;
    hash = (Math.imul(hash, 31) + byte) | 0;
  }
  if (!plain) return unescapeString(decodeText(bytes.subarray(start, end)));
  const slot = hash & (recentTexts.length - 1);
  const recent = recentTexts[slot]!;
  let same = recent.length === end - start;
  for (let at = start; same && at < end; at++) same = recent.charCodeAt(at - start) === bytes[at];
  return same ? recent : (recentTexts[slot] = asciiText(bytes, start, end));
}
