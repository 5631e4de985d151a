import type { Vector3 } from 'three';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { distanceToPolyline } from '../../../core/geometry/curves/sample.ts';
import { frameOf } from '../../lab/map/frame.ts';
import { analyse } from '../../lab/offset/analysis.ts';
import { spaceOfChain, type LabState, type OffsetState } from '../../lab/state.ts';
import { CLOSE, judgeMatrix } from './judge.ts';

const furthest = (from: readonly Vector3[], to: readonly Vector3[]): number =>
  from.reduce((most, point) => Math.max(most, distanceToPolyline(point, to)), 0);

/** The two have one basis. Which side a curve is on cannot be told from its points once it has loops, but its Distance tells. */
function judgeOffset(answer: OffsetState, target: OffsetState): string | null {
  const [got, wanted] = [analyse(answer), analyse(target)];
  if (typeof got === 'string' || typeof wanted === 'string') return 'There is no curve to judge.';
  const slack = Math.max(1.5 * CLOSE, 6 * target.tolerance);
  if (Math.max(furthest(got.points, wanted.points), furthest(wanted.points, got.points)) <= slack)
    return null;
  const [own, theirs] = [answer.entity.Distance, target.entity.Distance];
  if (JSON.stringify({ ...answer.entity, Distance: 0 }) !== JSON.stringify({ ...target.entity, Distance: 0 }))
    return 'Position: yours is not on the green curve. Look at the direction in which each steps aside.';
  if (own === 0) return 'Position: yours lies on the basis itself.';
  if (own * theirs < 0) return 'Handedness: yours is on the other side of the basis.';
  return `Position: ${theirs === 0 ? '' : 'it is the right side, but '}yours is too ${Math.abs(own) > Math.abs(theirs) ? 'far from' : 'near to'} the basis.`;
}

/** By the result alone, so that any attributes which give it pass. Both are of one kind. Null means right. */
export function judgeState(answer: LabState, target: LabState): string | null {
  if (answer.kind === 'offset') return judgeOffset(answer, target as OffsetState);
  if (answer.kind === 'map') {
    const [got, wanted] = [frameOf(answer), frameOf(target as typeof answer)];
    return judgeMatrix(
      got.matrix,
      wanted.matrix,
      3,
      wanted.angular ? CLOSE * 1e-5 : CLOSE / (wanted.unit?.size ?? 1),
    );
  }
  const [got, wanted] = [evaluateChain(answer), evaluateChain(target as typeof answer)];
  return (
    got.problem ??
    judgeMatrix(got.matrix, wanted.matrix, spaceOfChain(answer.links), CLOSE * (got.map ? 1 : answer.size))
  );
}
