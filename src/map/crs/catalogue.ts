import { EPSG } from '../generated/epsg.ts';

/** West, south, east and north, in degrees. West is the larger where it spans the antimeridian. */
export type Area = [number, number, number, number];

export interface EpsgEntry {
  code: number;
  kind: 'projected' | 'geographic' | 'vertical' | 'compound' | 'other';
  /** Empty for a withdrawn code. */
  name: string;
  area: Area | null;
  /** For proj4; empty if there is none. */
  definition: string;
}

function parseEntry(line: string): EpsgEntry {
  const [code, kind, name = '', area, definition = ''] = line.split('\t');
  return {
    code: Number(code),
    kind: kind as EpsgEntry['kind'],
    name,
    area: area ? (area.split(',').map(Number) as Area) : null,
    definition,
  };
}

export function lookUpEpsg(code: number): EpsgEntry | null {
  const start = EPSG.indexOf(`\n${code}\t`) + 1;
  return start === 0 ? null : parseEntry(EPSG.slice(start, EPSG.indexOf('\n', start)));
}

let horizontal: EpsgEntry[] | undefined;

export const horizontalEntries = (): EpsgEntry[] =>
  (horizontal ??= EPSG.trim()
    .split('\n')
    .map(parseEntry)
    .filter(({ name, definition, kind }) => name && definition && kind !== 'other'));

let searchable: { entry: EpsgEntry; text: string }[] | undefined;

/** Horizontal CRSs whose code and name hold every word: the exact code first, then the shortest names. */
export function searchEpsg(query: string, limit: number): EpsgEntry[] {
  searchable ??= horizontalEntries().map((entry) => ({
    entry,
    text: `${entry.code} ${entry.name.toLowerCase()}`,
  }));
  const words = query
    .toLowerCase()
    .replace(/epsg\s*:?/, '')
    .split(/[\s/]+/)
    .filter(Boolean);
  const rank = ({ code, name }: EpsgEntry): number => (words.includes(String(code)) ? 0 : name.length);
  const matches = searchable.filter(
    ({ text }) => words.length > 0 && words.every((word) => text.includes(word)),
  );
  return matches
    .map(({ entry }) => entry)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, limit);
}
