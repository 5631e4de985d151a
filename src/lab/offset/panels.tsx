import type { ReactNode } from 'react';
import type { Vector3 } from 'three';
import { formatNumber, formatVector } from '../../text/wording.ts';
import { CodeBlock } from '../../ui/CodeBlock.tsx';
import type { LabProps, OffsetState } from '../state.ts';
import { lineCode } from '../three-code.ts';
import { analyse, probeAt } from './analysis.ts';

function advanceInWords(advance: number): string {
  if (Math.abs(advance) < 0.02) return 'The offset all but stands still here: a cusp.';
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
  const vector = (value: Vector3): string => formatVector(value.toArray().slice(0, analysis.basis.dim));
  const sideName = planar ? '⊥T' : 'V×T';
  const steps = [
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
      planar ? 'A quarter turn anticlockwise: the left-hand side.' : 'RefDirection × T, at unit length.',
      planar ? '(−Ty, Tx)' : '',
    ],
    [
      'offset',
      `P = ${vector(onOffset)}`,
      'Go Distance to that side.',
      `${vector(point)} + ${formatNumber(Distance)}·${vector(side)}`,
    ],
    [
      'curvature',
      `1 − d·κ = ${formatNumber(1 - Distance * bend)}`,
      advanceInWords(1 - Distance * bend),
      `1 − ${formatNumber(Distance)}·${formatNumber(bend)}`,
    ],
  ];
  return (
    <ol className="steps">
      {steps.map(([term, result, words, working]) => (
        <li key={term} data-term={term}>
          <strong className="step-result">{result}</strong>
          <span>{words}</span>
          <code>{working}</code>
        </li>
      ))}
    </ol>
  );
}

export function CodePanel({ state }: LabProps<OffsetState>): ReactNode {
  const analysis = analyse(state);
  return typeof analysis === 'string' ? (
    <p className="hint">{analysis}</p>
  ) : (
    <CodeBlock label="three.js code" rows={8} code={lineCode(analysis.points)} />
  );
}
