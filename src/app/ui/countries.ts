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

/** Natural Earth's outlines, as polygons of latitude and longitude. */
export const COUNTRY_OUTLINES: [number, number][][][] = (
  'features' in countries ? countries.features : []
).flatMap(({ geometry }) => {
  const polygons =
    geometry.type === 'Polygon'
      ? [geometry.coordinates]
      : geometry.type === 'MultiPolygon'
        ? geometry.coordinates
        : [];
  return polygons.map((rings) => rings.map(unwrapped));
});
