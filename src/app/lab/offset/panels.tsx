import type { ReactNode } from 'react';
import type { Vector3 } from 'three';
import { formatNumber, formatVector } from '../../../core/text/wording.ts';
import {
  decimalsFor,
  formatExact,
  formatExactVector,
  formatFactor,
  formatTerm,
} from '../../../core/text/working.ts';
import { CodeBlock } from '../../ui/CodeBlock.tsx';
import type { LabProps, OffsetState } from '../state.ts';
import { Steps, type Step } from '../Steps.tsx';
import { lineCode } from '../three-code.ts';
import { analyse, probeAt } from './analysis.ts';

function advanceInWords(advance: number, hasCusp: boolean): string {
  if (Math.abs(advance) < 0.02)
    return hasCusp
      ? 'The offset stands still at or near this point: a cusp.'
      : 'The offset all but stands still here.';
  return advance < 0
    ? 'It is negative, so the offset runs backwards here.'
    : 'The offset moves this many times as fast as the basis. At zero it has a cusp.';
}

export function DerivationPanel({ state }: LabProps<OffsetState>): ReactNode {
  const analysis = analyse(state);
  if (typeof analysis === 'string') return <p className="hint">{analysis}</p>;
  const { parameter, point, tangent, side, bend, onOffset } = probeAt(analysis, state.probe);
  const { Distance } = state.entity;
  const planar = analysis.basis.dim === 2;
  const partsOf = (value: Vector3): number[] => value.toArray().slice(0, analysis.basis.dim);
  const decimals = decimalsFor(
    ([distance = 0, ...parts]) => [0, 1, 2].map((axis) => parts[axis]! + distance * parts[axis + 3]!),
    [Distance, ...point, ...side],
  );
  const vector = (value: Vector3): string => formatExactVector(partsOf(value), decimals);
  const bendDecimals = decimalsFor(
    ([distance = 0, curvature = 0]) => 1 - distance * curvature,
    [Distance, bend],
  );
  const sideName = planar ? '⊥T' : 'V×T';
  const steps: Step[] = [
    [
      'probe',
      `C(${formatNumber(parameter, 2)}) = ${vector(point)}`,
      'The point of the basis curve at the probe.',
      '',
    ],
    ['x', `T = ${vector(tangent)}`, 'The unit tangent: the direction of travel.', ''],
    [
      'y',
      `${sideName} = ${vector(side)}`,
      planar
        ? 'The orthogonal complement of T: a quarter turn anticlockwise, to the left.'
        : 'RefDirection × T, at unit length.',
      planar ? '(−Ty, Tx)' : '',
    ],
    [
      'offset',
      `P = ${formatVector(partsOf(onOffset))}`,
      'Go Distance to that side.',
      `${vector(point)} ${formatTerm(Distance, decimals)}·${vector(side)}`,
    ],
    [
      'curvature',
      `κ = ${formatExact(bend, bendDecimals)}`,
      'Kappa, the curvature: 1 ÷ the radius of the bend, and negative if it bends away from that side.',
      '',
    ],
    [
      'curvature',
      `1 − Distance·κ = ${formatNumber(1 - Distance * bend)}`,
      advanceInWords(1 - Distance * bend, analysis.offset.cusps.length > 0),
      `1 − ${formatFactor(Distance, bendDecimals)}·${formatFactor(bend, bendDecimals)}`,
    ],
  ];
  return <Steps steps={steps} />;
}

export function CodePanel({ state }: LabProps<OffsetState>): ReactNode {
  const analysis = analyse(state);
  return typeof analysis === 'string' ? (
    <p className="hint">{analysis}</p>
  ) : (
    <CodeBlock label="three.js code" rows={8} code={lineCode(analysis.points, analysis.orders?.matrix)} />
  );
}
