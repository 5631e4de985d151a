// The heavy part of georeferencing: proj4 and the EPSG data. Import it only through `loadGeodesy`.
import proj4 from 'proj4';
import type { CrsEntity } from '../../ifc/entities/coordinate-operations.ts';
import { horizontalEntries, lookUpEpsg, type Area, type EpsgEntry } from './catalogue.ts';
import { distanceBetween, distanceFromArea, epsgCodeOf, sizeOf, type Crs, type LonLat } from './crs.ts';

export { lookUpEpsg, searchEpsg } from './catalogue.ts';

interface Projection {
  names?: string[];
  to_meter?: number;
  datum?: { datum_params?: number[] };
  datumCode?: string;
  a?: number;
  es?: number;
  forward(point: { x: number; y: number }): { x: number; y: number } | null;
  inverse(point: { x: number; y: number }): { x: number; y: number } | null;
}

/** On the CRS's own ellipsoid, since a datum shift has a scale of its own. In metres. */
function pointScaleOf(projection: Projection, x: number, y: number): number | null {
  const { a = 0, es = 0 } = projection;
  const at = projection.inverse({ x, y });
  if (!at) return null;
  const step = 1e-5;
  const length = (east: number, north: number): number => {
    const [from, to] = [-1, 1].map((side) =>
      projection.forward({ x: at.x + side * east, y: at.y + side * north }),
    );
    return from && to ? Math.hypot(to.x - from.x, to.y - from.y) / (2 * step) : NaN;
  };
  const w = 1 - es * Math.sin(at.y) ** 2;
  const scale = Math.sqrt((length(step, 0) * length(0, step) * w * w) / (a * a * (1 - es) * Math.cos(at.y)));
  return Number.isFinite(scale) ? scale : null;
}

function datumNoteOf({ datum, datumCode, a = 0 }: Partial<Projection>): string | null {
  if (datum?.datum_params?.some((value) => Number(value) !== 0))
    return 'The datum shift to WGS 84 is approximate: expect an error of a few metres.';
  if (/^wgs_?(19)?84$/i.test(datumCode ?? '') || datumCode === 'none') return null;
  if (Math.abs(a - 6_378_137) < 1)
    return 'The datum is taken to be WGS 84, which is approximate: they differ by a metre or two.';
  return 'No datum shift to WGS 84 is known, so longitude and latitude may be off by hundreds of metres.';
}

function crsFrom(label: string, definition: string, area: Area | null): Crs {
  const converter = proj4(definition, 'EPSG:4326');
  const projection = new proj4.Proj(definition) as unknown as Projection;
  const geographic = projection.names?.includes('longlat') ?? false;
  const unitSize = geographic ? 1 : (projection.to_meter ?? 1);
  const convert = (direction: 'forward' | 'inverse', point: [number, number]): [number, number] | null => {
    try {
      const [x, y] = converter[direction](point);
      return Number.isFinite(x) && Number.isFinite(y) ? [x, y] : null;
    } catch {
      return null;
    }
  };
  return {
    label,
    geographic,
    unitSize,
    area,
    datumNote: datumNoteOf(
      definition.includes('+nadgrids=@null')
        ? { datumCode: 'none' }
        : { ...projection, datumCode: projection.datumCode?.replace('none', '') },
    ),
    fromLonLat: (lonLat) => convert('inverse', lonLat),
    pointScale: (east, north) =>
      geographic || !(Math.hypot(east, north) * unitSize < 1e8)
        ? null
        : pointScaleOf(projection, east * unitSize, north * unitSize),
    toLonLat(east, north): LonLat | null {
      // Past their range, projections wrap round to some innocent place, and some never return.
      if (!(Math.hypot(east, north) * unitSize < 1e8)) return null;
      const lonLat = convert('forward', [east, north]);
      const back = lonLat && Math.abs(lonLat[1]) <= 90 ? convert('inverse', lonLat) : null;
      return back && Math.hypot(back[0] - east, back[1] - north) * unitSize < (geographic ? 1e-3 : 1000)
        ? lonLat
        : null;
    },
  };
}

/** proj4 reads a compound CRS badly, so it is given the horizontal part alone. */
function horizontalPart(wkt: string): string {
  const start = /^\s*COMP/i.test(wkt) ? wkt.search(/PROJCS|PROJCRS|GEOGCS|GEOGCRS/i) : -1;
  let depth = 0;
  for (let at = start; start >= 0 && at < wkt.length; at++) {
    if (wkt[at] === '[') depth++;
    if (wkt[at] === ']' && --depth === 0) return wkt.slice(start, at + 1);
  }
  return wkt.trim();
}

function resolve(name: string | null, wellKnownText: string | null): Crs | string {
  const code = epsgCodeOf(name);
  const entry = code === null ? null : lookUpEpsg(code);
  try {
    if (entry?.definition)
      return crsFrom(`EPSG:${entry.code} ${entry.name}`.trim(), entry.definition, entry.area);
    if (wellKnownText) {
      const wkt = horizontalPart(wellKnownText);
      const cited = lookUpEpsg(Number(/"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/.exec(wkt)?.[1]));
      return crsFrom(/"([^"]*)"/.exec(wkt)?.[1] ?? 'WKT', wkt, cited?.area ?? null);
    }
  } catch {
    return entry?.definition
      ? `EPSG:${code} uses a projection that proj4 does not have.`
      : 'The CRS is unknown: its WellKnownText cannot be read.';
  }
  if (entry) return `EPSG:${code} (${entry.name}) has no map projection that can be used here.`;
  return name
    ? `The CRS is unknown: “${name}” is not a known EPSG code, and there is no WellKnownText.`
    : 'The CRS is unknown: it has no Name.';
}

const resolved = new Map<string, Crs | string>();

/** The CRS, or a sentence on why it is unknown. */
export function resolveCrs({ Name, WellKnownText }: Pick<CrsEntity, 'Name' | 'WellKnownText'>): Crs | string {
  const key = JSON.stringify([Name, WellKnownText]);
  if (resolved.size > 64) resolved.clear();
  const crs = resolved.get(key) ?? resolve(Name, WellKnownText);
  resolved.set(key, crs);
  return crs;
}

const projectedByArea = (): (EpsgEntry & { area: Area })[] =>
  horizontalEntries()
    .flatMap(({ area, ...entry }) => (area && entry.kind === 'projected' ? [{ ...entry, area }] : []))
    .sort((a, b) => sizeOf(a.area) - sizeOf(b.area));

/** The projected CRSs whose area of use holds the place, the most local first. */
export const crssAt = (lonLat: LonLat): EpsgEntry[] =>
  projectedByArea().filter(({ area }) => distanceFromArea(area, lonLat) === 0);

/** The projected CRSs in whose area these coordinates, in metres, land. Give a place to keep those within 50 km of it. */
export function crssHolding(east: number, north: number, near?: LonLat): (EpsgEntry & { lonLat: LonLat })[] {
  return (near ? crssAt(near) : projectedByArea()).flatMap((entry) => {
    const crs = resolve(`EPSG:${entry.code}`, null);
    const lonLat = typeof crs === 'string' ? null : crs.toLonLat(east / crs.unitSize, north / crs.unitSize);
    const holds = lonLat && entry.area && distanceFromArea(entry.area, lonLat) === 0;
    return holds && (!near || distanceBetween(near, lonLat) < 50_000) ? [{ ...entry, lonLat }] : [];
  });
}
