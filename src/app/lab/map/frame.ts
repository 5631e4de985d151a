import { Vector3, type Matrix4 } from 'three';
import { mapMatrixAt } from '../../../core/geometry/map-conversion.ts';
import { inverseOf, transformPoint } from '../../../core/geometry/matrices.ts';
import type { LonLat } from '../../../core/map/crs/crs.ts';
import * as geodesy from '../../../core/map/crs/geodesy.ts';
import { mapFrameOf, type MapFrame } from '../../../core/map/map-frame.ts';
import { LAST_MAP_STAGE, type MapState } from '../state.ts';

/** The shape is a house 20 m long. */
export const HOUSE_METRES = 10;
export const FOOTPRINT = [
  [0, 0],
  [2, 0],
  [2, 1],
  [0.7, 1],
  [0.7, 1.6],
  [0, 1.6],
] as const;

export const frameOf = ({ entity, projectUnit }: Pick<MapState, 'entity' | 'projectUnit'>): MapFrame =>
  mapFrameOf(entity, projectUnit, geodesy);

/** Part of the way. A rigid operation has no Scale, so its change of unit is there from the start. */
export function matrixAt({ transform, matrix }: MapFrame, stage: number): Matrix4 {
  if (stage >= LAST_MAP_STAGE) return matrix;
  const changeOfUnit = inverseOf(transform.matrix)?.multiply(matrix).setPosition(0, 0, 0);
  const partial = mapMatrixAt(transform, stage);
  return changeOfUnit ? partial.multiply(changeOfUnit) : partial;
}

export function footprintOf(state: MapState, frame: MapFrame): LonLat[] {
  const size = HOUSE_METRES / state.projectUnit.size;
  return FOOTPRINT.flatMap(([x, y]) => [
    frame.lonLatOf(transformPoint(frame.matrix, [x * size, y * size, 0])),
  ]).filter((point) => point !== null);
}

/** How many map units a metre on the ground is, along east, north and up. */
export function mapUnitsPerMetre({ projectUnit }: MapState, { angular, matrix, unit }: MapFrame): Vector3 {
  return angular
    ? new Vector3().setFromMatrixScale(matrix).divideScalar(projectUnit.size)
    : new Vector3().setScalar(1 / (unit?.size ?? 1));
}
