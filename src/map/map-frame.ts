import { MathUtils, Matrix4 } from 'three';
import { evaluateMapConversion, type MapTransform } from '../geometry/map-conversion.ts';
import type { Triple } from '../geometry/vectors.ts';
import type { Crs, LonLat } from './crs/crs.ts';
import type { Geodesy } from './crs/load.ts';
import { asConversion, isAngle, type CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { DEGREE, lengthUnitOfSize, METRE, type Unit } from '../ifc/units.ts';

/** A coordinate operation together with its CRS and units. */
export interface MapFrame {
  transform: MapTransform;
  /** Engineering coordinates to map coordinates. */
  matrix: Matrix4;
  crs: Crs | null;
  /** Why `crs` is null. */
  crsProblem: string | null;
  /** Of eastings and northings: MapUnit, else the CRS's own. Null if neither is known. */
  unit: Unit | null;
  /** Map coordinates are longitude, latitude and height. */
  angular: boolean;
  /** Project unit ÷ map unit. */
  neededScale: number | null;
  lonLatOf(map: readonly number[]): LonLat | null;
  mapOf(lonLat: LonLat): [number, number] | null;
}

const EQUATOR_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

/** Metres for each radian of longitude and of latitude. */
function radiiAt(latitude: number): [number, number] {
  const w = Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2);
  return [
    (EQUATOR_RADIUS / w) * Math.max(Math.cos(latitude), 1e-9),
    (EQUATOR_RADIUS * (1 - ECCENTRICITY_SQUARED)) / w ** 3,
  ];
}

export function mapFrameOf(
  operation: CoordinateOperation,
  projectUnit: Unit,
  geodesy: Geodesy | null,
): MapFrame {
  const target = operation.TargetCRS;
  const found =
    target && geodesy ? geodesy.resolveCrs(target) : 'The CRS is unknown: the conversion names none.';
  const crs = typeof found === 'string' ? null : found;
  const transform = evaluateMapConversion(asConversion(operation));
  const isRigid = operation.type === 'IfcRigidOperation';
  const angular = isRigid && isAngle(operation.FirstCoordinate);

  const stated = target?.type === 'IfcGeographicCRS' ? target.AngleUnit : target?.MapUnit;
  const own = angular ? DEGREE : crs && !crs.geographic ? lengthUnitOfSize(crs.unitSize) : null;
  const unit = stated?.kind === (angular ? 'PLANEANGLEUNIT' : 'LENGTHUNIT') ? stated : own;
  const neededScale = unit && !angular ? projectUnit.size / unit.size : null;

  // A rigid operation has no Scale: it moves the model and keeps its true size, whatever the units.
  let scales: Triple = [1, 1, 1];
  if (isRigid && neededScale) scales = [neededScale, neededScale, neededScale];
  if (angular && unit) {
    const [east, north] = radiiAt(transform.translation[1] * unit.size);
    const heightUnit = (target?.type === 'IfcGeographicCRS' && target.HeightUnit) || METRE;
    scales = [
      projectUnit.size / east / unit.size,
      projectUnit.size / north / unit.size,
      projectUnit.size / heightUnit.size,
    ];
  }

  const usable = crs?.geographic === angular ? crs : null;
  const toCrsUnits = angular ? MathUtils.radToDeg(unit?.size ?? 1) : (unit?.size ?? 1) / (crs?.unitSize ?? 1);
  const mismatch = angular
    ? 'The coordinates are angles, but the CRS is projected.'
    : 'The coordinates are lengths, but the CRS is geographic.';
  return {
    transform,
    matrix: transform.matrix.clone().multiply(new Matrix4().makeScale(...scales)),
    crs: usable,
    crsProblem: typeof found === 'string' ? found : usable ? null : mismatch,
    unit,
    angular,
    neededScale,
    lonLatOf: ([east = 0, north = 0]) => usable?.toLonLat(east * toCrsUnits, north * toCrsUnits) ?? null,
    mapOf(lonLat) {
      const point = usable?.fromLonLat(lonLat);
      return point ? [point[0] / toCrsUnits, point[1] / toCrsUnits] : null;
    },
  };
}

/** A Scale this near to the units' ratio is a surveyor's combined factor, not a unit error. */
export const scaleFitsUnits = (scale: number, needed: number): boolean =>
  Math.abs(scale / needed - 1) <= 0.005;
