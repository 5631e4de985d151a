import * as v from 'valibot';
import { baking, type Baked } from '../../operations/bake.ts';
import { perform } from '../../operations/operation.ts';
import type { Kind } from '../kind.ts';

export const bake: Kind<Record<string, never>, Baked> = {
  options: v.strictObject({}),
  waitsFor: ['double-offset'],
  make({ model, geodesy }) {
    const outcome = perform(model, baking(geodesy));
    return {
      ...outcome,
      sentence: outcome.report.changed
        ? 'Put the map position into the placements, with nothing moving on the map'
        : 'Found the map position in the placements already',
    };
  },
};
