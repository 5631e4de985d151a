import { unitNamed, type Unit } from '../../ifc/units.ts';

export const COLUMNS = ['name', 'x', 'y', 'z', 'easting', 'northing', 'height'] as const;
const ANGLES = ['longitude', 'latitude'] as const;
export type Column = (typeof COLUMNS | typeof ANGLES)[number];

export interface Heading {
  column: Column;
  /** As in “Easting (ft)”. */
  unit: Unit | null;
}

const MODEL = '(local|lokal|lokaal|model|modell|project|ifc|bim|engineering|source|from)';
const MAP = '(map|grid|global|world|survey|surveyed|crs|utm|rd|target|to|prime)';
const qualified = (letter: string, qualifier: string): string =>
  `${qualifier}${letter}|${letter}${qualifier}`;
const onMap = (names: string, letter: string): string => `${MAP}?(${names})${MAP}?|${qualified(letter, MAP)}`;

/** Matched against a heading in small letters, without accents, spaces or punctuation. */
const NAMES: Record<Column, string> = {
  name: '(survey|control)?(point|pt|pnt|punkt|punt|station|marker)?(name|id|no|nr|num|number|nummer|label|naam)?|p|nom|pktnr',
  x: `x|${qualified('x', MODEL)}`,
  y: `y|${qualified('y', MODEL)}`,
  z: `z|${qualified('z', MODEL)}`,
  easting: onMap('e|east|eastings?|rechts(wert)?|rw|ost(wert)?|oost|est|este', 'x'),
  northing: onMap('n|north|northings?|hoch(wert)?|hw|nord(wert)?|noord|norte', 'y'),
  height: onMap(
    'h|ht|height|orthogonalheight|orthometricheight|el|elev|elevation|level|rl|alt|altitude|hoe?he|hoogte|nap|cota',
    'z',
  ),
  longitude: '(wgs)?(lon|lng|long|longitude|lengtegraad|langengrad)(deg|degrees|dd|wgs)?',
  latitude: '(wgs)?(lat|latitude|breedtegraad|breitengrad)(deg|degrees|dd|wgs)?',
};
const PATTERNS = [...COLUMNS, ...ANGLES].map(
  (column) => [column, new RegExp(`^(${NAMES[column]})$`)] as const,
);

export function lengthUnitIn(text: string): Unit | null {
  const unit = unitNamed(text.replace(/[()[\]]|^in\s+/g, ''));
  return unit?.kind === 'LENGTHUNIT' ? unit : null;
}

function columnNamed(text: string): Column | undefined {
  const key = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/['′’]/, 'prime')
    .replace(/^#$/, 'no')
    .replace(/[^a-z]/g, '')
    .replace(/coord(inate)?s?/, '');
  return key === '' ? undefined : PATTERNS.find(([, pattern]) => pattern.test(key))?.[0];
}

/** Null for a cell that is no heading that we know. */
export function headingOf(cell: string): Heading | null {
  if (cell.length > 80) return null;
  const [, before = cell, last = ''] =
    /^(.+?)(?:\s+in)?[\s_/]*(\(.*\)|\[.*\]|(?<=[\s_/])[a-z]+)$/i.exec(cell) ?? [];
  const unit = lengthUnitIn(last);
  // What is in brackets may be a unit, the other half of a name, or a remark such as the datum.
  const column = unit
    ? columnNamed(before)
    : (columnNamed(cell) ?? (/^[([]/.test(last) ? columnNamed(before) : undefined));
  return column && (column === 'name' || !/\d/.test(before.replace(/utm.?\d+n?|wgs.?84/i, '')))
    ? { column, unit }
    : null;
}
