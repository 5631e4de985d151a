// The register says where a CRS may be used, and not which one is. This list is model-labelled, and only orders suggestions.

/** A country's names, Natural Earth's first; then the codes of its everyday CRSs, or the name that its zones share. */
const USUAL: [names: string, ...grids: (number | RegExp)[]][] = [
  ['Netherlands|Nederland|Holland', 28992, 25831, 25832],
  ['United Kingdom|UK|Great Britain|England|Scotland|Wales', 27700, 2157],
  ['Germany|Deutschland', 25832, 25833],
  ['France', 2154, /^RGF93 v1 \/ CC/],
  ['Belgium|België|Belgique', 31370, 3812],
  ['Luxembourg', 2169],
  ['Ireland', 2157, 29903],
  ['Switzerland|Schweiz|Suisse', 2056],
  ['Austria|Österreich', 31254, 31255, 31256],
  ['Italy|Italia', 7791, 7792, 7793],
  ['Spain|España', 25829, 25830, 25831, 4083],
  ['Portugal', 3763],
  ['Denmark|Danmark', 25832, 25833, /^ETRS89 \/ DKTM\d$/],
  ['Norway|Norge', 25832, 25833, 25835, /^ETRS89 \/ NTM zone \d+$/],
  ['Sweden|Sverige', /^SWEREF99 \d\d \d\d$/, 3006],
  ['Finland|Suomi', /^ETRS89 \/ GK\d\dFIN$/, 3067],
  ['Iceland', 3057, 8088],
  ['Estonia', 3301],
  ['Latvia', 3059],
  ['Lithuania', 3346],
  ['Poland|Polska', 2176, 2177, 2178, 2179, 2180],
  ['Czechia|Czech Republic', 5514],
  ['Slovakia', 5514, 8353],
  ['Hungary', 23700],
  ['Slovenia', 3794],
  ['Croatia', 3765],
  ['Romania', 3844],
  ['Greece', 2100],
  ['Turkey|Türkiye', /^TUREF \/ TM\d\d$/],
  ['Israel', 2039],
  ['Qatar', 2932],
  ['United Arab Emirates|UAE', 3997, 32640, 32639],
  ['United States of America|USA', /^NAD83 \/ (?!BLM).*\(ft(US)?\)$/, /^NAD83 \/ UTM zone \d+N$/],
  ['Canada', /^NAD83\(CSRS\) \/ (UTM|MTM) zone \w+$/],
  ['Mexico', /^Mexico ITRF2008 \/ UTM zone \w+$/],
  ['Brazil|Brasil', /^SIRGAS 2000 \/ UTM zone \w+$/],
  ['Australia', /^GDA2020 \/ MGA zone \d+$/, /^GDA94 \/ MGA zone \d+$/],
  ['New Zealand', 2193, /^NZGD2000 \/ .* 2000$/],
  ['Japan', /^JGD2011 \/ Japan Plane Rectangular CS \w+$/],
  ['South Korea', 5185, 5186, 5187, 5188],
  ['China', /^CGCS2000 \/ 3-degree Gauss-Kruger CM \w+$/],
  ['Hong Kong', 2326],
  ['Taiwan', 3826],
  ['Singapore', 3414],
  ['South Africa', /^Hartebeesthoek94 \/ Lo\d\d$/],
];

interface Named {
  code: number;
  name: string;
}

/** 0 for a country's first choice, 1 for its second, and so on; null if it is not usual there. */
export function choiceIn(country: string | null, { code, name }: Named): number | null {
  const [, ...grids] = USUAL.find(([names]) => names.split('|')[0] === country) ?? [''];
  const at = grids.findIndex((grid) => (typeof grid === 'number' ? grid === code : grid.test(name)));
  return at < 0 ? null : at;
}

/** The country that a name means, or the only one whose name starts so. */
export function countryCalled(text: string): string | null {
  const typed = text.trim().toLowerCase();
  const fits = (name: string): boolean => name === typed || (typed.length > 3 && name.startsWith(typed));
  const [found, other] = USUAL.filter(([names]) => names.toLowerCase().split('|').some(fits));
  return found && !other ? found[0].split('|')[0]! : null;
}

/** Variants that only swap or prefix the axes, superseded grids, and grids for maps of whole continents. */
const SELDOM_SURVEYED =
  /\b(Old|z?E-N|N-z?E|ED50|NAD27|WGS 72\w*|Europe|World|Pseudo-Mercator|EASE-Grid|Equal Earth)\b/;

/** Puts first what a surveyor in each entry's country would use. Otherwise the order stays. */
export function byUse<T extends Named & { area: readonly number[] | null }>(
  entries: readonly T[],
  countryOf: (entry: T) => string | null,
  place?: readonly number[] | null,
): T[] {
  // The boxes of neighbouring zones overlap, and a place is seldom at the edge of its own.
  const offCentre = ({ area }: T): number =>
    area && place
      ? Math.max(
          ...[0, 1].map((at) => Math.abs((place[at]! - area[at]!) / (area[at + 2]! - area[at]!) - 0.5)),
        )
      : 0;
  const rankOf = (entry: T): number => {
    const country = countryOf(entry);
    const choice = choiceIn(country, entry);
    // Where coordinates alone must tell the country, the order of the list decides.
    if (choice !== null)
      return choice + USUAL.findIndex(([names]) => names.startsWith(country!)) / USUAL.length;
    if (entry.name.startsWith('WGS 84 / UTM zone')) return 10;
    return SELDOM_SURVEYED.test(entry.name) ? 12 : 11;
  };
  return entries
    .map((entry) => ({ entry, rank: rankOf(entry) }))
    .sort((a, b) => a.rank - b.rank || (a.rank < 10 ? offCentre(a.entry) - offCentre(b.entry) : 0))
    .map(({ entry }) => entry);
}
