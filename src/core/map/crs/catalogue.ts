// The EPSG register, read from its text one row at a time. A row starts with a letter for its table, and a code.
import { EPSG } from '../generated/epsg.ts';
import type { AxisSigns } from './methods.ts';
import { byUse, choiceIn, countryCalled } from './usual.ts';

/** West, south, east and north, in degrees. West is the larger where it spans the antimeridian. */
export type Area = [number, number, number, number];

export interface EpsgEntry {
  authority: 'EPSG' | 'ESRI';
  code: number;
  kind: 'projected' | 'geographic' | 'vertical' | 'compound' | 'other';
  name: string;
  /** Former names, and ESRI's. */
  aliases: string[];
  /** Or not EPSG's at all. Such a CRS is understood, but never suggested. */
  withdrawn: boolean;
  area: Area | null;
}

export interface Datum {
  /** A text for one of ESRI's, and null for one that is not in the register. */
  code: number | string | null;
  names: string[];
  radius: number;
  /** Zero for a sphere. */
  inverseFlattening: number;
  /** In degrees from Greenwich. */
  meridian: number;
}

/** All that is needed to compute with a CRS, whether it comes from the register or from a text. */
export interface Definition {
  datum: Datum;
  /** See `Projection`. Null for a geographic CRS. */
  formula: string | null;
  registerFormula?: string;
  unitSize: number;
  signs: AxisSigns;
}

export interface Shift {
  /** The operations that make it up, ESRI's from 100,000; none for one that a CRS's own text gives. */
  codes: number[];
  /** In metres, as the register states it. */
  accuracy: number | null;
  /** It holds where they all overlap. */
  areas: Area[];
  offshore: boolean;
  /** As proj4's `towgs84`. */
  values: string;
}

const KINDS: Record<string, EpsgEntry['kind']> = {
  p: 'projected',
  g: 'geographic',
  v: 'vertical',
  c: 'compound',
  o: 'other',
};

let index: Map<string, string[]> | undefined;

/** The rows under a key, each without it. */
function rowsOf(key: string): string[][] {
  if (!index) {
    index = new Map();
    for (const line of EPSG.split('\n')) {
      const own = line.slice(0, line.indexOf('\t'));
      index.set(own, [...(index.get(own) ?? []), line]);
    }
  }
  return (index.get(key) ?? []).map((line) => line.split('\t').slice(1));
}

const codesIn = (table: string): number[] =>
  Array.from(EPSG.matchAll(new RegExp(`\n${table}(\\d+)`, 'g')), ([, code]) => Number(code));

const areaOf = (code = ''): Area | null =>
  (rowsOf(`A${code}`)[0]?.[0]?.split(',').map(Number) as Area) ?? null;

export function lookUpEpsg(code: number): EpsgEntry | null {
  const [letter, names = '', area] = rowsOf(`C${code}`)[0] ?? [];
  if (!letter) return null;
  const [name = '', ...aliases] = names.split('|');
  // The kind's letter is a capital if the CRS is withdrawn, and has an “e” after it if it is ESRI's.
  const kind = letter[0]!.toLowerCase();
  const authority = letter[1] === 'e' ? 'ESRI' : 'EPSG';
  return {
    authority,
    code,
    kind: KINDS[kind]!,
    name,
    aliases,
    withdrawn: kind !== letter,
    area: areaOf(area),
  };
}

export function lookUpDatum(code: number | string): Datum | null {
  const [names, radius, inverseFlattening, meridian] = rowsOf(`D${code}`)[0] ?? [];
  if (!names) return null;
  return {
    code,
    names: names.split('|'),
    radius: Number(radius),
    inverseFlattening: Number(inverseFlattening),
    meridian: Number(meridian ?? 0),
  };
}

let datums: Datum[] | undefined;

export const allDatums = (): Datum[] => (datums ??= codesIn('D').map((code) => lookUpDatum(code)!));

