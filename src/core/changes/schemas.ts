// What the options of several kinds share.
import * as v from 'valibot';
import type { ProjectedCrs } from '../ifc/entities/coordinate-operations.ts';
import type { Entity } from '../ifc/entities/description.ts';
import { validEntity } from '../ifc/entities/validate.ts';
import type { MapPosition } from '../operations/georeference/map-position.ts';

export const number = v.pipe(v.number(), v.finite());
export const positive = v.pipe(number, v.gtValue(0));
export const index = v.pipe(v.number(), v.integer(), v.minValue(0));
export const text = v.pipe(v.string(), v.nonEmpty());
export const pair = v.strictTuple([number, number]);
export const triple = v.strictTuple([number, number, number]);
export const matrix = v.pipe(v.array(number), v.length(16));

/** An entity by its IFC attribute names, of one of these types. */
export const entity = <T extends Entity>(types: readonly string[]): v.GenericSchema<T> =>
  v.pipe(
    v.custom<T>(() => true),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return { ...dataset.value, ...validEntity<T>(dataset.value, types) };
      } catch (error) {
        if (!(error instanceof TypeError)) throw error;
        addIssue({ message: error.message });
        return NEVER;
      }
    }),
  );

export const mapPosition: v.GenericSchema<MapPosition> = v.strictObject({
  crs: entity<ProjectedCrs>(['IfcProjectedCRS']),
  origin: triple,
  turn: number,
  factors: v.optional(triple),
  notes: v.optional(v.array(v.string())),
});
