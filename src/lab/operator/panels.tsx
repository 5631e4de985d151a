import type { ReactNode } from 'react';
import { evaluateTransform, isOperator, type TransformEntity } from '../../geometry/transform.ts';
import { describeMotion } from '../../geometry/describe-motion.ts';
import { formatNumber, sentence } from '../../text/wording.ts';
import { CodeBlock } from '../../ui/CodeBlock.tsx';
import { columnsOf, MatrixView } from '../../ui/MatrixView.tsx';
import type { LabProps, OperatorState } from '../state.ts';
import { placingCode } from '../three-code.ts';
import { Derivation } from './Derivation.tsx';

export function TransformMatrix({ entity }: { entity: TransformEntity }): ReactNode {
  const headings = isOperator(entity)
    ? ['Scl·U1', 'Scl2·U2', 'Scl3·U3', 'origin']
    : ['P1', 'P2', 'P3', 'origin'];
  return (
    <MatrixView
      label="Matrix"
      columns={columnsOf(evaluateTransform(entity).matrix.elements)}
      headings={headings}
    />
  );
}

export const DerivationPanel = ({ state }: LabProps<OperatorState>): ReactNode => (
  <Derivation entity={state.entity} />
);

export function MatrixPanel({ state: { entity } }: LabProps<OperatorState>): ReactNode {
  const { matrix, space } = evaluateTransform(entity);
  return (
    <div className="beside">
      <TransformMatrix entity={entity} />
      <div>
        <p>{sentence(describeMotion(matrix, { planar: space === 2 }))}</p>
        <p className="hint">
          Each of the first three columns is where one unit axis goes, and the last is where the origin goes.
          The determinant is {formatNumber(matrix.determinant())}: its size is what happens to{' '}
          {space === 2 ? 'areas' : 'volumes'}, and a minus sign means a mirror.
        </p>
      </div>
    </div>
  );
}

export const CodePanel = ({ state }: LabProps<OperatorState>): ReactNode => (
  <CodeBlock label="three.js code" code={placingCode(evaluateTransform(state.entity).matrix)} />
);
