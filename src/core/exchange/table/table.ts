import { METRE, type Unit } from '../../ifc/units.ts';
import { formatCount, listOf } from '../../text/wording.ts';
import { Refusal } from '../../operations/operation.ts';
import { COLUMNS, headingOf, lengthUnitIn, type Column, type Heading } from './columns.ts';
import type { SurveyPoint } from '../../operations/survey/fit.ts';
import { compact, markShownBy, numberIn, type DecimalMark } from './numbers.ts';
import { DELIMITERS, fromSpreadsheetText, rowsOf, textOf, type Row } from './rows.ts';

export const MAX_TABLE_BYTES = 2_000_000;
export const MAX_SURVEY_POINTS = 10_000;
/** Empty ones included, of which a spreadsheet may save many. */
const MAX_ROWS = 70_000;
/** In metres. No map is larger. */
const MAX_COORDINATE = 1e9;
/** How far down the header may be, in rows that hold something. */
const MAX_TITLE_ROWS = 100;

const EXPECTED = 'name, x, y, z, easting, northing, height';
const EXPECTED_OF_POINTS = 'name, easting, northing, height';
const SUMMARY = /^(totals?|sum(me)?|mean|average|mittel(wert)?|totaal):?$/i;

/** A row that starts with one is an element, whatever that is called. */
const GLOBAL_ID = /^[0-3][\w$]{21}$/;

interface Table {
  header: Row | null;
  headings: (Heading | null)[];
  rows: Row[];
  unclosed: number | null;
}

const quoted = (cell: string): string => `“${cell.length > 40 ? `${cell.slice(0, 40)}…` : cell}”`;
const isNumber = (cell: string): boolean =>
  (numberIn(compact(cell), '.') ?? numberIn(compact(cell), ',')) !== null;
const coordinatesAmong = ({ headings }: Pick<Table, 'headings'>): number =>
  new Set(headings.flatMap((heading) => (heading && heading.column !== 'name' ? [heading.column] : []))).size;

/** Under the delimiter and the row that give the most known headings; without any, seven columns in the usual order. */
function tableIn(text: string, expected: string): Table {
  if (text.split(/\r\n?|\n/, MAX_ROWS + 1).length > MAX_ROWS)
    throw new Refusal(`It has over ${formatCount(MAX_ROWS)} rows, which is the limit for a survey table.`);
  let best: Table | null = null;
  let bare: Table | null = null;
  for (const delimiter of DELIMITERS.filter((each) => text.includes(each))) {
    if (delimiter === ' ' && best) break;
    const { rows, unclosed } = rowsOf(text, delimiter);
    rows.slice(0, MAX_TITLE_ROWS).forEach((header, index) => {
      const headings = header.cells.slice(0, 200).map(headingOf);
      if (coordinatesAmong({ headings }) > (best ? coordinatesAmong(best) : 1))
        best = { header, headings, rows: rows.slice(index + 1), unclosed };
    });
    const full = rows.filter(({ cells }) => cells.filter(Boolean).length > 1);
    if (
      full.length > 0 &&
      full.every(({ cells }) => cells.findLastIndex(Boolean) === 6 && cells.slice(1, 7).every(isNumber))
    )
      bare ??= {
        header: null,
        headings: COLUMNS.map((column) => ({ column, unit: null })),
        rows: full,
        unclosed,
      };
  }
  const table = best ?? bare;
  if (table) return table;
  throw new Refusal(
    text.trim() === ''
      ? 'It is empty.'
      : `No row names its columns. Put a header above them, such as: ${expected}.`,
  );
}

type Indices = Partial<Record<Column, number>>;

function indicesOf({ header, headings }: Table): Indices {
  const indices: Indices = {};
  headings.forEach((heading, index) => {
    if (!heading) return;
    const earlier = indices[heading.column];
    if (earlier === undefined) indices[heading.column] = index;
    else if (!/^(name|longitude|latitude)$/.test(heading.column))
      throw new Refusal(
        `Columns ${earlier + 1} and ${index + 1} (${quoted(header!.cells[earlier]!)} and ${quoted(header!.cells[index]!)}) could both be the ${heading.column}. Name them: ${EXPECTED}.`,
      );
  });
  return indices;
}

