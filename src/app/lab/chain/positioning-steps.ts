import type { Matrix4 } from 'three';
import { crossingOf, orCurveFault, stationOn } from '../../../core/chain/evaluate.ts';
import type { Chain, GridLink, LinearLink } from '../../../core/chain/links.ts';
import { frameAt, isParameter } from '../../../core/geometry/curves/stations.ts';
import { columnOf } from '../../../core/geometry/matrices.ts';
import { formatNumber, formatVector } from '../../../core/text/wording.ts';
import type { Step } from '../Steps.tsx';

const beside = (distance: number): string =>
  `${formatNumber(Math.abs(distance))} to its ${distance < 0 ? 'right' : 'left'}`;
const column = (matrix: Matrix4, index: number): string => formatVector(columnOf(matrix, index));

function gridSteps(link: GridLink, chain: Chain, matrix: Matrix4): Step[] {
  const [first, second] = link.axes.map(({ AxisTag }, index) => `axis ${AxisTag ?? index + 1}`);
  const [one = 0, two = 0, up = 0] = link.entity.OffsetDistances;
  const crossing = orCurveFault(() => crossingOf(link, chain, []).point);
  return [
    [
      undefined,
      typeof crossing === 'string' ? 'no crossing' : `crossing = ${formatVector(crossing)}`,
      `Where ${first} meets ${second}, in the grid’s coordinates.`,
      '',
    ],
    [
      'origin',
      `origin = ${column(matrix, 3)}`,
      `Where they meet once ${first} is moved ${beside(one)}, and ${second} ${beside(two)}${up ? `; then ${formatNumber(up)} up` : ''}.`,
      '',
    ],
    [
      'x',
      `X = ${column(matrix, 0)}`,
      link.direction
        ? 'PlacementRefDirection, at unit length.'
        : `The tangent of ${first}, because PlacementRefDirection is omitted.`,
      '',
    ],
    [
      'y',
      `Y = ${column(matrix, 1)}`,
      'The orthogonal complement of X: a quarter turn anticlockwise. Z stays up.',
      '',
    ],
  ];
}

function linearSteps(link: LinearLink, chain: Chain, matrix: Matrix4): Step[] {
  const { Location, Axis, RefDirection } = link.entity;
  const { DistanceAlong, OffsetLongitudinal, OffsetLateral, OffsetVertical } = Location;
  const frame = frameAt(stationOn(link, chain));
  const [along, left, up] = [OffsetLongitudinal, OffsetLateral, OffsetVertical].map((offset) =>
    formatNumber(offset ?? 0),
  );
  const distance = formatNumber(DistanceAlong.value);
  return [
    [
      undefined,
      `C = ${column(frame, 3)}`,
      isParameter(DistanceAlong)
        ? `The point of the curve at parameter ${distance}.`
        : `The point that is ${distance} along the curve from its start.`,
      '',
    ],
    ['x', `T = ${column(frame, 0)}`, 'The tangent there: the direction of travel.', ''],
    ['y', `L = ${column(frame, 1)}`, 'To the left of it.', ''],
    [
      'origin',
      `origin = ${column(matrix, 3)}`,
      `From C, go ${along} along T, ${left} along L and ${up} up, square to both.`,
      '',
    ],
    [
      'x',
      `X = ${column(matrix, 0)}`,
      Axis || RefDirection
        ? 'Axis and RefDirection count along T, L and up, so they turn with the curve.'
        : 'With Axis and RefDirection omitted, X is T.',
      '',
    ],
  ];
}

/** How a grid or linear placement comes to `matrix`. */
export const positioningSteps = (link: GridLink | LinearLink, chain: Chain, matrix: Matrix4): Step[] =>
  link.kind === 'grid-placement' ? gridSteps(link, chain, matrix) : linearSteps(link, chain, matrix);
