import { evaluateTransform, spaceOf } from '../../geometry/transform.ts';
import type { OperatorState } from '../../lab/state.ts';
import { judgeMatrix, judgePoint } from './judge.ts';

export const judgeOperator = (answer: OperatorState, target: OperatorState): string | null =>
  judgeMatrix(
    evaluateTransform(answer.entity).matrix,
    evaluateTransform(target.entity).matrix,
    spaceOf(target.entity),
  );

export const judgeProbe =
  ({ entity, probe }: OperatorState) =>
  (answer: number[]): string | null =>
    judgePoint(answer, probe, evaluateTransform(entity).matrix);
