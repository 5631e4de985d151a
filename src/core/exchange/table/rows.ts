import Papa from 'papaparse';
import { Refusal } from '../../operations/operation.ts';

export interface Row {
  /** As a spreadsheet counts it, from 1. */
  number: number;
  cells: string[];
}

/** By its byte-order mark or its zero bytes UTF-16, else UTF-8, else the Western code page of Windows. */
export function textOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0x50 && second === 0x4b && bytes[2]! < 8) || (first === 0xd0 && second === 0xcf))
    throw new Refusal('It is a spreadsheet’s own file. Save it as CSV.');
  if (first === 0xff && second === 0xfe && bytes[2] === 0 && bytes[3] === 0)
    throw new Refusal('It is in UTF-32. Save it as UTF-8.');
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder('windows-1252').decode(bytes);
    // Western words have a few accented letters. Any other code page comes out as runs of them, or as signs.
    if (!/[^\0-~]{4}|[^\0-~\p{L}\s°²³§±–—‘’“”„€\x80-\x9f]/u.test(text)) return text;
    throw new Refusal('It is not in UTF-8, and its code page cannot be told. Save it as “CSV UTF-8”.');
  }
}

export const DELIMITERS = ['\t', ';', ',', '|', ' '];

/** The rows that hold anything, and the first whose quotes do not close. A space stands for any run of them. */
export function rowsOf(text: string, delimiter: string): { rows: Row[]; unclosed: number | null } {
  const lines = text.replace(/\r\n?/g, '\n').replace(/[\ufeff\u200b]|\p{Cc}(?<![\t\n])/gu, '');
  const spaced = delimiter === ' ' ? lines.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : lines;
  // A quote counts only at the very start of a cell.
  const tight =
    delimiter === ' '
      ? spaced
      : spaced.replace(new RegExp(`(^|[${delimiter}]) +"(?!"[^${delimiter}\\n])`, 'gm'), '$1"');
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\n' });
  const rows = data.map((cells, index) => ({ number: index + 1, cells: cells.map((cell) => cell.trim()) }));
  const unclosed = errors.find(({ code }) => code === 'MissingQuotes');
  return {
    rows: rows.filter(({ cells }) => cells.some(Boolean)),
    unclosed: unclosed ? (unclosed.row ?? 0) + 1 : null,
  };
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
export const asSpreadsheetText = (text: string): string =>
  /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) ? `'${text}` : text;

export const fromSpreadsheetText = (cell: string): string => cell.replace(/^'(?='*\s*[=+\-@＝＋－＠])/, '');
