import { formatDegrees, formatMetres, formatNumber } from '../text/wording.ts';
import type { Stationing } from './stationing.ts';

/** Kilometres, then metres: 1+234.500. */
export function formatStation(metres: number): string {
  const millimetres = Math.round(Math.abs(metres) * 1000);
  const rest = ((millimetres % 1e6) / 1000).toFixed(3).padStart(7, '0');
  return `${metres < 0 && millimetres > 0 ? '−' : ''}${Math.floor(millimetres / 1e6)}+${rest}`;
}

const NOTHING_METRES = 5e-5;
const towards = (metres: number, positive: string, negative: string): string[] =>
  Math.abs(metres) < NOTHING_METRES
    ? []
    : [`${formatMetres(Math.abs(metres))} ${metres > 0 ? positive : negative}`];

function describeCant({ degrees, height, applied }: NonNullable<Stationing['cant']>): string {
  if (Math.abs(degrees) < 0.002) return 'none here';
  const angle = formatDegrees((Math.abs(degrees) * Math.PI) / 180);
  const size = height === null ? angle : `${formatNumber(Math.abs(height) * 1000, 1)} mm (${angle})`;
  return `${size}, ${degrees > 0 ? 'left' : 'right'} side higher${applied ? '; the element leans with it' : ''}`;
}

/** Rows for people, each a heading and its text. */
export function describeStationing(stationing: Stationing): [heading: string, text: string][] {
  const { source, along, station, distanceAlong, offsets, gradient, radius, cant } = stationing;
  const line = along.name ? `“${along.name}”` : `${along.type} #${along.id}`;
  const remarks = [
    ...(Math.abs(station - distanceAlong) > NOTHING_METRES
      ? [`${formatNumber(distanceAlong)} m from its start`]
      : []),
    ...(source === 'measured' ? ['measured to the element’s origin'] : []),
  ];
  const sides = [
    ...towards(offsets.lateral, 'left', 'right'),
    ...towards(offsets.vertical, 'up', 'down'),
    ...towards(offsets.longitudinal, 'ahead', 'back'),
  ];
  const slope =
    gradient === null
      ? 'not stated'
      : Math.abs(gradient) < 5e-7
        ? 'level'
        : `${formatNumber(Math.abs(gradient) * 100)}% ${gradient > 0 ? 'rising' : 'falling'}`;
  return [
    ['Station', [`${formatStation(station)} on ${line}`, ...remarks].join(', ')],
    ['Offsets', sides.join(', ') || 'none: on the line'],
    ['Gradient', slope],
    [
      'Curve',
      radius === null
        ? 'straight'
        : `radius ${formatMetres(Math.abs(radius))}, to the ${radius > 0 ? 'left' : 'right'}`,
    ],
    ['Cant', cant ? describeCant(cant) : 'not stated'],
  ];
}
