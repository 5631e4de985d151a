export type DecimalMark = '.' | ',';

/** Without the spaces and apostrophes that group digits, and with a plain minus. */
export const compact = (cell: string): string =>
  cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '');

const spelling = (mark: string, grouping: string): RegExp =>
  new RegExp(
    `^[-+]?(?=${mark}?\\d)(\\d*|[1-9]\\d{0,2}(${grouping}\\d{2,3})*${grouping}\\d{3})(${mark}\\d*)?([eE][-+]?\\d+)?$`,
  );
const SPELLINGS = { '.': spelling('\\.', ','), ',': spelling(',', '\\.') };

/** The number that a compact cell is under one convention; null if it is none. */
export function numberIn(text: string, mark: DecimalMark): number | null {
  if (text.length > 60 || !SPELLINGS[mark].test(text)) return null;
  return Number(mark === '.' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.'));
}

/** The one convention under which a cell is a number, if there is only one. */
export function markShownBy(text: string): DecimalMark | null {
  const [point, comma] = [numberIn(text, '.'), numberIn(text, ',')];
  return point === null ? (comma === null ? null : ',') : comma === null ? '.' : null;
}
