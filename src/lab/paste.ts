import { isCoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { isOffsetCurve } from '../ifc/entities/curves.ts';
import { readEntity } from '../ifc/entities/read.ts';
import { isTransform } from '../ifc/entities/transforms.ts';
import { evaluableIds } from '../placement/evaluate.ts';
import type { Model } from '../ifc/model.ts';
import { openIfcText } from '../ifc/open.ts';
import { RADIAN, unitsOf } from '../ifc/units.ts';
import { stateFor, type LabEntity, type LabState } from './state.ts';

export interface Pasted {
  state: LabState;
  /** The entity taken, and the others that the text holds. */
  id: number;
  candidates: { id: number; label: string }[];
  note: string | null;
}

const isPlacement = (model: Model, id: number): boolean => model.isA(id, 'IfcPlacement');

function merged(current: LabState, entity: LabEntity, model: Model): LabState {
  const { length, angle, lengthId, assignmentId } = unitsOf(model);
  const { panel } = current;
  if (current.kind === 'operator' && isTransform(entity)) return { ...current, entity };
  if (current.kind === 'offset' && isOffsetCurve(entity))
    return { ...current, entity, angleUnit: assignmentId === null ? current.angleUnit : angle };
  if (current.kind === 'map' && isCoordinateOperation(entity)) {
    return {
      ...current,
      entity: { ...entity, TargetCRS: entity.TargetCRS ?? current.entity.TargetCRS },
      projectUnit: lengthId === null ? current.projectUnit : length,
    };
  }
  return { ...stateFor(entity, length, assignmentId === null ? RADIAN : angle), panel };
}

/** Reads lines from any file into the lab. Throws an error whose message names the cause. */
export function stateFromText(text: string, current: LabState, wanted?: number): Pasted {
  if (!/#\d+\s*=/.test(text)) throw new Error('Paste lines such as #1=IFCDIRECTION((1.,0.,0.));');
  const { model, step } = openIfcText(text);
  const [damage] = step.damage();
  if (damage) throw new Error(`Line ${damage.line}: ${damage.message}`);
  // An axis placement is most often just a part of the entity that was meant.
  const ids = evaluableIds(model).sort(
    (a, b) =>
      Number(isPlacement(model, a)) - Number(isPlacement(model, b)) ||
      step.referenceCount(a) - step.referenceCount(b) ||
      0,
  );
  const id = wanted !== undefined && ids.includes(wanted) ? wanted : ids[0];
  if (id === undefined)
    throw new Error('These lines hold no operator, axis placement, offset curve or map conversion.');
  const entity = readEntity<LabEntity>(model, id);
  const lacksCrs = isCoordinateOperation(entity) && !entity.TargetCRS;
  return {
    state: merged(current, entity, model),
    id,
    candidates: ids.slice(0, 200).map((other) => ({ id: other, label: model.label(other) })),
    note: lacksCrs ? 'The lines do not include its TargetCRS, so choose the CRS in the form.' : null,
  };
}
