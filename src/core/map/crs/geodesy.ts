// The heavy part of georeferencing: proj4 and the EPSG data. Import it only through `loadGeodesy`.
import { formatMetres } from '../../text/wording.ts';
import {
  definitionOf,
  horizontalEntries,
  lookUpEpsg,
  type Area,
  type Definition,
  type EpsgEntry,
} from './catalogue.ts';
import { crsFrom, gridOf } from './compute.ts';
import {
  centreOf,
  distanceBetween,
  distanceFromArea,
  epsgCodeOf,
  squareDegreesOf,
  type Crs,
  type LonLat,
} from './crs.ts';
import { entriesCalled, entriesMeantBy, type CrsWords } from './names.ts';
import { WktError } from './wkt-syntax.ts';
import { readWkt } from './wkt.ts';

export {
  definitionOf,
  lookUpDatum,
  lookUpEpsg,
  searchEpsg,
  verticalDatumNames,
  verticalPartOf,
} from './catalogue.ts';
export { routeBetween } from './route.ts';
export { entriesHintedBy, entriesMeantBy, isVerticalDatumName } from './names.ts';

function crsOfEntry({ authority, code, name, area }: EpsgEntry): Crs | string {
  const definition = definitionOf(code);
  return definition
    ? crsFrom(definition, { label: `${authority}:${code} ${name}`, authority, code, area })
    : `${authority}:${code} (${name}) has no map projection that can be used here.`;
}

/** How a text differs from the register's CRS, as a clause; null if it does not. Only the results count. */
function differenceFrom({ code, area }: EpsgEntry, own: Definition): string | null {
  const known = definitionOf(code);
  if (!known || !area || !known.formula !== !own.formula) return 'is of another kind';
  if (Math.abs(own.unitSize / known.unitSize - 1) > 1e-7) return 'has another unit';
  const [ours, theirs] = [own, known].map(gridOf);
  const [east, north] = centreOf(area);
  const points: LonLat[] = [
    [east, north],
    [area[0], (north + area[1]) / 2],
    [east, (north + area[3]) / 2],
  ];
  const gaps = points.map((point) => {
    const [a, b] = [ours!.project(point), theirs!.project(point)];
    return a && b
      ? Math.hypot(a[0] - b[0], a[1] - b[1]) * (own.formula ? own.unitSize : 1e5)
      : a === b
        ? 0
        : Infinity;
  });
  const gap = Math.max(...gaps);
  if (gap > 0.5)
    return Number.isFinite(gap) ? `lands up to ${formatMetres(Math.round(gap))} away` : 'lands elsewhere';
  const isOtherDatum =
    own.datum.code !== null && own.datum.code !== known.datum.code && own.datum.radius !== known.datum.radius;
  return isOtherDatum || Math.abs(own.datum.radius - known.datum.radius) > 1 ? 'has another datum' : null;
}

/** The CRS in force in the EPSG register that gives the same results as one of ESRI's. */
export function epsgTwinOf({ code, name }: EpsgEntry): EpsgEntry | null {
  const own = definitionOf(code);
  const isTwin = (other: EpsgEntry): boolean => {
    const { datum, signs } = definitionOf(other.code)!;
    return (
      datum.code === own?.datum.code && String(signs) === String(own.signs) && !differenceFrom(other, own)
    );
  };
  return entriesCalled(name).find(isTwin) ?? horizontalEntries().find(isTwin) ?? null;
}