/** The vertical CRS that a code is, or that a compound CRS has; null if there is none. */
export function verticalPartOf(code: number): EpsgEntry | null {
  const entry = lookUpEpsg(code);
  if (entry?.kind !== 'compound') return entry?.kind === 'vertical' ? entry : null;
  // The register names a compound CRS after its two parts.
  const name = entry.name.split(' + ').at(-1);
  return (
    codesIn('C')
      .map(lookUpEpsg)
      .find((other) => other?.kind === 'vertical' && other.name === name) ?? null
  );
}

/** A vertical datum's names; none if the code is not one's. */
export const verticalDatumNames = (code: number): string[] => rowsOf(`H${code}`)[0]?.[0]?.split('|') ?? [];

export const allVerticalDatumNames = (): string[] => codesIn('H').flatMap(verticalDatumNames);

/** Null if the CRS has no horizontal part, or a projection that cannot be computed. */
export function definitionOf(code: number): Definition | null {
  const [letter = '', , , datumCode = '', part, unitSize, reversed = ''] = rowsOf(`C${code}`)[0] ?? [];
  const kind = KINDS[letter.charAt(0).toLowerCase()];
  if (kind === 'compound') return definitionOf(Number(part));
  const datum = lookUpDatum(Number(datumCode) || datumCode);
  const [formula, registerFormula] = (kind === 'projected' && rowsOf(`P${part}`)[0]) || [];
  if (!datum || (kind !== 'geographic' && !formula)) return null;
  return {
    datum,
    formula: formula ? `+proj=${formula}` : null,
    ...(registerFormula && { registerFormula: `+proj=${registerFormula}` }),
    unitSize: Number(unitSize || 1),
    signs: [reversed.includes('west') ? -1 : 1, reversed.includes('south') ? -1 : 1],
  };
}

/** To WGS 84, or straight to another datum. */
export const shiftsOf = (datum: number | string, to?: number | string): Shift[] =>
  rowsOf(to === undefined ? `S${datum}` : `T${datum} ${to}`).map(
    ([codes = '', accuracy, areas = '', values = '']) => ({
      codes: codes.split(' ').filter(Boolean).map(Number),
      accuracy: accuracy ? Number(accuracy) : null,
      areas: areas.split(' ').flatMap((code): Area[] => [areaOf(code)].filter((area) => area !== null)),
      offshore: areas.split(' ').some((code) => rowsOf(`A${code}`)[0]?.[1] === 'offshore'),
      values,
    }),
  );

let horizontal: EpsgEntry[] | undefined;

/** The CRSs in force that give a place on Earth. */
export const horizontalEntries = (): EpsgEntry[] =>
  (horizontal ??= codesIn('C')
    .map((code) => lookUpEpsg(code)!)
    .filter(({ code, withdrawn }) => !withdrawn && definitionOf(code)));

/** The country or region that a CRS is for. */
const regionOf = (code: number): string => rowsOf(`A${rowsOf(`C${code}`)[0]![2]}`)[0]?.[2] ?? '';

/**
 * Horizontal CRSs whose code, name and region hold every word: the exact code first, then the shortest names. A
 * country's name gives its usual ones before those.
 */
export function searchEpsg(query: string, limit: number): EpsgEntry[] {
  const words = query
    .toLowerCase()
    .replace(/epsg\s*:?/, '')
    .split(/[\s/]+/)
    .filter(Boolean);
  const rank = ({ code, name, kind }: EpsgEntry): number =>
    words.includes(String(code))
      ? 0
      : name.length + (holds(`${code} ${name}`) ? 0 : kind === 'projected' ? 100 : 200);
  const holds = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const matches = (words.length > 0 ? horizontalEntries() : []).filter(({ code, name }) =>
    holds(`${code} ${name} ${regionOf(code)}`),
  );
  const byAlias = words.length > 0 && matches.length === 0;
  const found = (byAlias ? horizontalEntries().filter(({ aliases }) => aliases.some(holds)) : matches).sort(
    (a, b) => rank(a) - rank(b),
  );
  const country = countryCalled(query);
  const usual = country ? horizontalEntries().filter((entry) => choiceIn(country, entry) !== null) : [];
  return [...new Set([...byUse(usual, () => country), ...found])].slice(0, limit);
}
