// The heights above sea level that sites and buildings state, beside those that their placements give.
import { Vector3 } from 'three';
import { translationOf } from '../geometry/matrices.ts';
import { originOf, type CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { productsOf } from '../ifc/products.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { worldOf } from '../placement/resolve.ts';
import { wcsMatrixOf } from './claims.ts';
import { frameIn } from './georeference.ts';
import type { Locatable } from './landing.ts';

/** In metres: the deepest mine and the highest peak, with some to spare. */
export const isPlausibleHeight = (height: number): boolean => height > -5000 && height < 9000;

/** A site's height is often the ground's, and its origin the ground floor. */
export const HEIGHT_TOLERANCE_METRES = 2;

const ATTRIBUTES = [
  ['IfcSite', 'RefElevation'],
  ['IfcBuilding', 'ElevationOfRefHeight'],
  ['IfcBuilding', 'ElevationOfTerrain'],
] as const;

export interface StatedHeight {
  id: number;
  attribute: (typeof ATTRIBUTES)[number][1];
  /** As written, in the project's unit. */
  value: number;
  metres: number;
}

export const statedHeightsOf = (model: Model): StatedHeight[] =>
  ATTRIBUTES.flatMap(([type, attribute]) =>
    [...model.all(type)].flatMap((owner) => {
      const value = orNull(() => owner.number(attribute));
      return value === null ? [] : { id: owner.id, attribute, value, metres: value * metresPerUnit(model) };
    }),
  );

/** The metres in one unit of an operation's height. */
export function heightUnitOf({ model, geodesy }: Locatable, operation: CoordinateOperation): number {
  const { unit, angular, matrix } = frameIn(model, geodesy, operation);
  return unit && !angular ? unit.size : metresPerUnit(model) / (matrix.elements[10] || 1);
}

/**
 * In metres, how high a product's origin is, or else the project's: on the map, or without an operation in project
 * coordinates. The model counts at its true size, so that a wrong Scale does not show as a wrong height.
 */
export function levelOf(subject: Locatable, operation: CoordinateOperation | undefined, id?: number): number {
  const { model } = subject;
  const owner = productsOf(model).get(id ?? 0);
  const world = owner && worldOf(model, owner);
  const origin = world ? translationOf(world) : new Vector3();
  if (!operation) return origin.z * metresPerUnit(model);
  const above = origin.applyMatrix4(wcsMatrixOf(model)).z * metresPerUnit(model);
  return originOf(operation)[2] * heightUnitOf(subject, operation) + above;
}

/** A height in metres, as an attribute of the model. */
export const heightValueIn = (model: Model, metres: number): number =>
  Number((metres / metresPerUnit(model)).toFixed(6)) + 0;
