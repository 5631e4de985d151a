import { type Box3, Vector3 } from 'three';
import { toTriple, type Triple } from '../../geometry/vectors.ts';
import type { Model } from '../../ifc/model.ts';
import { productsOf } from '../../ifc/products.ts';
import { extentOf, isLines, outlineOf } from '../../placement/extent/extent.ts';
import { footprintOf, type Polygon } from '../../placement/footprint.ts';
import { lineworkOf } from '../../placement/linework.ts';
import type { Earth } from './earth.ts';
import { originOf } from './setting-out.ts';
import { storeyOf, type Subject } from './subjects.ts';
import type { Tally } from './tally.ts';

/** Of polygons, or else of lines, or else of points. A position is longitude, latitude and metres of height. */
export interface Outline {
  polygons: Polygon<Triple>[];
  lines: Triple[][];
  points: Triple[];
}

export interface Feature extends Outline {
  globalId: string;
  name: string;
  type: string;
  storey: string;
  /** In metres, of its lowest and highest point. Polygons lie at the highest. */
  baseHeight: number;
  topHeight: number;
}

const NOTHING: Outline = { polygons: [], lines: [], points: [] };

/** In project coordinates. */
function outlineIn(model: Model, { product, shapes }: Subject, tally: Tally): [Outline, Box3] | null {
  const isBuilding = !model.isA(product.id, 'IfcElement') && shapes[0]?.id !== product.id;
  const { polygons, box, hulled } = footprintOf(
    model,
    shapes.filter((shape) => !isLines(model, shape)),
    isBuilding,
  );
  const atTop = ([x, y]: readonly [number, number]): Triple => [x, y, box.max.z];
  if (polygons.length > 0) {
    if (hulled > 0)
      tally.add(
        'Outlined in part by convex hulls, where a solid’s faces are curved or cannot be read',
        product,
      );
    for (const shape of shapes)
      if (!extentOf(model, shape))
        tally.add('Missing from an outline, for want of a shape that can be measured', shape);
    return [{ ...NOTHING, polygons: polygons.map((rings) => rings.map((ring) => ring.map(atTop))) }, box];
  }
  const strokes = shapes
    .flatMap((shape) => lineworkOf(model, shape).lines)
    .map(({ points }) =>
      Array.from({ length: points.length / 3 }, (_, index) =>
        toTriple(new Vector3().fromArray(points, index * 3)),
      ),
    );
  // What stands on edge, such as a pane without thickness, is a line from above.
  if (strokes.length === 0 && !box.isEmpty()) strokes.push(outlineOf(model, shapes).map(atTop));
  const placed = productsOf(model).get(product.id);
  const origin = strokes.length === 0 && placed && originOf(model, placed);
  if (origin) {
    tally.add('Given by the origin, for want of a shape that can be measured', product);
    strokes.push([toTriple(origin)]);
  }
  if (strokes.length === 0) return null;
  for (const point of strokes.flat()) box.expandByPoint(new Vector3(...point));
  const lines = strokes.filter((stroke) => stroke.length > 1);
  return [{ ...NOTHING, lines, points: lines.length > 0 ? [] : strokes.flat() }, box];
}

/** Null, with a remark, for what has no place. */
export function featureOf(
  model: Model,
  locate: NonNullable<Earth['locate']>,
  subject: Subject,
  tally: Tally,
): Feature | null {
  const { product } = subject;
  const found = outlineIn(model, subject, tally);
  if (!found) {
    tally.add('Left out, for want of a shape or a placement that can be read', product);
    return null;
  }
  const [{ polygons, lines, points }, box] = found;
  let isOnEarth = true;
  const onEarth = (point: Triple): Triple => {
    const { lonLat, metresHigh } = locate(point);
    isOnEarth &&= lonLat !== null;
    return [...(lonLat ?? [0, 0]), metresHigh];
  };
  const feature: Feature = {
    globalId: product.globalId,
    name: product.name ?? '',
    type: product.type,
    storey: storeyOf(model, product),
    baseHeight: locate(toTriple(box.min)).metresHigh,
    topHeight: locate(toTriple(box.max)).metresHigh,
    polygons: polygons.map((rings) => rings.map((ring, index) => turning(ring.map(onEarth), index === 0))),
    lines: lines.map((line) => line.map(onEarth)),
    points: points.map(onEarth),
  };
  if (!isOnEarth) tally.add('Left out, as lying nowhere on Earth', product);
  return isOnEarth ? feature : null;
}

/** Degrees east of another longitude, the short way round. */
export const eastOf = (longitude: number, other: number): number =>
  longitude - other - 360 * Math.round((longitude - other) / 360);

/** A conversion may mirror, so a ring's sense is only known on Earth. */
function turning(ring: Triple[], anticlockwise: boolean): Triple[] {
  const [east, north] = ring[0]!;
  const area = ring.reduce((sum, [x, y], index) => {
    const [lastX, lastY] = ring.at(index - 1)!;
    return sum + eastOf(lastX, east) * (y - north) - eastOf(x, east) * (lastY - north);
  }, 0);
  return area > 0 === anticlockwise ? ring : ring.reverse();
}

/** What both formats say of a feature. */
export const propertiesOf = (
  { name, type, globalId, storey, baseHeight, topHeight }: Feature,
  file: string | null,
): Record<string, string | number> => ({
  name,
  type,
  globalId,
  storey,
  baseHeight: Number(baseHeight.toFixed(3)) + 0,
  topHeight: Number(topHeight.toFixed(3)) + 0,
  ...(file !== null && { file }),
});

export interface FeatureSet {
  file: string;
  features: Feature[];
  hasHeights: boolean;
}
