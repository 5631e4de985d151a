import type { ReactNode } from 'react';
import {
  evaluateTransform,
  isOperator,
  scaleNameOf,
  type TransformEntity,
} from '../../../core/geometry/transform.ts';
import { describeMotion } from '../../../core/geometry/describe-motion.ts';
import { sentence } from '../../../core/text/wording.ts';
import { CodeBlock } from '../../ui/CodeBlock.tsx';
import { columnsOf, MatrixView, planarColumnsOf } from '../../ui/MatrixView.tsx';
import { formatDeterminant } from '../../ui/MirrorBadge.tsx';
import type { LabProps, OperatorState } from '../state.ts';
import { placingCode } from '../three-code.ts';
import { Derivation } from './Derivation.tsx';

export function TransformMatrix({ entity }: { entity: TransformEntity }): ReactNode {
  const { matrix, space } = evaluateTransform(entity);
  const axes = Array.from({ length: space }, (_, axis) =>
    isOperator(entity) ? `${scaleNameOf(entity, axis)}·U${axis + 1}` : `P${axis + 1}`,
  );
  return (
    <MatrixView
      label="Matrix"
      space={space}
      columns={(space === 2 ? planarColumnsOf : columnsOf)(matrix.elements)}
      headings={[...axes, 'origin']}
    />
  );
}

export const DerivationPanel = ({ state }: LabProps<OperatorState>): ReactNode => (
  <Derivation entity={state.entity} probe={state.probe} />
);

export function MatrixPanel({ state: { entity } }: LabProps<OperatorState>): ReactNode {
  const { matrix, space } = evaluateTransform(entity);
  return (
    <div className="beside">
      <TransformMatrix entity={entity} />
      <div>
        <p>{sentence(describeMotion(matrix, { planar: space === 2 }))}</p>
        <p className="hint">
          Each of the first {space === 2 ? 'two' : 'three'} columns is where one unit axis goes, and the last
          is where the origin goes. The determinant is {formatDeterminant(matrix.determinant())}: its size is
          what happens to {space === 2 ? 'areas' : 'volumes'}, and a minus sign means a mirror.
        </p>
      </div>
    </div>
  );
}

export const CodePanel = ({ state }: LabProps<OperatorState>): ReactNode => (
  <CodeBlock label="three.js code" code={placingCode(evaluateTransform(state.entity).matrix)} />
);
