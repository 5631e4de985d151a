import { Matrix4, Vector3 } from 'three';
import { describeMotion } from '../geometry/describe-motion.ts';
import { decompose, inverseOf, product, translationOf } from '../geometry/matrices.ts';
import type { Triple } from '../geometry/vectors.ts';
import { formatMetres, sentence } from '../text/wording.ts';
import type { CommonFrame } from './common-frame.ts';

/** How the second model as a whole lies relative to the first. */
export interface Gap {
  /** In the common frame: takes a point of the first model to the same point of the second. */
  matrix: Matrix4;
  /** The point of the first model at which the shift is stated. */
  pivot: Vector3;
  basis: string;
}

export function gapBetween(first: Matrix4, second: Matrix4, basis: string): Gap | null {
  const inverse = inverseOf(first);
  return inverse && { matrix: product(second, inverse), pivot: translationOf(first), basis };
}

export const shiftOf = ({ matrix, pivot }: Gap): Vector3 => pivot.clone().applyMatrix4(matrix).sub(pivot);

/** From two points of the first model and their matches in the second: a turn about Z and a shift. */
export function gapFromPoints([a1, b1, a2, b2]: readonly [Triple, Triple, Triple, Triple]): Gap {
  const [first, second] = [
    new Vector3(...a2).sub(new Vector3(...a1)),
    new Vector3(...b2).sub(new Vector3(...b1)),
  ];
  if (Math.min(Math.hypot(first.x, first.y), Math.hypot(second.x, second.y)) < 0.01) {
    throw new RangeError('The two points of a model must be apart in plan, or they give no direction.');
  }
  const turn = new Matrix4().makeRotationZ(Math.atan2(second.y, second.x) - Math.atan2(first.y, first.x));
  const misfit =
    Math.abs(second.length() / first.length() - 1) > 0.01
      ? `, although they are ${formatMetres(first.length())} apart in one and ${formatMetres(second.length())} in the other`
      : '';
  return {
    matrix: turn.setPosition(...b1).multiply(new Matrix4().setPosition(...a1).invert()),
    pivot: new Vector3(...a1),
    basis: `judging by the points you picked${misfit}`,
  };
}

export interface GapSummary {
  /** In metres, at the pivot. */
  shift: number[];
  distance: number;
  /** In degrees, anticlockwise. */
  turn: number;
  scale: number;
  sentence: string;
}

export function summariseGap(gap: Gap, { name, naming }: CommonFrame): GapSummary {
  const { matrix, basis } = gap;
  const shift = shiftOf(gap);
  const { angle, scales } = decompose(matrix);
  const rounded = shift.clone().multiplyScalar(1e4).round().divideScalar(1e4);
  const motion = describeMotion(matrix.clone().setPosition(rounded), {
    length: formatMetres,
    compass: name === 'map',
  });
  const apart =
    rounded.length() > 0
      ? `${naming.secondModel} is ${formatMetres(shift.length())} from ${naming.first}`
      : 'the models share an origin but do not line up';
  return {
    shift: shift.toArray(),
    distance: shift.length(),
    turn: (angle * 180) / Math.PI,
    scale: scales[0],
    sentence: `${sentence(`${apart}, ${basis}`)} From ${naming.first} to ${naming.second}, the model ${motion}.`,
  };
}
