import { Vector3 } from 'three';
import { tidy } from '../../../text/wording.ts';
import { product, transformPoint } from '../../../geometry/matrices.ts';
import { toTriple, type Triple } from '../../../geometry/vectors.ts';
import { distanceFromArea, type LonLat } from '../../../map/crs/crs.ts';
import { setOperation } from '../../../operations/set-conversion.ts';
import {
  asConversion,
  withOrigin,
  type CoordinateOperation,
  type MapConversion,
} from '../../../ifc/entities/coordinate-operations.ts';
import { wcsMatrixOf, type StatedOperation } from '../../../map/claims.ts';
import { mapFrameOf, scaleFitsUnits, type MapFrame } from '../../../map/map-frame.ts';
import { centreOfModel, MAP_SIZED_METRES } from '../../../placement/anchors.ts';
import { FOOT, LENGTH_UNITS, lengthUnitOfSize, unitsOf, type Unit } from '../../../ifc/units.ts';
import type { Context, Fix } from '../../rule.ts';

/** Areas of use are rough boxes, and projects do stray a little past them. */
const AREA_MARGIN_METRES = 25_000;

export interface Landing {
  frame: MapFrame;
  map: Triple;
  lonLat: LonLat | null;
  /** Metres outside the CRS's area of use: Infinity if it is nowhere on Earth, and null if the area is unknown. */
  outside: number | null;
  inArea: boolean;
}

/** Where a point of the model, by default its middle, would land under an operation. */
export function landingOf(
  { model, geodesy }: Context,
  operation: CoordinateOperation,
  point: Triple = toTriple(centreOfModel(model)),
): Landing {
  const frame = mapFrameOf(operation, unitsOf(model).length, geodesy);
  const map = transformPoint(product(frame.matrix, wcsMatrixOf(model)), point);
  const lonLat = frame.lonLatOf(map);
  const area = frame.crs?.area;
  const outside = area ? (lonLat ? distanceFromArea(area, lonLat) : Infinity) : null;
  return { frame, map, lonLat, outside, inArea: outside !== null && outside <= AREA_MARGIN_METRES };
}

export const operationFix = (stated: StatedOperation, label: string, next: CoordinateOperation): Fix => ({
  label,
  apply: (editor) => setOperation(editor, stated, next),
});

export function originOf(operation: CoordinateOperation): Triple {
  const { Eastings, Northings, OrthogonalHeight } = asConversion(operation);
  return [Eastings, Northings, OrthogonalHeight];
}

export const scaledOrigin = <T extends CoordinateOperation>(operation: T, factor: number): T =>
  withOrigin(
    operation,
    originOf(operation).map((value) => tidy(value * factor)),
  );

export function swappedOrigin<T extends CoordinateOperation>(operation: T): T {
  const [east, north] = originOf(operation);
  return withOrigin(operation, [north, east]);
}

/** The conversion less the offset that the placements carry already. The offset point stays where it is on the map. */
function withoutOffset(
  operation: CoordinateOperation,
  { matrix, neededScale, transform }: MapFrame,
): CoordinateOperation {
  const [east, north] = transform.translation;
  const carried = new Vector3(east, north, 0)
    .divideScalar(neededScale ?? transform.scale)
    .applyMatrix4(matrix);
  return withOrigin(
    operation,
    [2 * east - carried.x, 2 * north - carried.y].map((value) => Number(value.toFixed(6)) + 0),
  );
}

/** Whether the factors do the change of units that is Scale's job. */
export function unitsAreInFactors(
  { Scale, FactorX = 1, FactorY = 1 }: MapConversion,
  needed: number,
): boolean {
  return [FactorX, FactorY].every((factor) => factor !== 1 && scaleFitsUnits((Scale ?? 1) * factor, needed));
}

/** With the right Scale. Factors that stood in for it give that part up. */
export function withScale(conversion: MapConversion, Scale: number): MapConversion {
  if (!unitsAreInFactors(conversion, Scale)) return { ...conversion, Scale };
  const [FactorX, FactorY, FactorZ] = [conversion.FactorX, conversion.FactorY, conversion.FactorZ].map(
    (factor = 1) => tidy((factor * (conversion.Scale ?? 1)) / Scale),
  );
  return { ...conversion, Scale, FactorX, FactorY, FactorZ };
}

export interface MapDiagnosis {
  stated: StatedOperation;
  /** MapUnit is not the CRS's unit: the conversions that would mend that, the likelier first. */
  unitConflict: { crsUnit: Unit; remedies: { relabelled: boolean; operation: MapConversion }[] } | null;
  /** The Scale that the units call for, if Scale is not it. */
  neededScale: number | null;
  /** The unit that Eastings and Northings make sense in, if it is not the map's. */
  offsetUnits: Unit[];
  doubleOffset: boolean;
  /** Where the model lands once the faults above are mended, if that is still outside the area of use. */
  astray: (Landing & { swapMends: boolean }) | null;
  /** The operation with every fault above mended, so that later rules do not report their consequences. */
  mended: CoordinateOperation;
}

