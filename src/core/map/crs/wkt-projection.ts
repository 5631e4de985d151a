// The part of a well-known text that is read without the register, which is itself built with it.
import { projectionOf, type Projection, type Quantity } from './methods.ts';
import { WktError, type WktNode } from './wkt-syntax.ts';

export const GEOGRAPHIC = /^(BASE)?GEO(GCS|GCRS|DCRS|GRAPHICCRS|DETICCRS)$/;
const UNIT = /^(LENGTH|ANGLE|SCALE)?UNIT$/;
export const DEGREES = 180 / Math.PI;

export const child = (node: WktNode | undefined, keyword: RegExp): WktNode | undefined =>
  node?.children.find((other) => keyword.test(other.keyword));
export const all = (node: WktNode, keyword: string): WktNode[] =>
  node.children.filter((other) => other.keyword === keyword);
export const nameOf = (node: WktNode | undefined): string => node?.values[0]?.slice(0, 120) ?? '';
export const numberIn = ({ values }: WktNode, index: number): number => Number(values[index] || NaN);

export function required(node: WktNode, keyword: RegExp, what: string): WktNode {
  const found = child(node, keyword);
  if (!found) throw new WktError(`it has no ${what}`);
  return found;
}

/** In metres or radians; undefined if the node states none. */
export function unitIn(node: WktNode | undefined): number | undefined {
  const unit = child(node, UNIT) ?? child(child(node, /^AXIS$/), UNIT);
  const size = unit && numberIn(unit, 1);
  if (size !== undefined && !(size > 1e-12 && size < 1e12))
    throw new WktError(`its unit “${nameOf(unit)}” has no usable size`);
  return size;
}

export const inDegrees = (value: number, radians: number): number =>
  Number((value * radians * DEGREES).toPrecision(13));

/** See `projectionOf`. Throws WktError. */
export function projectionIn(crs: WktNode): {
  projection: Projection | string;
  unitSize: number;
  base: WktNode;
} {
  const base = required(crs, GEOGRAPHIC, 'geographic CRS');
  const conversion = child(crs, /^CONVERSION$/) ?? crs;
  const unitSize = unitIn(crs);
  if (!unitSize) throw new WktError('it has no unit of length');
  const usual: Record<Quantity, number> = { length: unitSize, angle: unitIn(base) ?? 1 / DEGREES, ratio: 1 };
  const parameters = all(conversion, 'PARAMETER').map((node) => ({
    name: nameOf(node),
    valueAs(quantity: Quantity): number {
      const [value, unit] = [numberIn(node, 1), unitIn(node) ?? usual[quantity]];
      return quantity === 'angle' ? inDegrees(value, unit) : value * unit;
    },
  }));
  // GDAL's WKT1 has no name for the web's Mercator, and marks it with an extension.
  const isWebMercator = /\+proj=merc .*@null/.test(child(crs, /^EXTENSION$/)?.values[1] ?? '');
  const method = nameOf(required(conversion, /^(PROJECTION|METHOD)$/, 'projection method'));
  const projection = projectionOf(isWebMercator ? 'Mercator_Auxiliary_Sphere' : method, parameters);
  return { projection, unitSize, base };
}
