import type { Entity } from '../../../core/ifc/entities/description.ts';
import { encodeAttributes, writtenAttributes } from '../../../core/ifc/entities/write.ts';
import { StepText } from '../../../core/ifc/writing/step-text.ts';
import { Reference, Verbatim, type StepValue } from '../../../core/step/values.ts';
import { AXIS_TERMS } from '../../ui/terms.ts';

/** Stands for what a lesson leaves out. */
export const ELIDED = new Verbatim('…');

/** A few STEP lines, which know the term that each point and direction has in the figure. */
export class Excerpt extends StepText {
  readonly terms = new Map<number, string>();
  /** For the context that a map conversion starts from. */
  trueNorth: Reference | null = null;

  override entity(entity: Entity): Reference {
    const values = encodeAttributes(entity, this);
    writtenAttributes(entity.type).forEach(({ type, axis }, index) => {
      const term = type.kind === 'point' ? 'origin' : axis === undefined ? null : AXIS_TERMS[axis];
      if (term && values[index] instanceof Reference) this.terms.set(values[index].id, term);
    });
    return this.add(entity.type, values);
  }

  override outside(): StepValue {
    return this.add(
      'IfcGeometricRepresentationContext',
      this.trueNorth ? [ELIDED, this.trueNorth] : [ELIDED],
    );
  }
}
