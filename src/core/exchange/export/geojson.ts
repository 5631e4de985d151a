import { Clipper, FillRule } from 'clipper2-ts';
import { piecesOf } from '../../geometry/solids/regions.ts';
import type { Polygon } from '../../placement/footprint.ts';
import { eastOf, propertiesOf, type Feature, type FeatureSet } from './features.ts';
import { DEGREE_PLACES } from './setting-out.ts';

type Position = readonly [number, number, ...number[]];

const GRAIN = 10 ** DEGREE_PLACES;

/** RFC 7946 counts a third number from the ellipsoid, and a model's heights are not so, so they go in the properties. */
const flat = ([longitude, latitude]: Position): number[] =>
  [longitude, latitude].map((degrees) => Number(degrees.toFixed(DEGREE_PLACES)) + 0);

const jumps = (from: Position, to: Position): boolean => Math.abs(to[0] - from[0]) > 180;

/** RFC 7946 wants what crosses the antimeridian to be cut there. */
function cutLine(line: Position[]): Position[][] {
  const parts: Position[][] = [[]];
  line.forEach((to, index) => {
    const from = line[index - 1];
    if (from && jumps(from, to)) {
      const edge = 180 * Math.sign(from[0]);
      const latitude = from[1] + ((to[1] - from[1]) * (edge - from[0])) / (eastOf(to[0], from[0]) || 1);
      parts.at(-1)!.push([edge, latitude]);
      parts.push([[-edge, latitude]]);
    }
    parts.at(-1)!.push(to);
  });
  return parts;
}

function cutPolygon(rings: Polygon<Position>): Polygon<Position>[] {
  const outer = rings[0]!;
  if (!outer.some((point, index) => jumps(outer.at(index - 1)!, point))) return [rings];
  const north = outer[0]![1];
  const region = rings.map((ring) =>
    ring.map(([x, y]) => ({ x: Math.round(eastOf(x, 180) * GRAIN), y: Math.round((y - north) * GRAIN) })),
  );
  const { left, top, right, bottom } = Clipper.getBoundsPaths(region);
  return [left, right].flatMap((far) => {
    const half = Clipper.makePath([0, top, far, top, far, bottom, 0, bottom]);
    return piecesOf(Clipper.intersect(region, [half], FillRule.NonZero), 0).map((piece) =>
      piece.map((ring) =>
        ring.map(({ x, y }): Position => [x / GRAIN - 180 * Math.sign(far), y / GRAIN + north]),
      ),
    );
  });
}

function geometryOf({ polygons, lines, points }: Feature): object {
  const [type, parts] =
    polygons.length > 0
      ? [
          'Polygon',
          polygons.flatMap(cutPolygon).map((rings) => rings.map((ring) => [...ring, ring[0]!].map(flat))),
        ]
      : lines.length > 0
        ? ['LineString', lines.flatMap(cutLine).map((line) => line.map(flat))]
        : ['Point', points.map(flat)];
  return parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts };
}

export function geoJsonOf(sets: readonly FeatureSet[]): string {
  const lines = sets.flatMap(({ file, features }) =>
    features.map((feature) =>
      JSON.stringify({
        type: 'Feature',
        properties: propertiesOf(feature, sets.length > 1 ? file : null),
        geometry: geometryOf(feature),
      }),
    ),
  );
  return `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`;
}
