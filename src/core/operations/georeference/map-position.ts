import { MathUtils, type Matrix4 } from 'three';
import { evaluateMapConversion } from '../../geometry/map-conversion.ts';
import { columnOf, translationOf } from '../../geometry/matrices.ts';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import {
  projectedCrs,
  withHeading,
  type MapConversion,
  type ProjectedCrs,
} from '../../ifc/entities/coordinate-operations.ts';
import type { Model } from '../../ifc/model.ts';
import { lengthUnitOfSize, metresPerUnit, METRE, unitsOf, type Unit } from '../../ifc/units.ts';
import { claimsOf } from '../../map/claims.ts';
import { epsgCodeOf, verticalCodeOf, type Crs } from '../../map/crs/crs.ts';
import type { Geodesy } from '../../map/crs/load.ts';
import { georeferenceOf } from '../../map/georeference.ts';
import { mapFrameOf, scaleFitsUnits } from '../../map/map-frame.ts';
import { middleOfModel } from '../../placement/anchors.ts';
import { describeMissize, tidy } from '../../text/wording.ts';
import { denoised } from '../frames.ts';
import { Refusal } from '../operation.ts';

/** Where project coordinates lie on a map, whatever the file's schema and units. */
export interface MapPosition {
  crs: ProjectedCrs;
  /** Easting, northing and height of the project's origin, in the CRS's MapUnit. */
  origin: Triple;
  /** In degrees, anticlockwise from east to X. */
  turn: number;
  /** Grid length ÷ ground length along X, Y and Z. None by default. */
  factors?: Triple;
  /** What a person should know about how it was arrived at. */
  notes?: string[];
}

export const mapUnitOf = ({ MapUnit }: ProjectedCrs): Unit => MapUnit ?? METRE;

/** Throws Refusal unless the code is that of a vertical CRS. */
function verticalCrsNamed(geodesy: Geodesy, name: string, code: number | null): string {
  if (code !== null && geodesy.lookUpEpsg(code)?.kind === 'vertical') return `EPSG:${code}`;
  throw new Refusal(
    `What follows the + in “${name}” is not the EPSG code of a vertical CRS, as in EPSG:25832+7837.`,
  );
}

/**
 * The CRS that a person means by a code or a name, under its EPSG name and with its own unit. A second code after a +
 * becomes its VerticalDatum. Throws Refusal.
 */
export function crsNamed(geodesy: Geodesy, name: string): ProjectedCrs {
  const [, horizontal] = /^\s*((?:[a-z:]+\s*)?\d+)\s*\+/i.exec(name) ?? [];
  const VerticalDatum = horizontal ? verticalCrsNamed(geodesy, name, verticalCodeOf(name)) : null;
  const typed = horizontal ?? name.trim();
  const crs = geodesy.resolveCrs({ Name: typed, WellKnownText: null });
  if (typeof crs === 'string') {
    const likely = geodesy.searchEpsg(typed, 3).map((entry) => `EPSG:${entry.code} (${entry.name})`);
    throw new Refusal(
      likely.length > 0 && !/^(EPSG\W*)?\d+$/i.test(typed)
        ? `“${name}” does not name one CRS. Give an EPSG code, such as ${likely.join(' or ')}.`
        : crs,
    );
  }
  if (crs.geographic)
    throw new Refusal(
      `${crs.label} counts in degrees. A model needs a projected CRS, with eastings and northings.`,
    );
  if (crs.code === null)
    throw new Refusal(`“${name}” has no code to name it by. Give an EPSG code, such as EPSG:25832.`);
  // The standard wants EPSG's code, or else a text.
  const entry = geodesy.lookUpEpsg(crs.code);
  const twin = entry?.authority === 'ESRI' ? geodesy.epsgTwinOf(entry) : null;
  if (twin) return { ...crsNamed(geodesy, `EPSG:${twin.code}`), VerticalDatum };
  return {
    ...projectedCrs(crs.identifier, lengthUnitOfSize(crs.unitSize)),
    Description: geodesy.lookUpEpsg(crs.code)?.name || null,
    VerticalDatum,
  };
}

