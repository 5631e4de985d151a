import { Matrix4 } from 'three';
import { uniformScale } from '../geometry/matrices.ts';

// What an exporter does to a whole model by mistake, about its origin. Each matrix undoes one such slip.

/** Between millimetres, centimetres, metres, inches and feet, the likeliest first. */
export const UNIT_RATIOS = [1000, 304.8, 1 / 0.3048, 100, 25.4, 1 / 0.0254, 10, 12, 30.48, 2.54].flatMap(
  (ratio) => [1 / ratio, ratio],
);

/** A quarter turn about X, which takes Y up to Z up. */
export const FROM_Y_UP = new Matrix4().set(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);
export const MIRROR = new Matrix4().makeScale(1, -1, 1);

const swapped = (
  ...rows: [number, number, number, number, number, number, number, number, number]
): Matrix4 =>
  new Matrix4().set(
    rows[0],
    rows[1],
    rows[2],
    0,
    rows[3],
    rows[4],
    rows[5],
    0,
    rows[6],
    rows[7],
    rows[8],
    0,
    0,
    0,
    0,
    1,
  );

export const AXIS_SLIPS: readonly Matrix4[] = [
  FROM_Y_UP,
  FROM_Y_UP.clone().transpose(),
  MIRROR,
  new Matrix4().makeScale(-1, 1, 1),
  swapped(0, 1, 0, 1, 0, 0, 0, 0, 1),
  swapped(1, 0, 0, 0, 0, 1, 0, 1, 0),
];

export const USUAL_SLIPS: readonly Matrix4[] = [...UNIT_RATIOS.map(uniformScale), ...AXIS_SLIPS];
