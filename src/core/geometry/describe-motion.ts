import { Euler, Matrix4, type Vector3, type EulerOrder } from 'three';
import { formatDegrees, formatNumber, formatVector, listOf } from '../text/wording.ts';
import { columnOf, decompose } from './matrices.ts';

const AXES = ['X', 'Y', 'Z'] as const;
/** In radians. Exporters round their directions, and less than this prints as 0°. */
const NO_ANGLE = 8e-6;
const UPRIGHT = new Matrix4();

function axisName(axis: Vector3): string {
  return AXES.find((_, index) => Math.abs(axis.getComponent(index)) > 1 - 1e-9) ?? formatVector(axis);
}

/** The sine of each axis's slope: 1 where it points up, and 0 where it is level. */
const risesOf = (frame: Matrix4): number[] => AXES.map((_, index) => columnOf(frame, index).normalize().z);
const isVertical = (rise: number): boolean => Math.abs(rise) > 1 - 1e-8;

/** A turn about a slanting axis means nothing to people, so it is told as the fewest turns about X, Y and Z. */
function describeTurn(axis: Vector3, angle: number, rises: readonly number[]): string {
  if (axisName(axis).length === 1) return `turns ${formatDegrees(angle)} about ${axisName(axis)}`;
  const turn = new Matrix4().makeRotationAxis(axis, angle);
  const upright = AXES[rises.findIndex(isVertical)] ?? 'Z';
  const orders: EulerOrder[] = ['ZYX', 'ZXY', 'YXZ', 'YZX', 'XYZ', 'XZY'];
  const tellings = orders.flatMap((order) => {
    const euler = new Euler().setFromRotationMatrix(turn, order);
    const names = order.split('').reverse() as (typeof AXES)[number][];
    const [first = 0, second = 0, third = 0] = names.map(
      (name) => euler.toArray()[AXES.indexOf(name)] as number,
    );
    // Three gives the middle turn within a quarter of a circle. The other solution may be the shorter.
    return [
      [first, second, third],
      [first + Math.PI, Math.PI - second, third + Math.PI],
    ].map((angles) =>
      names
        .map((name, index) => ({ name, by: withinHalfTurn(angles[index]!) }))
        .filter(({ by }) => Math.abs(by) > NO_ANGLE),
    );
  });
  const costOf = (steps: (typeof tellings)[number]): number =>
    2 * steps.length + (steps.at(-1)?.name === upright ? 0 : 1);
  const steps = tellings.reduce((best, other) => (costOf(other) < costOf(best) ? other : best));
  return steps
    .map(
      ({ name, by }) =>
        `${name === upright || steps.length === 1 ? 'turns' : 'tips'} ${formatDegrees(by)} about ${name}`,
    )
    .join(' and then ');
}

function withinHalfTurn(angle: number): number {
  const wrapped = Math.atan2(Math.sin(angle), Math.cos(angle));
  return wrapped < NO_ANGLE - Math.PI ? Math.PI : wrapped;
}

export interface MotionWording {
  /** How to say a length in the matrix's own units. */
  length?: (value: number) => string;
  /** Name the horizontal directions by the compass. */
  compass?: boolean;
  /** The transform is 2D, so z goes unmentioned. */
  planar?: boolean;
  /** The frame that it acts in, as that lies in the building, which tells what is up; null if that is unknown. */
  within?: Matrix4 | null;
}

function directionName(index: number, value: number, rise: number, compass: boolean): string {
  if (isVertical(rise)) return value * rise > 0 ? 'up' : 'down';
  if (compass) return ['east', 'west', 'north', 'south'][index * 2 + (value < 0 ? 1 : 0)]!;
  return `${index === 2 && Math.abs(rise) < 1e-4 ? 'horizontally ' : ''}along ${value < 0 ? '−' : ''}${AXES[index]}`;
}

/** What a matrix does, in the order it does it: "scales by 2, turns 90° about Z, moves 3.2 m up". */
export function describeMotion(
  matrix: Matrix4,
  { length = formatNumber, compass = false, planar = false, within = UPRIGHT }: MotionWording = {},
): string {
  const { scales, mirrorNormal, angle, axis, translation, shear, flattened } = decompose(matrix);
  const rises = within ? risesOf(within) : [NaN, NaN, NaN];
  const phrases: string[] = [];
  const factors = scales.slice(0, planar ? 2 : 3).map((scale) => formatNumber(scale, 6));
  // The lengths of sheared axes do not multiply to the size that results, so that size is given.
  const isSheared = shear > 1e-6 && !flattened;
  const growth = formatNumber(Math.abs(matrix.determinant()), 6);
  if (flattened) phrases.push('flattens');
  else if (isSheared)
    phrases.push(...(growth === '1' ? [] : [`multiplies ${planar ? 'areas' : 'volumes'} by ${growth}`]));
  else if (new Set(factors).size > 1) phrases.push(`stretches by ${factors.join(' × ')}`);
  else if (factors[0] !== '1') phrases.push(`scales by ${factors[0]}`);
  if (shear > 1e-6) phrases.push(`shears by ${formatDegrees(shear)}`);
  if (mirrorNormal) phrases.push(`mirrors along ${axisName(mirrorNormal)}`);
  if (Math.abs(angle) > NO_ANGLE * 2)
    phrases.push(planar ? `turns ${formatDegrees(angle)}` : describeTurn(axis, angle, rises));
  else if (Math.abs(angle) > 1e-7) phrases.push('turns by a thousandth of a degree or less');

  const moves = translation
    .toArray()
    .flatMap((value, index) =>
      Math.abs(value) < 1e-7
        ? []
        : `${length(Math.abs(value))} ${directionName(index, value, rises[index]!, compass)}`,
    );
  if (moves.length > 0) phrases.push(`moves ${listOf(moves)}`);
  return phrases.join(', ') || 'changes nothing';
}

/** How something with these right-handed axes stands in the building: "turned 90° anticlockwise". */
export function describeAttitude(axes: Matrix4): string {
  const rises = risesOf(axes);
  const vertical = rises.findIndex(isVertical);
  const ahead = columnOf(axes, vertical === 0 ? 1 : 0);
  const heading = withinHalfTurn(Math.atan2(ahead.y, ahead.x) - (vertical === 0 ? Math.PI / 2 : 0));
  const sense = Math.PI - heading < NO_ANGLE ? '' : heading > 0 ? ' anticlockwise' : ' clockwise';
  const turned =
    Math.abs(heading) > NO_ANGLE ? `turned ${formatDegrees(Math.abs(heading))}${sense}` : 'not turned';
  if (vertical === 2) return rises[2]! > 0 ? turned : `upside down, ${turned} in plan`;
  if (vertical < 0) return `tilted ${formatDegrees(Math.acos(rises[2]!))} from upright, ${turned} in plan`;
  return `tipped so that its ${AXES[vertical]} axis points ${rises[vertical]! > 0 ? 'up' : 'down'}, ${turned} in plan`;
}
