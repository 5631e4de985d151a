type LonLat = [longitude: number, latitude: number];

const DECIMAL = String.raw`([+-]?\d+(?:\.\d+)?)`;
/** In the order of trust: a dropped pin comes before the middle of the view. Each gives latitude, then longitude. */
const IN_LINKS = [
  `!3d${DECIMAL}!4d${DECIMAL}`,
  `[?&]mlat=${DECIMAL}&mlon=${DECIMAL}`,
  `[?&](?:q|query|ll|coordinate|destination|daddr)=(?:loc:)?${DECIMAL},[ +]*${DECIMAL}`,
  `/(?:place|search)/${DECIMAL},[ +]*${DECIMAL}`,
  `[?&](?:cp=|sp=point\\.)${DECIMAL}[~_]${DECIMAL}`,
  `[?&]lat=${DECIMAL}&l(?:on|ng)=${DECIMAL}`,
  `map=[\\d.]+/${DECIMAL}/${DECIMAL}`,
  `(?:@|^geo:|[?&]center=)${DECIMAL},${DECIMAL}`,
].map((pattern) => new RegExp(pattern, 'i'));

const HOW = 'Give latitude and longitude, as in 52.0116, 4.3571 or 52°0′42″N 4°21′26″E.';

function checked(latitude: number, longitude: number): LonLat | string {
  if (Math.abs(latitude) > 360 && Math.abs(longitude) > 360)
    return 'Those look like map coordinates. Choose their CRS, and type them as easting and northing.';
  if (Math.abs(latitude) > 90) return 'Latitude comes first, and is between −90 and 90.';
  return Math.abs(longitude) > 180 ? 'Longitude is between −180 and 180.' : [longitude, latitude];
}

/** The two angles, each as its own text. */
function halvesOf(text: string): string[] {
  const letters = text.match(/[NSEW]/g)?.length ?? 0;
  if (letters === 2) return /^[NSEW]/.test(text) ? text.split(/(?=[NSEW])/) : text.split(/(?<=[NSEW])/);
  if (letters > 0) return [];
  const splits = [/[;/]/, /,\s+/, /(?<=\S)[\s,]+(?=[+-]?[\d.,]+\s*°)/, /\s+/, /,/];
  const halves = splits.map((mark) => text.split(mark)).find(({ length }) => length === 2) ?? [];
  // A lone comma between whole numbers is a decimal mark.
  return /^[+-]?\d+,\d+$/.test(text) ? [] : halves;
}

function degreesOf(text: string): number | null {
  const parts = text.match(/\d+(?:[.,]\d+)?/g)?.map((part) => Number(part.replace(',', '.'))) ?? [];
  const isSound = parts.every(
    (part, at) => (at === 0 || part < 60) && (at === parts.length - 1 || Number.isInteger(part)),
  );
  if (parts.length === 0 || parts.length > 3 || !isSound) return null;
  return parts.reduce((sum, part, at) => sum + part / 60 ** at, 0) * (/[-SW]/.test(text) ? -1 : 1) + 0;
}

/** A place on Earth as people copy it: decimal degrees, degrees with minutes and seconds, or a link to a map. Or else why it is none. */
export function readPosition(copied: string): LonLat | string {
  const bare = copied.trim();
  if (/^(https?:|geo:|www\.)/i.test(bare)) {
    const link = bare.replace(/%2C/gi, ',').replace(/%20/g, ' ').replace(/%7E/gi, '~');
    const found = IN_LINKS.map((pattern) => pattern.exec(link)).find(Boolean);
    return found
      ? checked(Number(found[1]), Number(found[2]))
      : 'That link holds no position. Open it, and copy the coordinates or the full address from there.';
  }
  const text = bare
    .toUpperCase()
    .replace(/^\(|\)$/g, '')
    .replace(/\b(LAT(ITUDE)?|LONG?(ITUDE)?|LNG)\b[.:=]?/g, (word) =>
      (word.startsWith('LAT') ? 'N' : 'E').repeat(/\d\W*[NSEW]\b/i.test(bare) ? 0 : 1),
    )
    .replace(/[−–]/g, '-')
    .replace(/[º˚]/g, '°')
    .trim();
  const halves = /^[\d\s.,;:/°'"′″’”+NSEW-]+$/.test(text) ? halvesOf(text) : [];
  const [first, second] = /[EW]/.test(halves[0] ?? '') ? halves.toReversed() : halves;
  if (halves.length !== 2 || /[EW]/.test(first!) || /[NS]/.test(second!)) return HOW;
  const [latitude, longitude] = [degreesOf(first!), degreesOf(second!)];
  return latitude === null || longitude === null ? HOW : checked(latitude, longitude);
}