/** The conversion for a project unit. Only a schema with IfcMapConversionScaled keeps the factors apart from Scale. */
export function conversionOf(
  { crs, origin, turn, factors = [1, 1, 1] }: MapPosition,
  projectUnit: Unit,
  hasScaled = true,
): MapConversion {
  const [Eastings, Northings, OrthogonalHeight] = origin;
  const [FactorX, FactorY, FactorZ] = factors;
  const Scale = projectUnit.size / mapUnitOf(crs).size;
  const plain = withHeading(
    {
      type: 'IfcMapConversion',
      TargetCRS: crs,
      Eastings,
      Northings,
      OrthogonalHeight,
      XAxisAbscissa: 1,
      XAxisOrdinate: 0,
      Scale: tidy(Scale),
    },
    MathUtils.degToRad(turn % 360),
    15,
  );
  if (factors.every((factor) => factor === 1)) return plain;
  return hasScaled
    ? { ...plain, type: 'IfcMapConversionScaled', FactorX, FactorY, FactorZ }
    : { ...plain, Scale: tidy((Scale * (FactorX + FactorY)) / 2) };
}

/** Project coordinates to map coordinates. */
export const matrixOf = (mapPosition: MapPosition, projectUnit: Unit): Matrix4 =>
  evaluateMapConversion(conversionOf(mapPosition, projectUnit)).matrix;

/** The CRS as a map position's numbers are read in it: as westings and southings, if only that lands in its area. */
export function crsUnder(geodesy: Geodesy, mapPosition: MapPosition, middle: Triple): Crs | null {
  const { crs, signs } = mapFrameOf(conversionOf(mapPosition, METRE), METRE, geodesy, () => middle);
  const [east, north] = signs;
  if (!crs || (east > 0 && north > 0)) return crs;
  return {
    ...crs,
    toLonLat: (x, y) => crs.toLonLat(east * x, north * y),
    fromLonLat(lonLat) {
      const point = crs.fromLonLat(lonLat);
      return point && [east * point[0], north * point[1]];
    },
    pointScale: (x, y) => crs.pointScale(east * x, north * y),
    convergence: (x, y) => (crs.convergence(east * x, north * y) ?? 0) + (north < 0 ? Math.PI : 0),
  };
}

/** Where a model's own georeferencing puts it, to give another model the same. Throws Refusal. */
export function mapPositionOf(model: Model, geodesy: Geodesy, name = 'The other file'): MapPosition {
  const georeference = georeferenceOf(model, geodesy);
  if (!georeference) {
    const [problem] = claimsOf(model).problems;
    throw new Refusal(
      `${name} has no map conversion${problem ? ` that can be read. ${problem.message}` : ' to copy.'}`,
    );
  }
  const { operation, frame, matrix } = georeference;
  const stated = operation.entity.TargetCRS;
  if (frame.angular || stated?.type === 'IfcGeographicCRS')
    throw new Refusal(
      `${name} is placed by longitude and latitude, on no map. Choose a projected CRS instead.`,
    );
  if (!stated) throw new Refusal(`${name} has a map conversion, but names no CRS.`);
  const [x, y, z] = [columnOf(matrix, 0), columnOf(matrix, 1), columnOf(matrix, 2)];
  if (!(x.clone().cross(y).z > 0 && z.z > 0) || Math.hypot(z.x, z.y) > 1e-6 * z.z)
    throw new Refusal(`${name} is mirrored, flattened or tilted on the map. Mend its findings first.`);

  if (frame.crs && !georeference.locate(toTriple(middleOfModel(model))).lonLat)
    throw new Refusal(`${name} is itself nowhere on Earth. Mend its findings first.`);

  const unit = frame.unit ?? unitsOf(model).length;
  const own = frame.crs ? lengthUnitOfSize(frame.crs.unitSize) : unit;
  const factors = [x, y, z].map((axis) =>
    Number(((axis.length() * unit.size) / metresPerUnit(model)).toPrecision(13)),
  ) as Triple;
  const isTrueToSize = factors.every((factor) => scaleFitsUnits(factor, 1));
  const code = stated.WellKnownText === null ? epsgCodeOf(frame.crs?.identifier ?? null) : null;
  return {
    crs: {
      ...stated,
      Name: code === null || epsgCodeOf(stated.Name) ? stated.Name : `EPSG:${code}`,
      MapUnit: own,
    },
    origin: translationOf(matrix)
      .toArray()
      .map((value) => denoised((value * unit.size) / own.size)) as Triple,
    turn: MathUtils.radToDeg(Math.atan2(x.y, x.x)),
    factors: isTrueToSize ? factors : undefined,
    notes: isTrueToSize
      ? []
      : [`${name} has a Scale that makes it ${describeMissize(factors[0])}, which was not copied.`],
  };
}
