import { MathUtils } from 'three';
import { transformPoint } from '../../../core/geometry/matrices.ts';
import type { Triple } from '../../../core/geometry/vectors.ts';
import { formatDegrees, formatNumber } from '../../../core/text/wording.ts';
import {
  decimalsFor,
  decimalsForAll,
  formatExact,
  formatFactor,
  formatTerm,
} from '../../../core/text/working.ts';
import { asConversion } from '../../../core/ifc/entities/coordinate-operations.ts';
import { AXIS_TERMS } from '../../ui/terms.ts';
import type { MapState } from '../state.ts';
import type { Step } from '../Steps.tsx';
import { frameOf } from './frame.ts';

/** Products that are added up, and then a translation. Only a second product can be subtracted. */
interface Sum {
  words: string;
  products: number[][];
  subtracts?: boolean;
  shift: number;
}

function sumsOf(state: MapState): Sum[] {
  const { transform, matrix } = frameOf(state);
  const { scale, factors, angle, translation } = transform;
  const { type } = state.entity;
  if (type === 'IfcRigidOperation')
    return translation.map((shift, axis) => ({
      words: 'Converted to the map’s unit, then moved.',
      products: [[matrix.elements[axis * 5]!, state.probe[axis]!]],
      shift,
    }));
  const isScaled = type === 'IfcMapConversionScaled';
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map((value) => Number(value.toFixed(15))) as [
    number,
    number,
  ];
  const [x, y, z] = ['X', 'Y', 'Z'].map((axis) => (isScaled ? `Scale·Factor${axis}` : 'Scale'));
  const along = (axis: number, ...turn: number[]): number[] => [
    scale,
    ...(isScaled ? [factors[axis]!] : []),
    ...turn,
    state.probe[axis]!,
  ];
  return [
    {
      words: `${x}·cos θ·x − ${y}·sin θ·y + Eastings`,
      products: [along(0, cos), along(1, sin)],
      subtracts: true,
      shift: translation[0],
    },
    {
      words: `${x}·sin θ·x + ${y}·cos θ·y + Northings`,
      products: [along(0, sin), along(1, cos)],
      shift: translation[1],
    },
    { words: `${z}·z + OrthogonalHeight`, products: [along(2)], shift: translation[2] },
  ];
}

function decimalsOf({ products, subtracts, shift }: Sum, shown: number, least: number): number {
  const { length } = products[0]!;
  const times = (values: number[]): number => values.reduce((all, value) => all * value, values.length && 1);
  return decimalsFor(
    ([moved = 0, ...values]) =>
      times(values.slice(0, length)) + (subtracts ? -1 : 1) * times(values.slice(length)) + moved,
    [shift, ...products.flat()],
    shown,
    least,
  );
}

function angleStep(state: MapState): Step {
  const { XAxisAbscissa, XAxisOrdinate } = asConversion(state.entity);
  const parts = [XAxisOrdinate ?? 0, XAxisAbscissa ?? 0];
  const decimals = decimalsFor(([y = 0, x = 0]) => MathUtils.radToDeg(Math.atan2(y, x)), parts, 2);
  return [
    undefined,
    `θ = ${formatDegrees(frameOf(state).transform.angle)}`,
    'From east to the model’s X axis. It takes atan2: a plain arctan loses two quadrants.',
    XAxisAbscissa === null && XAxisOrdinate === null
      ? 'no axis is given, so no turn'
      : `atan2(${parts.map((part) => formatExact(part, decimals)).join(', ')})`,
  ];
}

/** The standard's equations for the probe, and the decimals that their numbers need in order to add up. */
export function equationsOf(state: MapState): { steps: Step[]; decimals: number } {
  const { matrix, angular } = frameOf(state);
  const sums = sumsOf(state);
  const shownOf = (axis: number): number => (angular && axis < 2 ? 7 : 3);
  const results = transformPoint(matrix, state.probe as Triple);
  const decimals = decimalsForAll(sums.map((sum, axis) => (least) => decimalsOf(sum, shownOf(axis), least)));
  const steps = sums.map(({ words, products, subtracts, shift }, axis): Step => {
    const terms = products.map((values) => values.map((value) => formatFactor(value, decimals)).join('·'));
    return [
      AXIS_TERMS[axis],
      `${'ENH'[axis]} = ${formatNumber(results[axis]!, shownOf(axis))}`,
      words,
      `${terms.join(subtracts ? ' − ' : ' + ')} ${formatTerm(shift, decimals)}`,
    ];
  });
  return { steps: [angleStep(state), ...steps], decimals };
}
