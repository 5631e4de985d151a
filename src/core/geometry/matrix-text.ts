import { Matrix4 } from 'three';
import { countOf } from '../text/wording.ts';
import { isAffineRow, MatrixError } from './from-matrix.ts';

/** Whether the numbers come a row at a time, or a column at a time as in `Matrix4.elements`. */
export type MatrixOrder = 'rows' | 'columns';

export interface MatrixText {
  /** All sixteen, in the order of the text. */
  numbers: number[];
  order: MatrixOrder;
  /** What the order was guessed from. */
  because: string;
}

const NUMBER = /(?<![\w.])[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?=[fd]?(?![\w.]))/gi;
/** Comments, and the counts and indices that a console or NumPy prints among the values. */
const NO_VALUES =
  /\/\/.*|#.*|\/\*[^]*?\*\/|\(1[26]\)|\b4\s*[x×]\s*4\b|\b(?:length|shape)\s*[:=]\s*(?:\([^)]*\)|\d+)|\b\d+\s*:/g;

/** Reads a 4×4 matrix, or its first three rows, from however a program printed it. Throws MatrixError. */
export function readMatrixText(text: string): MatrixText {
  const bare = text.replace(/[−–]/g, '-').replace(NO_VALUES, ' ');
  const endless = /\b(nan|inf(inity)?)\b/i.exec(bare);
  if (endless) throw new MatrixError(`“${endless[0]}” is not a number that a matrix can hold.`);
  const garbled = /(?<![\w.])[-+]?\d[\w.]*/gi;
  const odd = bare.match(garbled)?.find((word) => !/^[-+]?\d+\.?\d*(e\d*)?[fd]?$/i.test(word));
  if (odd) throw new MatrixError(`“${odd}” is not a number.`);
  const numbers = Array.from(bare.match(NUMBER) ?? [], Number);
  const rows = bare.split(/[\n;\]]/).filter((row) => row.match(NUMBER)?.length === 4).length;
  if (numbers.length === 12 && rows === 3)
    return { numbers: [...numbers, 0, 0, 0, 1], order: 'rows', because: 'there are three rows of four' };
  if (numbers.length !== 16)
    throw new MatrixError(
      `A 4×4 matrix has 16 numbers, and this has ${countOf(numbers.length, 'number')}.${numbers.length > 16 && /\d,\d/.test(bare) ? ' Write decimals with a point.' : ''}`,
    );
  const asRows = isAffineRow(numbers.slice(12));
  const asColumns = isAffineRow([3, 7, 11, 15].map((index) => numbers[index]!));
  if (asRows !== asColumns)
    return asRows
      ? { numbers, order: 'rows', because: 'the last four numbers are 0, 0, 0, 1' }
      : { numbers, order: 'columns', because: 'every fourth number makes the last row, 0, 0, 0, 1' };
  const doubt = `the last row ${asRows ? 'is 0, 0, 0, 1 either way' : 'does not tell'}, and`;
  return (rows === 4 || /\bset\s*\(/.test(bare)) && !/elements/.test(bare)
    ? { numbers, order: 'rows', because: `${doubt} it is laid out as rows` }
    : { numbers, order: 'columns', because: `${doubt} that is how three.js lists its elements` };
}

/** A quarter turn about X, which takes the Y-up world of three.js and glTF to IFC's. */
const TO_Z_UP = new Matrix4(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);

export const Y_UP_NOTE =
  'With Y up, each (x, y, z) becomes IFC’s (x, −z, y). Convert the shape’s own points in the same way.';

/** With `isYUp`, it is the same motion in a world whose Z is up. */
export function matrixFrom(numbers: readonly number[], order: MatrixOrder, isYUp = false): Matrix4 {
  const matrix = new Matrix4().fromArray(numbers);
  if (order === 'rows') matrix.transpose();
  return isYUp ? matrix.premultiply(TO_Z_UP).multiply(TO_Z_UP.clone().transpose()) : matrix;
}
