import * as v from 'valibot';
import { pluralOf, unitNamed } from '../../ifc/units.ts';
import { declaringUnit, type UnitDeclared } from '../../operations/declare-unit.ts';
import { perform } from '../../operations/operation.ts';
import type { Kind } from '../kind.ts';

export const UNIT_CODES = ['mm', 'cm', 'm', 'in', 'ft', 'us-ft'] as const;
export type UnitCode = (typeof UNIT_CODES)[number];

export const declareUnit: Kind<{ unit: UnitCode }, UnitDeclared> = {
  options: v.strictObject({ unit: v.picklist(UNIT_CODES) }),
  make(start, options) {
    const unit = unitNamed(options.unit)!;
    const outcome = perform(start.model, declaringUnit(start, unit));
    return {
      ...outcome,
      sentence:
        outcome.patches.length > 0
          ? `Declared the lengths to be in ${pluralOf(unit)}`
          : `Found the lengths declared in ${pluralOf(unit)} already`,
    };
  },
};
