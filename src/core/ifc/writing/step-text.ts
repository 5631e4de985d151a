import { integer, Reference, type StepValue } from '../../step/values.ts';
import { writeStatement } from '../../step/write.ts';
import type { Entity } from '../entities/description.ts';
import { writeEntity, type EntitySink } from '../entities/write.ts';
import { writeUnit, type AddEntity, type Unit } from '../units.ts';

/** Collects new STEP lines, numbered from #1. */
export class StepText implements EntitySink {
  readonly lines: string[] = [];
  private modelContext: Reference | undefined;

  constructor(readonly isIfc4x3 = true) {}

  add: AddEntity = (type, values) => {
    const id = this.lines.length + 1;
    this.lines.push(writeStatement(id, type, values));
    return new Reference(id);
  };

  entity(entity: Entity): Reference {
    return writeEntity(entity, this);
  }

  units(...units: Unit[]): Reference {
    return this.add('IfcUnitAssignment', [units.map((unit) => writeUnit(unit, this.add))]);
  }

  placement(...Location: number[]): Reference {
    return this.entity({ type: 'IfcAxis2Placement3D', Location, Axis: null, RefDirection: null });
  }

  context(): Reference {
    return (this.modelContext ??= this.add('IfcGeometricRepresentationContext', [
      null,
      'Model',
      integer(3),
      1e-5,
      this.placement(0, 0, 0),
      null,
    ]));
  }

  outside(attribute: string): StepValue {
    return attribute === 'SourceCRS' ? this.context() : null;
  }
}
