import type { Area, Datum } from './catalogue.ts';
import type { AxisSigns } from './methods.ts';

/** WGS 84 degrees. */
export type LonLat = [number, number];

/** Its methods work in eastings and northings in its own unit, even if it officially counts west or south. */
export interface Crs {
  /** "EPSG:25832 ETRS89 / UTM zone 32N" */
  label: string;
  /** "EPSG:25832"; null for one that only a text defines. */
  identifier: string | null;
  /** Null for one that only a text defines. */
  code: number | null;
  geographic: boolean;
  /** In metres; 1 for a geographic CRS, whose coordinates here are degrees. */
  unitSize: number;
  area: Area | null;
  signs: AxisSigns;
  datum: Datum;
  /** Between its coordinates and degrees on that datum, with no shift to WGS 84. */
  grid: {
    project(lonLat: LonLat): [number, number] | null;
    unproject(east: number, north: number): LonLat | null;
  };
  /** A sentence on how its text differs from the code that it cites. The text is followed. */
  contradiction?: string;
  /** How far longitude and latitude can be trusted at a place, by default the middle of its area; null if no datum shift is involved. */
  accuracyAt(lonLat: LonLat | null): string | null;
  /** Null where the projection has no answer. */
  toLonLat(east: number, north: number): LonLat | null;
  fromLonLat(this: void, lonLat: LonLat): [number, number] | null;
  /** Grid length ÷ length on the ellipsoid; the mean of the two directions where they differ. */
  pointScale(east: number, north: number): number | null;
  /** The angle in radians from grid north anticlockwise to true north. */
  convergence(east: number, north: number): number | null;
}

export const EARTH_RADIUS = 6_371_000;
const RADIANS = Math.PI / 180;

export const epsgCodeOf = (name: string | null): number | null => {
  const digits = /^\s*(?:urn:ogc:def:crs:)?EPSG\s*:+\s*(\d+)(?![\w.])/i.exec(name ?? '')?.[1];
  return digits === undefined ? null : Number(digits);
};

/** The second code of “EPSG:25832+7837”, which says what heights are measured from. */
export function verticalCodeOf(name: string | null): number | null {
  const digits = /\d\s*\+\s*(?:EPSG\s*:+\s*)?(\d+)\s*$/i.exec(name ?? '')?.[1];
  return digits === undefined ? null : Number(digits);
}

/** In metres, on a sphere. */
export function distanceBetween([lon1, lat1]: LonLat, [lon2, lat2]: LonLat): number {
  const haversine =
    Math.sin(((lat2 - lat1) * RADIANS) / 2) ** 2 +
    Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * Math.sin(((lon2 - lon1) * RADIANS) / 2) ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

const eastwards = (from: number, to: number): number => (((to - from) % 360) + 360) % 360;
const widthOf = ([west, , east]: Area): number => eastwards(west, east) || 360;

/** In square degrees. */
export const squareDegreesOf = (area: Area): number => widthOf(area) * (area[3] - area[1]);

/** In square degrees. */
export function overlapOf(first: Area, second: Area): number {
  const start = eastwards(first[0], second[0]);
  const width = [start, start - 360].reduce(
    (sum, west) => sum + Math.max(0, Math.min(widthOf(first), west + widthOf(second)) - Math.max(0, west)),
    0,
  );
  return width * Math.max(0, Math.min(first[3], second[3]) - Math.max(first[1], second[1]));
}

export const centreOf = (area: Area): LonLat => [
  eastwards(-180, area[0] + widthOf(area) / 2) - 180,
  (area[1] + area[3]) / 2,
];

/** In metres; zero inside it. */
export function distanceFromArea(area: Area, point: LonLat): number {
  const [west, south, east, north] = area;
  const latitude = Math.min(Math.max(point[1], south), north);
  const longitudes = eastwards(west, point[0]) <= widthOf(area) ? [point[0]] : [west, east];
  return Math.min(...longitudes.map((longitude) => distanceBetween(point, [longitude, latitude])));
}

/** The meridian convergence, as the angle in radians from grid north anticlockwise to true north. */
export function trueNorthOnGrid(crs: Crs, lonLat: LonLat): number | null {
  const point = crs.fromLonLat(lonLat);
  return point && crs.convergence(...point);
}

/** Grid length ÷ ground length, at a point in the CRS's units and an ellipsoidal height in metres. */
export function combinedScaleFactor(crs: Crs, east: number, north: number, height: number): number | null {
  const scale = crs.pointScale(east, north);
  return scale === null ? null : (scale * EARTH_RADIUS) / (EARTH_RADIUS + height);
}
