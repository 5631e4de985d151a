import {
  CLOSE,
  COMMA,
  DOLLAR,
  DOT,
  endOfString,
  HASH,
  isDigit,
  isLetter,
  isNameByte,
  MINUS,
  OPEN,
  PLUS,
  QUOTE,
  SEMICOLON,
  SPACE,
  STAR,
} from './lexing.ts';

// Numbers as programs print them when they should not: not finite, or in the manner of a locale.
// Repeats are bounded, so that no line can make a pattern slow or overflow its stack.

const STRINGS_AND_COMMENTS = /((?<=[(,]\s{0,16})(?:'[^']*'){1,1000}|\/\*[^]{0,1000}?\*\/)/;
const THOSE_AND_INTEGER_LISTS = new RegExp(
  String.raw`${STRINGS_AND_COMMENTS.source.slice(0, -1)}|\([-\d,\s]*\))`,
);
const NON_NUMBER =
  /(?<=[(,]\s{0,16})(?:[-+]?(?:\d\.?#[a-z]+\d*|\.?[qs]?nan[qs]?(?:\(\w*\))?|inf(?:inity)?|∞|undefined|null|none|n\. ?def)(?:\.\d*)?(?:e[-+]?\d+)?|\*{2,}|[-+]?\d+(?:\.\d*)?e\+?0*(?:309|3[1-9]\d|[4-9]\d\d|[1-9]\d{3,}))(?=\s*[,)])/i;

/** The first value that is a spelling of NaN or infinity, such as `-1.#IND` or `-nan(ind)`. */
export function nonNumberIn(statement: string): string | null {
  const code = statement.split(STRINGS_AND_COMMENTS).filter((_, index) => index % 2 === 0);
  return NON_NUMBER.exec(code.join("''"))?.[0] ?? null;
}

export interface Respelling {
  text: string;
  fault: 'thousands separators' | 'decimal commas' | 'thousands separators and decimal commas';
  /** One number as it was written, and as it was meant. */
  example: [string, string];
}

const GAP = "[ '’_\u00a0\u2009\u202f]";
const number = (body: string): RegExp =>
  new RegExp(String.raw`(?<=[(,]\s{0,16})[-+]?(?:${body})(?:E[-+]?\d+)?(?=\s*[,)])`, 'gi');

const LOCALES: { pattern: RegExp; decimal: '.' | ',' }[] = [
  // Groups of two are India's.
  { pattern: number(String.raw`[1-9]\d{0,2}(?:,\d\d){0,8},\d{3}(?:,\d{3}){0,8}\.\d*`), decimal: '.' },
  { pattern: number(String.raw`[1-9]\d{0,2}(?:,\d{3}){1,9}(?:\.\d*)?`), decimal: '.' },
  { pattern: number(String.raw`\d{1,3}(?:${GAP}\d{3}){1,9}(?:\.\d*)?`), decimal: '.' },
  // Some exporters add a point to any number that lacks one.
  { pattern: number(String.raw`\d+,(?!\d{3}\.)\d*\.?`), decimal: ',' },
  { pattern: number(String.raw`(?:\d{1,3}(?:(?:\.|${GAP})\d{3}){1,9}|\d+),\d*`), decimal: ',' },
];

/**
 * The statement as it would read if each locale had written it. A comma also parts values, so the caller must
 * judge which of them, if any, has the right shape.
 */
export function respellingsOf(statement: string, hasIntegerLists = false): Respelling[] {
  const pieces = statement.split(hasIntegerLists ? THOSE_AND_INTEGER_LISTS : STRINGS_AND_COMMENTS);
  const respellings = new Map<string, Respelling>();
  for (const { pattern, decimal } of LOCALES) {
    let example: [string, string] | undefined;
    let isGrouped = false;
    const respell = (written: string): string => {
      const [, mantissa = '', exponent = ''] = /^([^e]*)(.*)$/i.exec(written) ?? [];
      const [whole = '', fraction = ''] = mantissa.split(decimal);
      const digits = whole.replace(/[^-+\d]/g, '');
      const meant = `${digits}.${fraction.replace('.', '')}${exponent}`;
      isGrouped ||= digits !== whole;
      if (written.length > (example?.[0].length ?? 0)) example = [written, meant];
      return meant;
    };
    const text = pieces
      .map((piece, index) => (index % 2 === 1 ? piece : piece.replace(pattern, respell)))
      .join('');
    const commas = isGrouped ? 'thousands separators and decimal commas' : 'decimal commas';
    if (example)
      respellings.set(text, { text, fault: decimal === '.' ? 'thousands separators' : commas, example });
  }
  return [...respellings.values()];
}

/** What a statement's innermost lists must be like, if they are coordinates. */
export interface Coordinates {
  most: number;
  /** Whether a coordinate without a decimal point is worth a closer look. */
  needPoints: boolean;
}

/**
 * Whether every value of a statement is plainly well spelt. It reads bytes and allocates nothing, so that it can
 * be asked of every point of a file; false only means that the statement must be parsed to know.
 */
export function isPlainlySpelt(
  bytes: Uint8Array,
  start: number,
  end: number,
  coordinates: Coordinates | null,
): boolean {
  let at = start;
  while (at < end && bytes[at] !== OPEN) at++;
  let count = 0;
  while (at < end) {
    let byte = bytes[at]!;
    if (isDigit(byte) || byte === MINUS) {
      if (byte === MINUS && !isDigit(bytes[++at]!)) return false;
      while (isDigit((byte = bytes[at]!))) at++;
      if (byte === DOT) while (isDigit((byte = bytes[++at]!)));
      else if (coordinates?.needPoints) return false;
      if ((byte | 0x20) === 0x65) {
        const exponent = ++at;
        if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
        while (isDigit((byte = bytes[at]!))) at++;
        if (at - exponent > 2 && bytes[exponent] !== MINUS && bytes[at - 3]! > 0x32) return false;
      }
      while (byte <= SPACE) byte = bytes[++at]!;
      if (byte !== COMMA && byte !== CLOSE) return false;
      if (coordinates && ++count > coordinates.most) return false;
    } else if (byte === OPEN) {
      count = 0;
      at++;
    } else if (byte === COMMA) {
      if (bytes[++at] === COMMA || bytes[at] === CLOSE) return false;
    } else if (byte === CLOSE || byte <= SPACE || byte === DOLLAR || byte === SEMICOLON) at++;
    else if (byte === HASH) while (isDigit(bytes[++at]!));
    else if (byte === STAR) {
      if (bytes[++at] === STAR) return false;
    } else if (byte === QUOTE) {
      if ((at = endOfString(bytes, at)) < 0) return false;
    } else if (byte === DOT && !coordinates) {
      while (isNameByte(bytes[++at]!));
      if (bytes[at++] !== DOT) return false;
    } else if (isLetter(byte) && !coordinates) {
      // A typed value's name is longer than the nan of nan(ind).
      const name = at;
      while (isNameByte(bytes[++at]!));
      if (bytes[at] !== OPEN || at - name < 5) return false;
    } else return false;
  }
  return true;
}
