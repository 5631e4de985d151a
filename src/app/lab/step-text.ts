import type { Entity } from '../../core/ifc/entities/description.ts';
import { StepText } from '../../core/ifc/writing/step-text.ts';
import type { LabState } from './state.ts';

const holdsTrim = (entity: Entity): boolean => JSON.stringify(entity).includes('"IfcParameterValue"');

/** The lab's entity as STEP lines, with the unit that its numbers depend on. */
export function stepTextOf(state: LabState): string {
  const text = new StepText();
  if (state.kind === 'map') text.units(state.projectUnit);
  if (state.kind === 'offset' && holdsTrim(state.entity)) text.units(state.angleUnit);
  text.entity(state.entity);
  return text.lines.join('\n');
}
