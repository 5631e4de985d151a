import L from 'leaflet';
import { useEffect } from 'react';
import { Box2, Vector2 } from 'three';
import type { LaidPlan, PlanSnap } from '../../core/exchange/plans/laid.ts';
import { usePalette } from './theme.ts';

/** A site plan, laid in longitude and latitude. */
export interface MapPlan {
  laid: LaidPlan;
  shows: (layer: number) => boolean;
}

const SNAP_PIXELS = 12;
/** Labels reach this far out of their tile, and a tile with more of them shows none. */
const [LABEL_PIXELS, MAX_LABELS] = [160, 40];

function drawTile(
  map: L.Map,
  { laid, shows }: MapPlan,
  pen: CanvasRenderingContext2D,
  { x, y, z }: L.Coords,
  size: number,
): void {
  const [left, top] = [x * size, y * size];
  const [low, high] = [
    map.unproject([left - LABEL_PIXELS, top + size + 20], z),
    map.unproject([left + size + 4, top - 20], z),
  ];
  const { points, plan } = laid;
  const world = size * 2 ** z;
  // Web Mercator is written out, since Leaflet's makes several objects for each vertex.
  const across = (vertex: number): number => (points[2 * vertex]! / 360 + 0.5) * world - left;
  const down = (vertex: number): number =>
    (0.5 - Math.atanh(Math.sin((points[2 * vertex + 1]! * Math.PI) / 180)) / (2 * Math.PI)) * world - top;
  const labelled: number[] = [];
  pen.beginPath();
  laid.forEachRun(
    new Box2(new Vector2(low.lng, low.lat), new Vector2(high.lng, high.lat)),
    shows,
    (first, last) => {
      let [fromX, fromY] = [across(first), down(first)];
      if (plan.labels.has(first)) labelled.push(first);
      if (first === last && plan.corners[first]) pen.rect(fromX - 1.5, fromY - 1.5, 3, 3);
      pen.moveTo(fromX, fromY);
      for (let vertex = first + 1; vertex <= last; vertex++) {
        const [toX, toY] = [across(vertex), down(vertex)];
        if (vertex === last || Math.abs(toX - fromX) + Math.abs(toY - fromY) > 0.7)
          pen.lineTo((fromX = toX), (fromY = toY));
      }
    },
  );
  pen.stroke();
  if (labelled.length <= MAX_LABELS)
    for (const vertex of labelled)
      pen.fillText(plan.labels.get(vertex)!, across(vertex) + 5, down(vertex) - 4, LABEL_PIXELS - 5);
}

/** Draws plans in tiles, so that panning draws only what is new. `plans` must be memoised. */
export function useMapPlans(map: L.Map | null, plans: readonly MapPlan[] | undefined): void {
  const colour = usePalette().second;
  useEffect(() => {
    if (!map || !plans?.length) return undefined;
    class Tiles extends L.GridLayer {
      override createTile(coords: L.Coords): HTMLElement {
        const [tile, size] = [document.createElement('canvas'), this.getTileSize().x];
        tile.width = tile.height = size * devicePixelRatio;
        const pen = Object.assign(tile.getContext('2d')!, {
          strokeStyle: colour,
          fillStyle: colour,
          lineWidth: 1.25,
          font: '11px sans-serif',
        });
        pen.scale(devicePixelRatio, devicePixelRatio);
        for (const plan of plans!) drawTile(map!, plan, pen, coords, size);
        return tile;
      }
    }
    const tiles = new Tiles({ className: 'map-plans', maxZoom: 24, zIndex: 2, noWrap: true }).addTo(map);
    return () => void tiles.remove();
  }, [map, plans, colour]);
}

export function boundsOfPlans(plans: readonly MapPlan[] = []): L.LatLngBounds | null {
  const box = plans.reduce((all, { laid, shows }) => all.union(laid.bounds(shows)), new Box2());
  return box.isEmpty() ? null : L.latLngBounds([box.min.y, box.min.x], [box.max.y, box.max.x]);
}

/** While `onSnap` is given, the pointer snaps to the plans, and a click gives that point. */
export function usePlanSnapping(
  map: L.Map | null,
  plans: readonly MapPlan[] | undefined,
  onSnap: ((plan: MapPlan, snap: PlanSnap) => void) | undefined,
): void {
  useEffect(() => {
    if (!map || !plans || !onSnap) return undefined;
    const marker = L.circleMarker([0, 0], { className: 'map-claimed', radius: 7, interactive: false });
    const snapAt = ({ latlng }: L.LeafletMouseEvent): [MapPlan, PlanSnap] | undefined => {
      const reach = (SNAP_PIXELS * 360) / (256 * 2 ** map.getZoom());
      const found = plans.flatMap((plan): [MapPlan, PlanSnap][] => {
        const snap = plan.laid.snap([latlng.lng, latlng.lat], reach, plan.shows);
        return snap ? [[plan, snap]] : [];
      });
      return found.find(([, { kind }]) => kind === 'corner') ?? found[0];
    };
    const handlers = {
      mousemove(event: L.LeafletMouseEvent): void {
        const [, snap] = snapAt(event) ?? [];
        if (snap) marker.setLatLng([snap.point[1], snap.point[0]]).addTo(map);
        else marker.remove();
      },
      click(event: L.LeafletMouseEvent): void {
        const found = snapAt(event);
        if (found) onSnap(...found);
      },
    };
    map.on(handlers);
    return () => {
      map.off(handlers);
      marker.remove();
    };
  }, [map, plans, onSnap]);
}
