// Well-known text: WKT1 as GDAL and ESRI write it, and WKT2 of 2015 and 2019.
import { allDatums, definitionOf, lookUpDatum, type Area, type Datum, type Definition } from './catalogue.ts';
import type { AxisSigns } from './methods.ts';
import { nameKey } from './name-words.ts';
import { entriesCalled } from './names.ts';
import {
  all,
  child,
  DEGREES,
  GEOGRAPHIC,
  inDegrees,
  nameOf,
  numberIn,
  projectionIn,
  required,
  unitIn,
} from './wkt-projection.ts';
import { parseWkt, WktError, type WktNode } from './wkt-syntax.ts';

export interface WktCrs {
  name: string;
  /** The EPSG code that it cites for its horizontal part. */
  cited: number | null;
  definition: Definition;
  area: Area | null;
  /** Its own shift to WGS 84, as proj4's `towgs84`. */
  shift: string | null;
}

const PROJECTED = /^PROJ(CS|CRS|ECTEDCRS)$/;
const WRAPPERS = /^(COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS)$/;

function codeOf(node: WktNode | undefined): number | null {
  const id = node?.children.find(
    ({ keyword, values }) => /^(ID|AUTHORITY)$/.test(keyword) && /^epsg$/i.test(values[0] ?? ''),
  );
  return (id && numberIn(id, 1)) || null;
}

function datumIn(base: WktNode): Datum {
  const node = required(base, /^(DATUM|GEODETICDATUM|TRF|ENSEMBLE)$/, 'datum');
  const ellipsoid = required(node, /^(SPHEROID|ELLIPSOID)$/, 'ellipsoid');
  const [radius, inverseFlattening] = [
    numberIn(ellipsoid, 1) * (unitIn(ellipsoid) ?? 1),
    numberIn(ellipsoid, 2),
  ];
  if (!(
    Math.abs(radius - 6.37e6) < 1e5 &&
    (inverseFlattening === 0 || (inverseFlattening > 100 && inverseFlattening < 1e6))
  ))
    throw new WktError('its ellipsoid is not the size and shape of the Earth');
  const prime = child(base, /^PRIME(M|MERIDIAN)$/);
  let meridian = prime ? inDegrees(numberIn(prime, 1), unitIn(prime) ?? 1 / DEGREES) : 0;
  if (!(Math.abs(meridian) <= 180)) throw new WktError('its prime meridian is no longitude');
  // Paris is written in grads by some and in degrees by others, whatever the CRS's unit.
  if (Math.abs(meridian - 2.5969213) < 1e-4) meridian *= 0.9;

  const fits = (known: Datum | null | undefined): known is Datum =>
    !!known &&
    Math.abs(known.radius - radius) < 0.1 &&
    Math.abs(known.inverseFlattening - inverseFlattening) < 1e-3 &&
    Math.abs(known.meridian - meridian) < 1e-6;
  const key = nameKey(nameOf(node));
  const known =
    [lookUpDatum(codeOf(node) ?? 0), definitionOf(codeOf(base) ?? 0)?.datum].find(fits) ??
    allDatums().find((datum) => fits(datum) && datum.names.map(nameKey).includes(key)) ??
    entriesCalled(nameOf(base))
      .map(({ code }) => definitionOf(code)?.datum)
      .find(fits);
  return { code: known?.code ?? null, names: [nameOf(node)], radius, inverseFlattening, meridian };
}

/** A polar CRS's axes both run north or south, each along a meridian, and are eastings and northings. */
function signsIn(crs: WktNode): AxisSigns | undefined {
  const directions = all(crs, 'AXIS').map(({ values }) => values[1]?.toLowerCase());
  if (!directions.includes('west')) return undefined;
  return [-1, directions.includes('south') ? -1 : 1];
}

function projectedIn(crs: WktNode): Definition {
  const { projection, unitSize, base } = projectionIn(crs);
  if (typeof projection === 'string') throw new WktError(projection);
  const signs = projection.signs ?? signsIn(crs) ?? [1, 1];
  return { datum: datumIn(base), ...projection, unitSize, signs };
}

const HELMERT = [
  /^x.axis t/i,
  /^y.axis t/i,
  /^z.axis t/i,
  /^x.axis r/i,
  /^y.axis r/i,
  /^z.axis r/i,
  /^scale d/i,
];

/** From a BOUNDCRS, whose parameters are in metres and arc seconds, with the scale as a ratio. */
function boundShiftIn(root: WktNode): number[] | undefined {
  const bound = child(root, /^ABRIDGEDTRANSFORMATION$/);
  const method = nameOf(child(bound, /^METHOD$/));
  const target = nameOf(child(root, /^TARGETCRS$/)?.children[0]);
  if (!bound || !/^(geocentric t|position v|coordinate f)/i.test(method) || nameKey(target) !== 'wgs84')
    return undefined;
  const values = [0, 0, 0, 0, 0, 0, 0];
  for (const node of all(bound, 'PARAMETER')) {
    const at = HELMERT.findIndex((name) => name.test(nameOf(node)));
    if (at < 0) throw new WktError(`its parameter “${nameOf(node)}” is not understood`);
    const value = numberIn(node, 1);
    values[at] = at === 6 ? (value - 1) * 1e6 : at > 2 && /^coordinate/i.test(method) ? -value : value;
  }
  return values;
}

function areaIn(crs: WktNode): Area | null {
  const box = child(child(crs, /^USAGE$/) ?? crs, /^BBOX$/);
  const area = box && ([1, 0, 3, 2].map((side) => numberIn(box, side)) as Area);
  return area?.every((side, at) => Math.abs(side) <= (at % 2 ? 90 : 180)) && area[1] < area[3] ? area : null;
}

/** Throws WktError. */
export function readWkt(text: string): WktCrs {
  let crs = parseWkt(text);
  let shift: number[] | undefined;
  while (WRAPPERS.test(crs.keyword) && crs.children[0]) {
    shift ??= boundShiftIn(crs);
    crs = crs.children[0];
  }
  const isProjected = PROJECTED.test(crs.keyword);
  if (!isProjected && (!GEOGRAPHIC.test(crs.keyword) || /cartesian/i.test(nameOf(child(crs, /^CS$/)))))
    throw new WktError(
      `it describes a ${crs.keyword.slice(0, 30)}, which is neither projected nor geographic`,
    );
  const definition: Definition = isProjected
    ? projectedIn(crs)
    : { datum: datumIn(crs), formula: null, unitSize: 1, signs: [1, 1] };
  shift ??= child(child(child(crs, GEOGRAPHIC) ?? crs, /^DATUM$/), /^TOWGS84$/)?.values.map(Number);
  if (shift && !([3, 7].includes(shift.length) && shift.every((value) => Math.abs(value) < 1e4)))
    throw new WktError('its shift to WGS 84 is not three or seven plausible numbers');
  return {
    name: nameOf(crs),
    cited: codeOf(crs),
    definition,
    area: areaIn(crs),
    shift: shift?.join(',') ?? null,
  };
}
