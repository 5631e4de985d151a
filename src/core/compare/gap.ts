import { Matrix4, Vector3 } from 'three';
import { describeMotion } from '../geometry/describe-motion.ts';
import { decompose, inverseOf, product, translationOf } from '../geometry/matrices.ts';
import type { Triple } from '../geometry/vectors.ts';
import { describeMissize, formatDegrees, formatMetres, sentence } from '../text/wording.ts';
import type { CommonFrame } from './common-frame.ts';
import type { Naming } from './naming.ts';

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

/** What is chiefly wrong with the second model. */
export type GapKind = 'shift' | 'turn' | 'unit' | 'tipped' | 'mirror';

export function kindOf(matrix: Matrix4): GapKind {
  const { angle, scales, mirrorNormal } = decompose(matrix);
  if (mirrorNormal) return 'mirror';
  if (Math.abs(scales[0] - 1) > 0.005) return 'unit';
  if (matrix.elements[10] < 0.7) return 'tipped';
  return Math.abs(angle) > 2e-4 ? 'turn' : 'shift';
}

/** The same gap, seen from the second model. */
export const reversed = ({ matrix, pivot, basis }: Gap): Gap => ({
  matrix: matrix.clone().invert(),
  pivot: pivot.clone().applyMatrix4(matrix),
  basis,
});

/** The same gap in another frame, which `change` leads to. */
export const carried = ({ matrix, pivot, basis }: Gap, change: Matrix4): Gap => ({
  matrix: product(change, matrix).multiply(change.clone().invert()),
  pivot: pivot.clone().applyMatrix4(change),
  basis,
});

export interface GapSummary {
  kind: GapKind;
  /** In metres, at the pivot. */
  shift: number[];
  distance: number;
  /** In degrees, anticlockwise. */
  turn: number;
  scale: number;
  sentence: string;
  /** "judging by its shapes" */
  basis: string;
  /** What would put it right: "moves 8.436 m along X". */
  undoing: string;
}

function describeGap(gap: Gap, { name }: CommonFrame): string {
  const rounded = shiftOf(gap).multiplyScalar(1e4).round().divideScalar(1e4);
  return describeMotion(gap.matrix.clone().setPosition(rounded), {
    length: formatMetres,
    compass: name === 'map',
  });
}

function faultOf(gap: Gap, { secondModel, first }: Naming): string {
  const { angle, scales } = decompose(gap.matrix);
  const distance = shiftOf(gap).length();
  switch (kindOf(gap.matrix)) {
    case 'mirror':
      return `${secondModel} is a mirror image of what belongs beside ${first}`;
    case 'unit':
      return `${secondModel} is ${describeMissize(scales[0])} for ${first}, as a wrong length unit makes it`;
    case 'tipped':
      return `${secondModel} ${gap.matrix.elements[10] < -0.7 ? 'is upside down' : 'lies on its side'} beside ${first}${Math.abs(gap.matrix.elements[9]) > 0.99 ? ', with Y up in place of Z' : ''}`;
    case 'turn':
      return `${secondModel} is turned ${formatDegrees(angle)} against ${first}`;
    default:
      return `${secondModel} is ${formatMetres(distance)} from ${first}`;
  }
}

export function summariseGap(gap: Gap, frame: CommonFrame): GapSummary {
  const shift = shiftOf(gap);
  const { angle, scales } = decompose(gap.matrix);
  const kind = kindOf(gap.matrix);
  const undoing = describeGap(reversed(gap), frame);
  const isPlain = kind !== 'shift' && shift.length() < 0.001;
  return {
    kind,
    shift: shift.toArray(),
    distance: shift.length(),
    turn: (angle * 180) / Math.PI,
    scale: scales[0],
    sentence: `${sentence(`${faultOf(gap, frame.naming)}, ${gap.basis}`)}${isPlain ? '' : ` To line up, it ${undoing}.`}`,
    basis: gap.basis,
    undoing,
  };
}
