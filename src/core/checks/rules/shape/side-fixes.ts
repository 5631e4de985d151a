import {
  evaluateTransform,
  explicitForm,
  isOperator,
  type TransformEntity,
} from '../../../geometry/transform.ts';
import { formatVector } from '../../../text/wording.ts';
import type { Fix } from '../../rule.ts';

/** Writes the axes out. Where the file leaves Axis2's side open, it offers the turn and the mirror both. */
export function sideFixes(id: number, entity: TransformEntity): Fix[] {
  const explicit = explicitForm(entity);
  const { steps, mirrored, implicitMirror } = evaluateTransform(entity);
  const fix = (label: string, next: TransformEntity): Fix => ({
    label,
    apply: (editor) => void editor.update(id, next),
  });
  const sideIsOpen = implicitMirror || steps.some(({ axis, source }) => axis === 1 && source === 'fallback');
  if (!isOperator(explicit) || !explicit.Axis2 || !sideIsOpen)
    return [fix('Write out the axes used here', explicit)];
  const opposite = explicit.Axis2.map((ratio) => 0 - ratio);
  const [turn, mirror] = mirrored ? [opposite, explicit.Axis2] : [explicit.Axis2, opposite];
  return [
    fix(`Make it a turn: Axis2 = ${formatVector(turn)}`, { ...explicit, Axis2: turn }),
    fix(`Make it a mirror: Axis2 = ${formatVector(mirror)}`, { ...explicit, Axis2: mirror }),
  ];
}
