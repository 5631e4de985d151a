import { feature } from 'topojson-client';
import atlas from 'world-atlas/countries-50m.json?raw';

type Topology = Parameters<typeof feature>[0];

/** A ring that crosses the antimeridian goes on past it, where it would otherwise streak across the map. */
function unwrapped(ring: number[][]): [number, number][] {
  let previous = ring[0]?.[0] ?? 0;
  return ring.map(([longitude = 0, latitude = 0]) => {
    previous = longitude + 360 * Math.round((previous - longitude) / 360);
    return [latitude, previous];
  });
}

const topology = JSON.parse(atlas) as Topology;
const countries = feature(topology, topology.objects.countries!);

const lands = ('features' in countries ? countries.features : []).flatMap(({ geometry, properties }) => {
  const polygons =
    geometry.type === 'Polygon'
      ? [geometry.coordinates]
      : geometry.type === 'MultiPolygon'
        ? geometry.coordinates
        : [];
  return polygons.map((rings) => ({ name: String(properties?.name), rings: rings.map(unwrapped) }));
});

/** Natural Earth's outlines, as polygons of latitude and longitude. */
export const COUNTRY_OUTLINES: [number, number][][][] = lands.map(({ rings }) => rings);

function encloses(rings: readonly [number, number][][], x: number, y: number): boolean {
  let isInside = false;
  for (const ring of rings)
    for (let at = 1; at < ring.length; at++) {
      const [a, b] = [ring[at - 1]!, ring[at]!];
      if (a[0] > y !== b[0] > y && x < a[1] + ((b[1] - a[1]) * (y - a[0])) / (b[0] - a[0]))
        isInside = !isInside;
    }
  return isInside;
}

const extentOf = (values: number[]): [number, number] => [Math.min(...values), Math.max(...values)];
const boxes = lands.map(({ rings: [outer = []] }) =>
  [1, 0].map((axis) => extentOf(outer.map((point) => point[axis]!))),
);

/** The outlines are rough, so a place on the coast may seem to be at sea. In degrees. */
const NUDGES = [
  [0, 0],
  [0.05, 0],
  [-0.05, 0],
  [0, 0.05],
  [0, -0.05],
] as const;

/** Natural Earth's name for it; null at sea. */
export function countryAt([longitude, latitude]: readonly [number, number]): string | null {
  for (const nudge of NUDGES) {
    const point = [longitude + nudge[0], latitude + nudge[1]] as const;
    const land = lands.find(
      ({ rings }, at) =>
        boxes[at]!.every(([least, most], axis) => least <= point[axis]! && point[axis]! <= most) &&
        encloses(rings, ...point),
    );
    if (land) return land.name;
  }
  return null;
}
