import {
  allDatums,
  allVerticalDatumNames,
  definitionOf,
  horizontalEntries,
  lookUpEpsg,
  type EpsgEntry,
} from './catalogue.ts';
import { nameKey, wordsOf } from './name-words.ts';

/** "EPSG 25832", "epsg_25832", OGC's URNs and addresses, a code after a name, or a bare code. */
const CITED = [
  /(?:EPSG|ESRI)(?:\/[\d.]+\/|:[\d.]*:|[\s:=_#-]*(?:code[\s:=]*)?)(\d{4,6})(?![\w.])/i,
  /^\s*(?:(?:SRID|WKID|CRS)[\s:=]*)?(\d{4,5})\s*(?:$|[+:(–-]\s*\w)/i,
  /[([]\s*(\d{4,5})\s*[)\]]\s*$/,
];

/** The CRS whose code a text gives, however it is written. */
function entryCitedIn(text: string): EpsgEntry | null {
  const digits = CITED.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  return digits ? lookUpEpsg(Number(digits)) : null;
}

type Indexed = { entry: EpsgEntry; keys: string[]; words: Set<string>[] };
let indexed: Indexed[] | undefined;

const namesIndex = (): Indexed[] =>
  (indexed ??= horizontalEntries().map((entry) => {
    const words = [entry.name, ...entry.aliases].map(wordsOf);
    return { entry, keys: words.map((own) => own.join('')), words: words.map((own) => new Set(own)) };
  }));

/** The CRSs of which this is a name, or an alias. */
export function entriesCalled(name: string): EpsgEntry[] {
  const key = nameKey(name);
  const matches = namesIndex().filter(({ keys }) => key !== '' && keys.includes(key));
  const byOwnName = matches.filter(({ keys }) => keys[0] === key);
  return (byOwnName.length > 0 ? byOwnName : matches).map(({ entry }) => entry);
}

/** More matches than this mean that the words are common ones. */
const MAX_MATCHES = 80;

/** The projected CRSs with a name that has all these words, less those that only add to another's. */
function entriesWith(text: string): EpsgEntry[] {
  const typed = wordsOf(text);
  const isTelling = typed.some((word) => /\d/.test(word)) && typed.some((word) => /\D\D/.test(word));
  if (typed.length < (isTelling ? 2 : 3)) return [];
  const matches = namesIndex().filter(
    ({ entry, words }) =>
      entry.kind === 'projected' && words.some((own) => typed.every((word) => own.has(word))),
  );
  if (matches.length > MAX_MATCHES) return [];
  const addsTo = (longer: Set<string>, shorter: Set<string>): boolean =>
    longer.size > shorter.size && [...shorter].every((word) => longer.has(word));
  return matches
    .filter(({ words }) => !matches.some((other) => addsTo(words[0]!, other.words[0]!)))
    .map(({ entry }) => entry);
}

export interface CrsWords {
  type?: string;
  Name: string | null;
  Description?: string | null;
  GeodeticDatum?: string | null;
  MapProjection?: string | null;
  MapZone?: string | null;
}

const together = (...parts: (string | null | undefined)[]): string => parts.join(' ').slice(0, 200);

/** Some grids are registered once for each order of their axes, which IFC does not heed. The oldest code stands for all. */
function distinct(entries: EpsgEntry[]): EpsgEntry[] {
  const grids = entries.map(({ code }) => JSON.stringify(definitionOf(code)));
  return entries.filter((_, at) => grids.indexOf(grids[at]!) === at);
}

/** The first of the texts that names anything, narrowed by the later ones. */
function entriesNamedIn(texts: string[]): EpsgEntry[] {
  const found = texts.map((text) => {
    const exact = entriesCalled(text).filter(({ kind }) => kind !== 'geographic');
    // An alias as short as “UTM 32N” is one CRS's only by accident.
    const isOwnName = exact.some(({ name }) => nameKey(name) === nameKey(text));
    return distinct(
      exact.length > 0 && (isOwnName || !/^(utm|gk)/.test(nameKey(text))) ? exact : entriesWith(text),
    );
  });
  const choice = found.find((entries) => entries.length > 0) ?? [];
  const isAmong = (entry: EpsgEntry): boolean => choice.some(({ code }) => code === entry.code);
  return found.find((entries) => entries.length === 1 && entries.every(isAmong)) ?? choice;
}

/** The CRSs that a Name may mean. The other attributes help where it leaves a choice. */
export function entriesMeantBy({ type, Name, GeodeticDatum, MapProjection, MapZone }: CrsWords): EpsgEntry[] {
  const name = together(Name);
  const cited = entryCitedIn(name);
  if (cited) return [cited];
  // A code that does not exist is a fault of its own, and no name.
  if (/^\s*EPSG/i.test(name) || nameKey(name) === '') return [];
  if (type === 'IfcGeographicCRS')
    return entriesCalled(name)
      .filter(({ kind }) => kind === 'geographic')
      .slice(0, 1);
  return entriesNamedIn([
    name,
    // Without the height system, as in “ETRS89_UTM32*DE_DHHN2016_NH”.
    name.split(/ \+ |\*/)[0]!,
    together(GeodeticDatum, name, MapZone),
    together(GeodeticDatum, name),
    together(name, MapProjection, MapZone),
    together(name, MapZone),
  ]);
}

/** The CRSs that the other attributes point to. That is too little to read a file by, but worth offering. */
export function entriesHintedBy({
  Description,
  GeodeticDatum,
  MapProjection,
  MapZone,
}: CrsWords): EpsgEntry[] {
  const cited = /EPSG/i.test(Description ?? '') ? entryCitedIn(together(Description)) : null;
  const texts = [together(Description), together(GeodeticDatum, MapProjection, MapZone)];
  return cited ? [cited].filter(({ kind }) => kind !== 'geographic') : entriesNamedIn(texts);
}

/** Whether it is the name of a vertical datum, and of no geodetic one. */
export function isVerticalDatumName(name: string): boolean {
  const isIt = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  return (
    allVerticalDatumNames().some(isIt) &&
    !allDatums().some(({ names }) => names.some(isIt)) &&
    entriesCalled(name).length === 0
  );
}
