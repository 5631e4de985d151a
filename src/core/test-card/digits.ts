import type { FileBuilder } from '../ifc/writing/file-builder.ts';
import type { Reference } from '../step/values.ts';

/** Strokes on a lattice 2 wide and 4 high, as the x and y of each point in turn. */
const STROKES = [
  '00 20 24 04 00',
  '04 14 10 00 20',
  '04 24 22 02 00 20',
  '04 24 22 02 22 20 00',
  '04 02 22 24 20',
  '24 04 02 22 20 00',
  '24 04 00 20 22 02',
  '04 24 20',
  '02 04 24 20 00 02 22',
  '22 02 04 24 20 00',
];
/** In metres. */
const STEP = 0.14;
const WEIGHT = 0.1;
const DEPTH = 0.04;

/** A number as plain boxes that lie in the XY plane, centred on x = 0. Few viewers draw text. */
export function digitsOf(file: FileBuilder, number: number): Reference[] {
  const digits = Array.from(String(number), Number);
  return digits.flatMap((digit, place) => {
    const left = place * 3.5 - (digits.length * 3.5 - 1.5) / 2;
    const points = STROKES[digit]!.split(' ').map(([x, y]) => [left + Number(x), Number(y)]);
    return points.slice(1).map((point, index) => {
      const corner = (pick: typeof Math.min, margin: number): number[] =>
        point.map((value, axis) => Number((pick(value, points[index]![axis]!) * STEP + margin).toFixed(3)));
      return file.box([...corner(Math.min, -WEIGHT / 2), 0], [...corner(Math.max, WEIGHT / 2), DEPTH]);
    });
  });
}
