import { MathUtils, Matrix4 } from 'three';
import { evaluateMapConversion, type MapTransform } from '../geometry/map-conversion.ts';
import type { Triple } from '../geometry/vectors.ts';
import { transformPoint } from '../geometry/matrices.ts';
import { distanceFromArea, type Crs, type LonLat } from './crs/crs.ts';
import type { AxisSigns } from './crs/methods.ts';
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
  /** What turns map coordinates into eastings and northings: −1 where they are read as counting west or south. */
  signs: AxisSigns;
  /** How the coordinates were read, and how far longitude and latitude can be trusted at a place. */
  noteAt(lonLat: LonLat | null): string | null;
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

/** Files hold either the official values of a grid that counts west or south, or their negatives. The nearer to its area is meant. */
function signsFor(crs: Crs, east: number, north: number): AxisSigns {
  const missOf = ([x, y]: AxisSigns): number => {
    const lonLat = crs.toLonLat(x * east, y * north);
    return lonLat ? (crs.area ? distanceFromArea(crs.area, lonLat) : 0) : Infinity;
  };
  return missOf([1, 1]) < missOf(crs.signs) ? [1, 1] : crs.signs;
}

/** `middle` gives a point of the model, and is asked only where the CRS counts west or south. */
export function mapFrameOf(
  operation: CoordinateOperation,
  projectUnit: Unit,
  geodesy: Geodesy | null,
  middle: () => Triple = () => [0, 0, 0],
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
  const matrix = transform.matrix.clone().multiply(new Matrix4().makeScale(...scales));
  const [east, north] = usable?.signs.includes(-1) ? transformPoint(matrix, middle()) : [];
  const signs: AxisSigns =
    usable && east !== undefined ? signsFor(usable, east * toCrsUnits, north! * toCrsUnits) : [1, 1];
  const [toEast, toNorth] = [signs[0] * toCrsUnits, signs[1] * toCrsUnits];
  return {
    transform,
    matrix,
    signs,
    crs: usable,
    crsProblem: typeof found === 'string' ? found : usable ? null : mismatch,
    unit,
    angular,
    neededScale,
    noteAt(lonLat) {
      const reading = signs.includes(-1) ? 'its official values' : 'the negatives of its official values';
      const axes =
        usable?.signs.includes(-1) &&
        `The CRS counts west${usable.signs[1] < 0 ? ' and south' : ''}, and the coordinates are read as ${reading}.`;
      return [axes, usable?.accuracyAt(lonLat)].filter(Boolean).join(' ') || null;
    },
    lonLatOf: ([x = 0, y = 0]) => usable?.toLonLat(x * toEast, y * toNorth) ?? null,
    mapOf(lonLat) {
      const point = usable?.fromLonLat(lonLat);
      return point ? [point[0] / toEast, point[1] / toNorth] : null;
    },
  };
}

/** A Scale this near to the units' ratio is a surveyor's combined factor, not a unit error. */
export const scaleFitsUnits = (scale: number, needed: number): boolean =>
  Math.abs(scale / needed - 1) <= 0.005;