function surveyIndicesOf(table: Table): Indices {
  const indices = indicesOf(table);
  const has = (column: Column): boolean => indices[column] !== undefined;
  const missing = COLUMNS.filter((column) =>
    /ing$/.test(column) ? !has(column) : /^[xy]$/.test(column) && !has(column) && (has('x') || has('y')),
  );
  if (missing.length > 0)
    throw new Refusal(
      `The header, in row ${table.header!.number}, has no column for ${listOf(missing)}. The columns are: ${EXPECTED}; x, y and z are the model’s.`,
    );
  // Beside easting and northing alone, z is their height.
  return has('x') || has('height') ? indices : { ...indices, height: indices.z, z: undefined };
}

interface Cell {
  row: number;
  text: string;
  digits: string;
  unit: Unit | null;
}

function cellOf({ number, cells }: Row, index: number): Cell {
  const text = cells[index] ?? '';
  const [, digits = text, suffix = ''] = /^(.{0,80}\d)\s*([a-z]{1,4})$/i.exec(text) ?? [];
  const unit = lengthUnitIn(suffix);
  return { row: number, text, digits: compact(unit ? digits : text), unit };
}

/** The decimal mark that the table's own numbers prove. Without proof it is the point, unless a comma is in doubt. */
function decimalMarkOf(cells: Cell[]): DecimalMark {
  const [point, comma] = ['.', ','].map((mark) => cells.find(({ digits }) => markShownBy(digits) === mark));
  if (point && comma)
    throw new Refusal(
      `Row ${point.row} has a decimal point (${quoted(point.text)}) and row ${comma.row} a decimal comma (${quoted(comma.text)}). Use one of them throughout.`,
    );
  const unclear = point ? undefined : cells.find(({ digits }) => digits.includes(',') && isNumber(digits));
  if (comma || !unclear) return comma ? ',' : '.';
  throw new Refusal(
    `In row ${unclear.row}, the comma in ${quoted(unclear.text)} could mark decimals or thousands, and no other number tells which. Write the numbers with a decimal point.`,
  );
}

/** Less the remarks, repeated headers and a row of units, which the headings take over. */
function pointRowsOf({ header, headings, rows }: Table, numeric: number[]): Row[] {
  const width = (header?.cells.findLastIndex(Boolean) ?? 6) + 1;
  return rows.filter(({ number, cells }) => {
    const own = numeric.map((index) => cells[index] ?? '');
    if (own.every(lengthUnitIn))
      for (const index of numeric) headings[index]!.unit = lengthUnitIn(cells[index]!);
    const isRemark =
      cells[0]!.startsWith('# ') ||
      (!GLOBAL_ID.test(cells[0]!) &&
        cells.some(
          (cell, index) => (index === 0 || headings[index]?.column === 'name') && SUMMARY.test(cell),
        )) ||
      !own.some((cell) => /\p{Nd}/u.test(cell)) ||
      (cells.filter(Boolean).length === 1 && !own.some(isNumber));
    if (isRemark || own.every((cell) => headingOf(cell))) return false;
    if (cells.slice(width).some(isNumber))
      throw new Refusal(
        `Row ${number} has ${cells.findLastIndex(Boolean) + 1} cells under ${width} headings. If its numbers have commas in them, save the table with semicolons or tabs.`,
      );
    return true;
  });
}

function tableOf(content: Uint8Array | string, expected: string): Table {
  if (content.length > MAX_TABLE_BYTES)
    throw new Refusal(`It is over ${MAX_TABLE_BYTES / 1e6} MB, which is the limit for a survey table.`);
  const table = tableIn(typeof content === 'string' ? content : textOf(content), expected);
  if (table.unclosed !== null)
    throw new Refusal(`A quotation mark in row ${table.unclosed} is never closed.`);
  return table;
}

interface Points {
  rows: Row[];
  nameOf: (row: Row, index: number) => string;
  /** A third may be missing. They are taken to be in `wanted`, unless the table names another unit. */
  coordinatesOf: (row: Row, columns: readonly Column[], wanted: Unit) => number[];
}

