import { Matrix4, Vector3 } from 'three';
import { columnOf, decompose, translationOf } from '../../../core/geometry/matrices.ts';
import { formatDegrees, formatNumber } from '../../../core/text/wording.ts';

// Each judge looks at the result, never at the attributes, so any right answer passes. Null means right.

export const CLOSE = 0.02;

/** The first thing that differs, of handedness, scale, turn and position. Lengths within `slack` are equal. */
export function judgeMatrix(answer: Matrix4, target: Matrix4, axes = 3, slack = CLOSE): string | null {
  const [got, wanted] = [decompose(answer), decompose(target)];
  const compared = [0, 1, 2].slice(0, axes);
  if (got.flattened) return 'Scale: yours is flat. Some axis has a scale of zero.';
  if (!got.mirrorNormal !== !wanted.mirrorNormal)
    return `Handedness: ${wanted.mirrorNormal ? 'the ghost is mirrored and yours is not' : 'yours is mirrored and the ghost is not'}.`;
  const resized = compared.find((axis) => Math.abs(got.scales[axis]! / wanted.scales[axis]! - 1) > CLOSE);
  if (resized !== undefined)
    return `Scale: yours is too ${got.scales[resized]! > wanted.scales[resized]! ? 'long' : 'short'} along its own ${'xyz'[resized]}.`;
  const angle = Math.max(...compared.map((axis) => columnOf(answer, axis).angleTo(columnOf(target, axis))));
  if (angle > CLOSE) return `Turn: the size is right, but an axis is ${formatDegrees(angle)} off.`;
  const apart = translationOf(answer).distanceTo(translationOf(target));
  return apart > slack
    ? `Position: size and direction are right, but the origin is ${formatNumber(apart, apart < 0.01 ? 7 : 2)} away.`
    : null;
}

/** What a learner who made some mistake would have applied, and the hint for that mistake. */
export type Slip = [Matrix4, string];

/** Names the part of the transform that a wrong prediction has left out, where it can tell. */
export function judgePoint(
  answer: readonly number[],
  probe: readonly number[],
  matrix: Matrix4,
  ownSlips: readonly Slip[] = [],
): string | null {
  const lands = (by: Matrix4): boolean => {
    const point = new Vector3(...probe).applyMatrix4(by);
    return answer.every((value, axis) => Math.abs(value - point.getComponent(axis)) <= CLOSE);
  };
  if (lands(matrix)) return null;
  const {
    scales: [x, y, z],
  } = decompose(matrix);
  const scaled = (sx: number, sy: number, sz: number): Matrix4 =>
    matrix.clone().scale(new Vector3(sx, sy, sz));
  const unturned = matrix.clone().makeScale(x, y, z).copyPosition(matrix);
  const turn = new Matrix4().extractRotation(matrix);
  const slips: Slip[] = [
    [matrix.clone().setPosition(0, 0, 0), 'Position: you have not added the origin.'],
    [scaled(1, -1, 1), 'Handedness: check which side the second axis is on.'],
    [scaled(1 / x, 1 / y, 1 / z), 'Scale: you have left the scale out.'],
    ...[scaled(1, 1 / y, 1), scaled(1, 1, 1 / z), scaled(1, 1 / y, 1 / z)].map((slip): Slip => [
      slip,
      'Scale: you have left an axis unscaled. One with no scale of its own takes Scale, not 1.',
    ]),
    [scaled(1, z / y, 1), 'Scale: an omitted Scale2 copies Scale, not Scale3.'],
    [scaled(1, 1, y / z), 'Scale: an omitted Scale3 copies Scale, not Scale2.'],
    [unturned, 'Turn: the point’s x counts along the new X axis, not the old one.'],
    [
      turn.transpose().multiply(unturned).copyPosition(matrix),
      'Turn: you have turned the other way. X goes to the direction that is given, and Y follows it round.',
    ],
    ...ownSlips,
  ];
  return (
    slips.find(([slip]) => lands(slip))?.[1] ??
    'Position: not there. Start at the new origin, and walk each coordinate of the point along its own scaled axis.'
  );
}
