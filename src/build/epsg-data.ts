import { createRequire } from 'node:module';

interface IndexEntry {
  code: string;
  kind: string;
  name: string;
  wkt: string | null;
  proj4: string | null;
  /** North, west, south, east. */
  bbox: [number, number, number, number] | null;
}

const KINDS: Record<string, string> = {
  'CRS-PROJCRS': 'projected',
  'CRS-GEOGCRS': 'geographic',
  'CRS-GEOG3DCRS': 'geographic',
  'CRS-VERTCRS': 'vertical',
  'CRS-COMPOUNDCRS': 'compound',
};

const SHIFT = /\+(towgs84|datum)=\S+/;
// proj4 shifts NAD27 only through grid files, which we do not ship. These are its mean values for the USA.
const NAD27 = '+ellps=clrk66 +towgs84=-8,160,176';

const tidy = (definition: string | null | undefined): string =>
  (definition ?? '')
    .replace('+datum=NAD27', NAD27)
    .replace(/\+(nadgrids=(?!@null)\S+|geoidgrids=\S+|geoid_crs=\S+|vunits=\S+|no_defs|type=crs|wktext)/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/** The code of the first node of this kind in a WKT text: the last AUTHORITY directly inside it. */
function codeOfNode(wkt: string | null, keyword: string): string | undefined {
  const start = wkt?.indexOf(`${keyword}[`) ?? -1;
  if (!wkt || start < 0) return undefined;
  let depth = 0;
  for (let at = start; at < wkt.length; at++) {
    if (wkt[at] === '[') depth++;
    if (wkt[at] === ']' && --depth === 0) return /"EPSG","(\d+)"\]$/.exec(wkt.slice(start, at))?.[1];
  }
  return undefined;
}

/**
 * One line a code: code, kind, name, area of use (west, south, east, north) and proj4 definition.
 * epsg-index has the names and areas, but many of its datum shifts need grid files; proj4-list has better
 * shifts and the withdrawn codes, but lacks recent ones.
 */
export function epsgModule(): string {
  const require = createRequire(import.meta.url);
  const index = require('epsg-index/all.json') as Record<string, IndexEntry>;
  const list = require('proj4-list') as Record<string, [string, string]>;
  const listed = (code?: string): string => tidy(list[`EPSG:${code}`]?.[1]);

  const definitionOf = (entry: IndexEntry): string => {
    const horizontal =
      entry.kind === 'CRS-COMPOUNDCRS' ? index[codeOfNode(entry.wkt, 'PROJCS') ?? ''] : undefined;
    if (horizontal) return definitionOf(horizontal);
    if (SHIFT.test(listed(entry.code))) return listed(entry.code);
    const own = tidy(entry.proj4) || listed(entry.code);
    const borrowed = SHIFT.exec(listed(codeOfNode(entry.wkt, 'GEOGCS')))?.[0];
    if (!own.includes('+proj=')) return '';
    return borrowed && !SHIFT.test(own) ? `${own} ${borrowed}` : own;
  };

  const lines = Object.values(index).map((entry) => {
    const area = entry.bbox ? [1, 2, 3, 0].map((side) => entry.bbox?.[side]).join(',') : '';
    return [entry.code, KINDS[entry.kind] ?? 'other', entry.name, area, definitionOf(entry)].join('\t');
  });
  for (const name of Object.keys(list)) {
    const code = /^EPSG:(\d+)$/.exec(name)?.[1];
    if (!code || code in index) continue;
    const kind = listed(code).includes('=longlat') ? 'geographic' : 'projected';
    lines.push([code, kind, '', '', listed(code)].join('\t'));
  }
  return `export const EPSG: string = ${JSON.stringify(`\n${lines.join('\n')}\n`)};\n`;
}
