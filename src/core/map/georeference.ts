import type { Matrix4 } from 'three';
import { product, transformPoint } from '../geometry/matrices.ts';
import { toTriple, type Triple } from '../geometry/vectors.ts';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { middleOfModel } from '../placement/anchors.ts';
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
  /** The frame's note at the middle of the model, or why it has no longitude and latitude. */
  note(): string | null;
  locate(point: Triple): { map: Triple; lonLat: LonLat | null };
}

/** Null for a model that names no CRS, which then never pays for the EPSG data. */
export async function geodesyFor(model: Model): Promise<Geodesy | null> {
  return claimsOf(model).operation || model.idsOf('IfcCoordinateReferenceSystem').length > 0
    ? loadGeodesy()
    : null;
}

/** The frame that an operation would give this model. */
export const frameIn = (model: Model, geodesy: Geodesy | null, operation: CoordinateOperation): MapFrame =>
  mapFrameOf(operation, unitsOf(model).length, geodesy, () =>
    transformPoint(wcsMatrixOf(model), toTriple(middleOfModel(model))),
  );

export function georeferenceOf(model: Model, geodesy: Geodesy | null): Georeference | null {
  const { operation } = claimsOf(model);
  if (!operation) return null;
  const frame = frameIn(model, geodesy, operation.entity);
  const matrix = product(frame.matrix, wcsMatrixOf(model));
  return {
    operation,
    frame,
    matrix,
    note: () =>
      frame.crsProblem ??
      frame.noteAt(frame.lonLatOf(transformPoint(matrix, toTriple(middleOfModel(model))))),
    locate(point) {
      const map = transformPoint(matrix, point);
      return { map, lonLat: frame.lonLatOf(map) };
    },
  };
}