function pointsIn(table: Table, indices: Indices, read: readonly Column[]): Points {
  const numeric = read.flatMap((column) => indices[column] ?? []);
  const rows = pointRowsOf(table, numeric);
  if (rows.length === 0) throw new Refusal('It has a header, but no points.');
  const mark = decimalMarkOf(rows.flatMap((row) => numeric.map((index) => cellOf(row, index))));

  const coordinatesOf = (row: Row, columns: readonly Column[], wanted: Unit): number[] =>
    columns.flatMap((column, axis) => {
      const index = indices[column];
      const cell = index === undefined ? null : cellOf(row, index);
      if (!cell || (axis === 2 && /^(-*|n\/?a)$/i.test(cell.digits))) return [];
      const unit = cell.unit ?? table.headings[index!]!.unit ?? wanted;
      const value = numberIn(cell.digits, mark);
      if (value !== null && Math.abs(value * unit.size) <= MAX_COORDINATE)
        return [value * (unit.size / wanted.size)];
      const fault =
        cell.text === ''
          ? 'is empty'
          : `is ${quoted(cell.text)}, which is ${value === null ? 'not a number' : 'larger than any map'}`;
      throw new Refusal(`In row ${row.number}, ${column} ${fault}.`);
    });
  const nameOf = ({ cells }: Row, index: number): string =>
    fromSpreadsheetText(cells[indices.name ?? -1] ?? '') || `P${index + 1}`;
  return { rows, nameOf, coordinatesOf };
}

/**
 * Reads survey points as people save them. Model coordinates come back in metres, and map coordinates in `mapUnit`,
 * which they are taken to be in unless the table names another. Throws Refusal.
 */
export function readSurveyTable(content: Uint8Array | string, mapUnit: Unit = METRE): SurveyPoint[] {
  const table = tableOf(content, EXPECTED);
  const indices = surveyIndicesOf(table);
  const { rows, nameOf, coordinatesOf } = pointsIn(table, indices, COLUMNS.slice(1));
  if (rows.length > MAX_SURVEY_POINTS)
    throw new Refusal(
      `It has ${formatCount(rows.length)} points, and the limit is ${formatCount(MAX_SURVEY_POINTS)}.`,
    );
  return rows.map((row, index) => ({
    name: nameOf(row, index),
    model: indices.x === undefined ? null : coordinatesOf(row, ['x', 'y', 'z'], METRE),
    map: coordinatesOf(row, ['easting', 'northing', 'height'], mapUnit),
  }));
}

export interface PointTable {
  points: { name: string; at: number[] }[];
  /** The first of the columns that were read. */
  columns: Column;
  /** The table names its unit, so `at` is in metres. Otherwise it is as written. */
  statesUnit: boolean;
  /** How many elements are listed without coordinates. */
  unplaced: number;
}

/** In order of preference. */
const PAIRS = [
  ['easting', 'northing'],
  ['longitude', 'latitude'],
  ['x', 'y'],
] as const;

/** Reads a table that gives each point once: on a map, on Earth or in the project. Throws Refusal. */
export function readPointTable(content: Uint8Array | string): PointTable {
  const table = tableOf(content, EXPECTED_OF_POINTS);
  const indices = indicesOf(table);
  const isFilled = (column: Column): boolean => table.rows.some(({ cells }) => cells[indices[column] ?? -1]);
  const pair =
    PAIRS.find((columns) => columns.every(isFilled)) ??
    PAIRS.find((columns) => columns.every((column) => column in indices));
  if (!pair)
    throw new Refusal(
      `The header, in row ${table.header!.number}, needs easting and northing, or longitude and latitude, or x and y.`,
    );
  // Beside x and y, z is theirs, and the height is the map's.
  const heights: Column[] = pair[0] === 'x' ? ['z', 'height'] : 'x' in indices ? ['height'] : ['height', 'z'];
  const columns = [...pair, heights.find(isFilled) ?? 'height'];
  const { rows, nameOf, coordinatesOf } = pointsIn(table, indices, columns);
  const first = indices[pair[0]]!;
  return {
    points: rows.map((row, index) => ({ name: nameOf(row, index), at: coordinatesOf(row, columns, METRE) })),
    columns: pair[0],
    statesUnit: table.headings[first]!.unit !== null || cellOf(rows[0]!, first).unit !== null,
    unplaced: table.rows.filter(
      ({ cells }) =>
        cells[indices.name ?? 0] &&
        cells.length > first + 1 &&
        !cells[first] &&
        cells.filter(Boolean).length > 1,
    ).length,
  };
}
