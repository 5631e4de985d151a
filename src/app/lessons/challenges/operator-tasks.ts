import type { Operator3D } from '../../../core/geometry/transform.ts';
import { webIfcMatrix, webIfcMisreading } from '../../../core/geometry/engines.ts';
import { composeMatrix, evaluateTransform, type TransformEntity } from '../../../core/geometry/transform.ts';
import { toTriple, toVector3 } from '../../../core/geometry/vectors.ts';
import { transformOf, type ChainState } from '../../lab/state.ts';
import { judgeMatrix, judgePoint, type Slip } from './judge.ts';

/** Whether web-ifc now reads an operator as the schema does, while the schema reads it as it read `original`. */
export function judgePortable(entity: Operator3D, original: Operator3D): string | null {
  const [matrix, intended] = [evaluateTransform(entity).matrix, evaluateTransform(original).matrix];
  const change = judgeMatrix(matrix, intended);
  if (change) return `You have changed what the schema reads. ${change}`;
  if (judgeMatrix(webIfcMatrix(entity), matrix) === null) return null;
  return `The schema reads it as before, but web-ifc still differs. ${webIfcMisreading(entity)}.`;
}

/** The axes as they stand in the file, at their own lengths and at length one. */
function unprojected(entity: TransformEntity): Slip[] {
  if (!('Axis3' in entity)) return [];
  const { u, scales, origin } = evaluateTransform(entity);
  const written = [entity.Axis1, entity.Axis2, entity.Axis3].map((axis, index) =>
    toTriple(toVector3(axis ?? u[index]!)),
  );
  return [composeMatrix(written as typeof u, scales, origin), webIfcMatrix(entity)].map((slip) => [
    slip,
    'Projection: you have used the axes as they are written. Make them perpendicular first, each of length one.',
  ]);
}

export const judgeProbe =
  (state: ChainState) =>
  (answer: number[]): string | null =>
    judgePoint(
      answer,
      state.probe,
      evaluateTransform(transformOf(state)).matrix,
      unprojected(transformOf(state)),
    );
