import { allDatums, allVerticalDatumNames, horizontalEntries, lookUpEpsg, type EpsgEntry } from './catalogue.ts';
import { nameKey, wordsOf } from './name-words.ts';

/** "EPSG 25832", "epsg_25832", OGC's URNs and addresses, a code after a name, or a bare code. */
const CITED = [
  /(?:EPSG|ESRI)(?:\/[\d.]+\/|:[\d.]*:|[\s:=_#-]*(?:code[\s:=]*)?)(\d{4,6})(?![\w.])/i,
  /^\s*(?:(?:SRID|WKID|CRS)[\s:=]*)?(\d{4,5})\s*(?:$|[+:(–-]\s*\w)/i,
  /[([]\s*(\d{4,5})\s*[)\]]\s*$/,
];

/** The CRS whose code a text gives, however it is written. */
export function entryCitedIn(text: string): EpsgEntry | null {
  const digits = CITED.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  return digits ? lookUpEpsg(Number(digits)) : null;
}

let indexed: { entry: EpsgEntry; keys: string[]; words: Set<string>[] }[] | undefined;

/** The CRSs of which this is a name, or an alias. */
export function entriesCalled(name: string): EpsgEntry[] {
  indexed ??= horizontalEntries().map((entry) => {
    const words = [entry.name, ...entry.aliases].map(wordsOf);
    return { entry, keys: words.map((own) => own.join('')), words: words.map((own) => new Set(own)) };
  });
  const key = nameKey(name);
  const matches = indexed.filter(({ keys }) => key !== '' && keys.includes(key));
  const byOwnName = matches.filter(({ keys }) => keys[0] === key);
  return (byOwnName.length > 0 ? byOwnName : matches).map(({ entry }) => entry);
}

/** More matches than this mean that the words are common ones. */
const MAX_MATCHES = 60;

/** The projected CRSs with a name that has all these words, less those that only add to another's. */
function entriesWith(text: string): EpsgEntry[] {
  const typed = wordsOf(text);
  const isTelling = typed.some((word) => /\d/.test(word)) && typed.some((word) => /\D\D/.test(word));
  if (typed.length < (isTelling ? 2 : 3)) return [];
  const matches = (indexed ?? []).filter(
    ({ entry, words }) => entry.kind === 'projected' && words.some((own) => typed.every((word) => own.has(word))),
  );
  if (matches.length > MAX_MATCHES) return [];
  const addsTo = (longer: Set<string>, shorter: Set<string>): boolean =>
    longer.size > shorter.size && [...shorter].every((word) => longer.has(word));
  return matches
    .filter(({ words }) => !matches.some((other) => addsTo(words[0]!, other.words[0]!)))
    .map(({ entry }) => entry);
}

export interface CrsWords {
  Name: string | null;
  Description?: string | null;
  GeodeticDatum?: string | null;
  MapProjection?: string | null;
  MapZone?: string | null;
}

/** The CRSs that a name may mean. The other attributes help where it is missing or leaves a choice. */
export function entriesMeantBy({ Name, Description, GeodeticDatum, MapProjection, MapZone }: CrsWords): EpsgEntry[] {
  const [name = '', description = ''] = [Name, Description].map((text) => text?.slice(0, 200) ?? '');
  const cited = entryCitedIn(name);
  if (cited) return [cited];
  // A code that does not exist is a fault of its own, and no name.
  if (/^\s*EPSG/i.test(name)) return [];
  const together = (...parts: (string | null | undefined)[]): string => parts.join(' ').slice(0, 200);
  const texts = [
    name,
    // Without the height system, as in “ETRS89_UTM32*DE_DHHN2016_NH”.
    name.split(/ \+ |\*/)[0]!,
    together(GeodeticDatum, name),
    together(name, MapZone),
    together(name, MapProjection, MapZone),
    ...(MapZone ? [together(GeodeticDatum, MapProjection, MapZone)] : []),
  ];
  const found = [...texts.map(entriesCalled), ...texts.map(entriesWith)];
  const described = /EPSG/i.test(description) ? entryCitedIn(description) : null;
  found.push(described ? [described] : entriesCalled(description));
  const projected = found.map((entries) => entries.filter(({ kind }) => kind !== 'geographic'));
  const [choice = []] = projected.filter((entries) => entries.length > 0);
  const narrowed = projected.find(([only, other]) => only && !other && choice.some(({ code }) => code === only.code));
  return narrowed ?? (choice.length > 0 ? choice : found[0]!.slice(0, 1));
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