function unitConflictOf(context: Context, operation: CoordinateOperation): MapDiagnosis['unitConflict'] {
  const { crs, unit } = landingOf(context, operation).frame;
  const target = operation.TargetCRS;
  if (
    operation.type === 'IfcRigidOperation' ||
    target?.type !== 'IfcProjectedCRS' ||
    !crs ||
    !unit ||
    Math.abs(unit.size / crs.unitSize - 1) < 1e-6
  )
    return null;
  const crsUnit = lengthUnitOfSize(crs.unitSize);
  const needed = unitsOf(context.model).length.size / crsUnit.size;
  const ratio = unit.size / crsUnit.size;
  const Scale = tidy(
    [(operation.Scale ?? 1) * ratio, operation.Scale ?? 1].find((scale) => scaleFitsUnits(scale, needed)) ??
      needed,
  );
  const relabelled: MapConversion = { ...operation, Scale, TargetCRS: { ...target, MapUnit: crsUnit } };
  const remedies = [
    { relabelled: false, operation: scaledOrigin(relabelled, ratio) },
    { relabelled: true, operation: relabelled },
  ];
  const plausible = remedies.filter((remedy) => landingOf(context, remedy.operation).inArea);
  return { crsUnit, remedies: plausible.length > 0 ? plausible : remedies };
}

function isDoubleOffset(context: Context, operation: CoordinateOperation): boolean {
  const { model } = context;
  const { frame, inArea } = landingOf(context, operation);
  if (frame.angular) return false;
  const [east, north] = frame.transform.translation.map((value) => value * (frame.unit?.size ?? 1));
  const inConversion = new Vector3(east, north, 0);
  const inPlacements = centreOfModel(model)
    .clone()
    .applyMatrix4(wcsMatrixOf(model))
    .multiplyScalar(unitsOf(model).length.size)
    .setZ(0);
  if (Math.min(inConversion.length(), inPlacements.length()) < MAP_SIZED_METRES) return false;
  return inPlacements.distanceTo(inConversion) < inConversion.length() * (inArea ? 0.01 : 0.05);
}

function offsetUnitsOf(context: Context, operation: CoordinateOperation): Unit[] {
  const { frame, outside, inArea } = landingOf(context, operation);
  const { unit } = frame;
  if (!unit || frame.angular || outside === null || inArea) return [];
  const fits = ({ size }: Unit): boolean =>
    landingOf(context, scaledOrigin(operation, size / unit.size)).inArea;
  const project = unitsOf(context.model).length;
  if (fits(project)) return [project];
  if (landingOf(context, swappedOrigin(operation)).inArea) return [];
  // Some scaling of almost any numbers lands in a large area, so only the usual units are tried.
  return LENGTH_UNITS.filter((other) => (other === FOOT || other.name.endsWith('metre')) && fits(other));
}

/** Finds the causes in order, and mends each before looking for the next. */
export function diagnoseMap(context: Context): MapDiagnosis | null {
  const stated = context.georeference?.operation;
  if (!stated) return null;
  return context.model.once(diagnoseMap, () => {
    const unitConflict = unitConflictOf(context, stated.entity);
    let mended: CoordinateOperation = unitConflict?.remedies[0]?.operation ?? stated.entity;

    const { neededScale: needed, transform, unit } = landingOf(context, mended).frame;
    const neededScale =
      mended.type !== 'IfcRigidOperation' && needed !== null && !scaleFitsUnits(transform.scale, needed)
        ? tidy(needed)
        : null;
    if (neededScale !== null && mended.type !== 'IfcRigidOperation') mended = withScale(mended, neededScale);

    const offsetUnits = isDoubleOffset(context, mended) ? [] : offsetUnitsOf(context, mended);
    if (offsetUnits[0] && unit) mended = scaledOrigin(mended, offsetUnits[0].size / unit.size);

    const doubleOffset = isDoubleOffset(context, mended);
    if (doubleOffset) mended = withoutOffset(mended, landingOf(context, mended).frame);

    const landing = landingOf(context, mended);
    const astray =
      landing.outside !== null && !landing.inArea
        ? { ...landing, swapMends: landingOf(context, swappedOrigin(mended)).inArea }
        : null;
    if (astray?.swapMends) mended = swappedOrigin(mended);
    return { stated, unitConflict, neededScale, offsetUnits, doubleOffset, astray, mended };
  });
}
