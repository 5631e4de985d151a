import { tidy } from '../../core/text/wording.ts';

/** Beyond this a square overflows nothing, and no building is larger. */
const LARGEST = 1e15;

/** A number as people type it, with a decimal comma or point; or a sentence on why it is none. */
export function parseNumber(text: string): number | string {
  const bare = text.replace(/[\s\u202f]/g, '').replace(/[−–]/g, '-');
  if (bare === '') return 'Type a number.';
  if (/[.,].*[.,]/.test(bare)) return 'Use one decimal mark, and no thousands separators.';
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(bare)) return `“${text.trim()}” is not a number.`;
  const value = Number(bare.replace(',', '.')) + 0;
  return Math.abs(value) <= LARGEST ? value : 'That is too large: the limit is 1e15.';
}

/** Several numbers at once: `(1.,0.,0.)`, a whole IFCDIRECTION line, `1; 2,5; 3` or `1 0 0`. Null for anything else. */
export function parseTuple(text: string): number[] | null {
  const bracketed = /\(([^()]*)\)/.exec(text)?.[1];
  const inner = (bracketed ?? text).trim();
  // Outside brackets, a lone comma between digits is a decimal mark.
  const commasSeparate = bracketed !== undefined || /,\s|\.\d*,|,[^\s,]*,/.test(inner);
  const parts = inner.split(inner.includes(';') ? ';' : commasSeparate && inner.includes(',') ? ',' : /\s+/);
  const numbers = parts.map(parseNumber);
  return parts.length > 1 && numbers.every((value) => typeof value === 'number') ? numbers : null;
}

/** Rounded for a field. The value itself keeps all its digits until the user types. */
export function numberText(value: number, decimals = Math.abs(value) < 1e3 ? 7 : 4): string {
  return String(Number(Math.abs(value) >= 1e-3 ? value.toFixed(decimals) : value.toPrecision(decimals)));
}

export const snapTo = (value: number, step: number): number => tidy(Math.round(value / step) * step) + 0;
