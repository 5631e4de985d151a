import type { Matrix4 } from 'three';
import { product, transformPoint } from '../geometry/matrices.ts';
import type { Triple } from '../geometry/vectors.ts';
import type { LonLat } from './crs/crs.ts';
import { loadGeodesy, type Geodesy } from './crs/load.ts';
import type { Model } from '../ifc/model.ts';
import { unitsOf } from '../ifc/units.ts';
import { claimsOf, wcsMatrixOf, type StatedOperation } from './claims.ts';
import { mapFrameOf, type MapFrame } from './map-frame.ts';

/** The way from a model's project coordinates onto the map. */
export interface Georeference {
  operation: StatedOperation;
  frame: MapFrame;
  /** Project coordinates, through the WorldCoordinateSystem, to map coordinates. */
  matrix: Matrix4;
  locate(point: Triple): { map: Triple; lonLat: LonLat | null };
}

/** Null for a model that names no CRS, which then never pays for the EPSG data. */
export async function geodesyFor(model: Model): Promise<Geodesy | null> {
  return claimsOf(model).operation || model.idsOf('IfcCoordinateReferenceSystem').length > 0
    ? loadGeodesy()
    : null;
}

export function georeferenceOf(model: Model, geodesy: Geodesy | null): Georeference | null {
  const { operation } = claimsOf(model);
  if (!operation) return null;
  const frame = mapFrameOf(operation.entity, unitsOf(model).length, geodesy);
  const matrix = product(frame.matrix, wcsMatrixOf(model));
  return {
    operation,
    frame,
    matrix,
    locate(point) {
      const map = transformPoint(matrix, point);
      return { map, lonLat: frame.lonLatOf(map) };
    },
  };
}
