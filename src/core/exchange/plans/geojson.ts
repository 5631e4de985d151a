import { Refusal } from '../../operations/operation.ts';
import { formatVector } from '../../text/wording.ts';
import { PlanWriter, type Plan } from './plan.ts';

export const WGS_84 = 'EPSG:4326';
const MAX_DEPTH = 32;

type Json = Record<string, unknown>;

const objectOf = (value: unknown): Json =>
  typeof value === 'object' && value !== null ? (value as Json) : {};
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** How many lists deep the lines of each type lie; a point is a line of one position. */
const DEPTHS = new Map(
  Object.entries({
    Point: -1,
    MultiPoint: -2,
    LineString: 0,
    MultiLineString: 1,
    Polygon: 1,
    MultiPolygon: 2,
  }),
);

const numberIn = (value: unknown): number =>
  typeof value === 'number' || (typeof value === 'string' && value.trim() !== '') ? Number(value) : NaN;

function strokeOf(positions: unknown[]): number[] {
  const stroke: number[] = [];
  for (const position of positions) {
    const [x, y, z] = listOf(position);
    stroke.push(numberIn(x), numberIn(y), numberIn(z), 1);
  }
  return stroke;
}

function propertyOf(properties: unknown, names: readonly string[]): string {
  const entries = Object.entries(objectOf(properties));
  for (const name of names) {
    const value = entries.find(([key]) => key.toLowerCase() === name)?.[1];
    if (typeof value === 'number' || (typeof value === 'string' && value !== '')) return String(value);
  }
  return '';
}

const LABELS = ['name', 'label', 'text', 'title', 'naam', 'nom', 'id'];
const LAYERS = ['layer', 'type', 'class', 'category'];
const KINDS = ['Points', 'Lines', 'Areas'];

/** Draws any GeoJSON object. Without a `layer`, a feature's properties give one, or else its kind of geometry does. */
export function drawGeoJson(writer: PlanWriter, value: unknown, layer = '', label = '', depth = 0): void {
  const { type, features, geometry, geometries, coordinates, properties } = objectOf(value);
  if (depth > MAX_DEPTH) return writer.leaveOut(`nested more than ${MAX_DEPTH} deep`);
  if (type === 'Feature') {
    if (!geometry) return writer.leaveOut('without geometry');
    return drawGeoJson(
      writer,
      geometry,
      layer || propertyOf(properties, LAYERS).slice(0, 200),
      propertyOf(properties, LABELS),
      depth + 1,
    );
  }
  if (Array.isArray(value) || type === 'FeatureCollection' || type === 'GeometryCollection') {
    for (const member of listOf(features ?? geometries ?? value))
      drawGeoJson(writer, member, layer, label, depth + 1);
    return;
  }
  const name = typeof type === 'string' ? type : '';
  const levels = DEPTHS.get(name);
  if (levels === undefined)
    return writer.leaveOut(name ? `of type “${name.slice(0, 40)}”` : 'without a type');
  const lines =
    levels === -1
      ? [[coordinates]]
      : levels === -2
        ? listOf(coordinates).map((point) => [point])
        : [coordinates].flat(levels);
  if (lines.length === 0) writer.leaveOut('without geometry');
  const kind = KINDS[name.endsWith('Point') ? 0 : name.endsWith('Polygon') ? 2 : 1]!;
  lines.forEach((line, index) => {
    const stroke = strokeOf(listOf(line));
    const isOpenRing = kind === 'Areas' && (stroke[0] !== stroke.at(-4) || stroke[1] !== stroke.at(-3));
    writer.add(
      layer || kind,
      isOpenRing ? [...stroke, ...stroke.slice(0, 4)] : stroke,
      index === 0 || levels < 0 ? label : '',
    );
  });
}

/** The `crs` member of the 2008 specification, which RFC 7946 dropped. */
function crsIn(crs: unknown): string | null {
  if (!crs) return null;
  const { name, code, href } = objectOf(objectOf(crs).properties);
  const text =
    [name, href, crs, typeof code === 'number' || typeof code === 'string' ? `EPSG:${code}` : null].find(
      (each) => typeof each === 'string',
    ) ?? '';
  if (/CRS:?84h?$/i.test(text)) return WGS_84;
  const digits = /EPSG(?:\.xml)?(?:[:/][\d.]*(?=[:/]))?[:/#]+(\d+)/i.exec(text)?.[1];
  return digits ? `EPSG:${digits}` : text.slice(0, 200) || 'one that cannot be read';
}

/** The first vertex that is no longitude and latitude. */
export function vertexOffEarth({ vertices }: Plan): string | null {
  for (let at = 0; at < vertices.length; at += 3)
    if (Math.abs(vertices[at]!) > 360 || Math.abs(vertices[at + 1]!) > 90)
      return formatVector(vertices.subarray(at, at + 2), 6);
  return null;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      // A sequence has one feature to a line.
      return text
        .split(/[\n\p{Cc}](?=\{)/u)
        .filter((line) => /\S/.test(line))
        .map((line): unknown => JSON.parse(line));
    } catch {
      throw new Refusal(`It is not valid JSON: ${(error as Error).message}.`);
    }
  }
}

/** Throws Refusal. */
export function readGeoJson(text: string): Plan {
  const root = parsed(text);
  const { type, crs, spatialReference } = objectOf(root);
  if (type === 'Topology' || spatialReference)
    throw new Refusal(
      `It is ${spatialReference ? 'Esri JSON' : 'TopoJSON'}, not GeoJSON. Convert it with "ogr2ogr plan.geojson FILE", or in QGIS.`,
    );
  if (!type && !Array.isArray(root)) throw new Refusal('It is JSON, but not GeoJSON: it has no "type".');
  const writer = new PlanWriter();
  drawGeoJson(writer, root);
  const named = crsIn(crs);
  const plan = writer.finish({ format: 'GeoJSON', crs: named ?? WGS_84, unit: null });
  const stray = plan.crs === WGS_84 && vertexOffEarth(plan);
  if (!stray) return plan;
  return {
    ...plan,
    crs: null,
    notes: [
      `It should be in WGS 84, but ${stray} is no longitude and latitude, so it is read as naming no CRS.`,
    ],
  };
}