/** The register's CRS if the text cites or names it and agrees with it; otherwise the text as it stands. */
function crsOfText(text: string): Crs | string {
  try {
    const { name, cited, definition, area, shift } = readWkt(text);
    const entry = lookUpEpsg(cited ?? 0);
    const difference = entry && differenceFrom(entry, definition);
    if (entry && !difference) return crsOfEntry(entry);
    const named = entry ? undefined : entriesCalled(name).find((other) => !differenceFrom(other, definition));
    if (named && shift === null) return crsOfEntry(named);
    const crs = crsFrom(definition, {
      label: name || 'WKT',
      code: null,
      area: area ?? named?.area ?? null,
      shift:
        shift === null ? undefined : { codes: [], accuracy: null, areas: [], offshore: false, values: shift },
    });
    if (difference) crs.contradiction = `It cites EPSG:${cited} ${entry.name}, which ${difference}.`;
    return crs;
  } catch (error) {
    // proj4 throws texts and errors of its own for parameters that make no projection.
    const cause = error instanceof WktError ? error.message : 'its parameters make no projection';
    return `The CRS is unknown: its WellKnownText cannot be read, because ${cause}.`;
  }
}

export type CrsClaim = CrsWords & { WellKnownText: string | null };

/** Some exporters put the text itself in the Name. */
const looksLikeWkt = (name: string | null): name is string => /^\s*[A-Z_]{6,14}\s*\[\s*"/i.test(name ?? '');

function resolve(claim: CrsClaim): Crs | string {
  const { Name } = claim;
  const entry = lookUpEpsg(epsgCodeOf(Name) ?? 0);
  const text = claim.WellKnownText ?? (looksLikeWkt(Name) ? Name : null);
  if (text && !(entry && definitionOf(entry.code))) return crsOfText(text);
  const [meant, ...others] = entry ? [entry] : entriesMeantBy(claim);
  if (meant && others.length === 0) return crsOfEntry(meant);
  if (!Name) return 'The CRS is unknown: it has no Name.';
  return meant
    ? `The CRS is unknown: “${Name}” may be any of ${others.length + 1} in the EPSG register.`
    : `The CRS is unknown: “${Name.slice(0, 80)}” is not a known EPSG code, and there is no WellKnownText.`;
}

const resolved = new Map<string, Crs | string>();

/** The CRS, or a sentence on why it is unknown. A name that can mean only one CRS is taken to mean it. */
export function resolveCrs(claim: CrsClaim): Crs | string {
  const { type, Name, WellKnownText, Description, GeodeticDatum, MapProjection, MapZone } = claim;
  const key = JSON.stringify([type, Name, WellKnownText, Description, GeodeticDatum, MapProjection, MapZone]);
  if (resolved.size > 256) resolved.clear();
  const crs = resolved.get(key) ?? resolve(claim);
  resolved.set(key, crs);
  return crs;
}

type Bounded = EpsgEntry & { area: Area };
let byArea: Bounded[] | undefined;

const projectedByArea = (): Bounded[] =>
  (byArea ??= horizontalEntries()
    .filter((entry): entry is Bounded => entry.area !== null && entry.kind === 'projected')
    .sort((a, b) => squareDegreesOf(a.area) - squareDegreesOf(b.area)));

/** The projected CRSs whose area of use holds the place, the most local first. */
export const crssAt = (lonLat: LonLat): EpsgEntry[] =>
  projectedByArea().filter(({ area }) => distanceFromArea(area, lonLat) === 0);

/** The projected CRSs in whose area these coordinates, in metres, land. Give a place to keep those within 50 km of it. */
export function crssHolding(east: number, north: number, near?: LonLat): (EpsgEntry & { lonLat: LonLat })[] {
  const holding = (near ? crssAt(near) : projectedByArea()).flatMap((entry) => {
    const crs = crsOfEntry(entry);
    const lonLat = typeof crs === 'string' ? null : crs.toLonLat(east / crs.unitSize, north / crs.unitSize);
    const holds = lonLat && entry.area && distanceFromArea(entry.area, lonLat) === 0;
    return holds && (!near || distanceBetween(near, lonLat) < 50_000) ? [{ ...entry, lonLat }] : [];
  });
  // A grid that counts west or south holds these numbers only as the negatives of its own.
  const isReversed = ({ code }: EpsgEntry): number => Number(definitionOf(code)!.signs.includes(-1));
  return holding.sort((a, b) => isReversed(a) - isReversed(b));
}
