import type { Matrix4, Vector3 } from 'three';
import { formatDegrees, formatNumber, formatVector, listOf } from '../text/wording.ts';
import { decompose } from './matrices.ts';

function axisName(axis: Vector3): string {
  return (
    ['X', 'Y', 'Z'].find((_, index) => Math.abs(axis.getComponent(index)) > 1 - 1e-9) ?? formatVector(axis)
  );
}

export interface MotionWording {
  /** How to say a length in the matrix's own units. */
  length?: (value: number) => string;
  /** Name the horizontal directions by the compass. */
  compass?: boolean;
  /** The transform is 2D, so z goes unmentioned. */
  planar?: boolean;
}

/** What a matrix does, in the order it does it: "scales by 2, turns 90° about Z, moves 3.2 m up". */
export function describeMotion(
  matrix: Matrix4,
  { length = formatNumber, compass = false, planar = false }: MotionWording = {},
): string {
  const { scales, mirrorNormal, angle, axis, translation, shear, flattened } = decompose(matrix);
  const phrases: string[] = [];
  const factors = scales.slice(0, planar ? 2 : 3).map((scale) => formatNumber(scale, 6));
  if (flattened) phrases.push('flattens');
  else if (new Set(factors).size > 1) phrases.push(`stretches by ${factors.join(' × ')}`);
  else if (factors[0] !== '1') phrases.push(`scales by ${factors[0]}`);
  if (shear > 1e-6) phrases.push(`shears by ${formatDegrees(shear)}`);
  if (mirrorNormal) phrases.push(`mirrors along ${axisName(mirrorNormal)}`);
  if (Math.abs(angle) > 1e-7)
    phrases.push(`turns ${formatDegrees(angle)}${planar ? '' : ` about ${axisName(axis)}`}`);

  const directions = compass
    ? ['east', 'west', 'north', 'south']
    : ['along X', 'along −X', 'along Y', 'along −Y'];
  const names = [...directions, 'up', 'down'];
  const moves = translation
    .toArray()
    .flatMap((value, index) =>
      Math.abs(value) < 1e-7 ? [] : [`${length(Math.abs(value))} ${names[index * 2 + (value < 0 ? 1 : 0)]}`],
    );
  if (moves.length > 0) phrases.push(`moves ${listOf(moves)}`);
  return phrases.join(', ') || 'changes nothing';
}
