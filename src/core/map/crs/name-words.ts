/** Vendors' and agencies' shorthands, in the register's words. They apply in order, to words set apart by spaces. */
const SHORTHANDS: [RegExp, string][] = [
  [/^(urn adv crs )?(de? )?/, ''],
  [/\b(19)(?=\d\d\b(?! plus))(?!03)/g, ''],
  [/^utm 84 /, 'wgs 84 utm '],
  [/^utm (83|27) /, 'nad $1 utm '],
  [/^mga (94|2020) /, 'gda $1 mga '],
  [/^euref 89\b/, 'etrs 89'],
  [/^(puwg|pl) 92$/, 'etrf 2000 pl cs 92'],
  [/^ll 84$/, 'wgs 84'],
  [/^netherlands rd ?new$|^rdnew$/, 'rd new'],
  [/^(britishnatgrid|bng|osgb 36 nationalgrid)$/, 'british national grid'],
  [/\b(zones?|zona|sone|strefa|fuseau|band|gcs|pcs|projected|projection)\b/g, ''],
  [/\bgauss( kru(e)?ger)?\b/g, 'gk'],
  [/\b3 (degree )?gk(?= +\d)|\bgk 3 d\b/g, 'gk'],
  [/(?<=\butm +\d+ )(n)orth\b|(?<=\butm +\d+ )(s)outh\b/g, '$1$2'],
];

/** The words by which a name is matched, so that “ETRS_1989_UTM_Zone_32N” and “ETRS89.UTM-32N” are the same. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .normalize('NFD')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\d)\+/g, 'plus')
    .match(/\p{L}+|\d+/gu);
  const text = SHORTHANDS.reduce((text, rule) => text.replace(...rule), spaced?.join(' ') ?? '');
  return text.split(' ').filter(Boolean);
}

export const nameKey = (name: string): string => wordsOf(name).join('');
