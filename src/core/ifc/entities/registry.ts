import { OPERATION_DESCRIPTIONS } from './coordinate-operations.ts';
import { ALIGNMENT_DESCRIPTIONS } from './curve-alignments.ts';
import { CURVE_DESCRIPTIONS } from './curves.ts';
import type { Description } from './description.ts';
import { POSITIONING_DESCRIPTIONS } from './positioning.ts';
import { SPIRAL_DESCRIPTIONS } from './spirals.ts';
import { TRANSFORM_DESCRIPTIONS } from './transforms.ts';

export const DESCRIPTIONS: ReadonlyMap<string, Description> = new Map(
  [
    ...TRANSFORM_DESCRIPTIONS,
    ...CURVE_DESCRIPTIONS,
    ...SPIRAL_DESCRIPTIONS,
    ...ALIGNMENT_DESCRIPTIONS,
    ...POSITIONING_DESCRIPTIONS,
    ...OPERATION_DESCRIPTIONS,
  ].map((description: Description) => [description.name, description]),
);

export function describe(type: string): Description {
  const description = DESCRIPTIONS.get(type);
  if (!description) throw new RangeError(`${type} is not an entity that can be evaluated.`);
  return description;
}
