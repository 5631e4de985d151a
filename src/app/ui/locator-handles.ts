import L from 'leaflet';
import { useCallback, useEffect, useEffectEvent, useRef } from 'react';
import type { LonLat } from '../../core/map/crs/crs.ts';

/** Lets the footprint be dragged and turned. */
export interface MapHandles {
  middle: LonLat;
  /** Of the model's X axis, in radians anticlockwise from true east. */
  heading: number;
  onMove: (middle: LonLat) => void;
  onTurn: (heading: number) => void;
}

const ARM_PIXELS = 64;

export const latLng = ([longitude, latitude]: LonLat): L.LatLngTuple => [latitude, longitude];
export const lonLatOf = (point: L.LatLng): LonLat => [point.wrap().lng, point.lat];

function handle(className: string, title: string, html: string): L.Marker {
  return L.marker([0, 0], {
    draggable: true,
    autoPan: true,
    autoPanPadding: [12, 12],
    keyboard: false,
    title,
    icon: L.divIcon({ className: `map-handle ${className}`, iconSize: [24, 24], html }),
  });
}

/** Returns what starts a drag by the footprint itself. */
export function useMapHandles(
  map: L.Map | null,
  handles: MapHandles | undefined,
): (event: L.LeafletMouseEvent) => void {
  const latest = useRef(handles);
  const parts = useRef<{ mover: L.Marker; turner: L.Marker; arm: L.Polyline } | null>(null);
  const arrange = useEffectEvent(() => {
    if (!map || !handles || !parts.current) return;
    const middle = latLng(handles.middle);
    const tip = map.unproject(
      map
        .project(middle)
        .add([ARM_PIXELS * Math.cos(handles.heading), -ARM_PIXELS * Math.sin(handles.heading)]),
    );
    parts.current.mover.setLatLng(middle);
    parts.current.turner.setLatLng(tip);
    parts.current.arm.setLatLngs([middle, tip]);
  });

  const isOn = handles !== undefined;
  useEffect(() => {
    if (!map || !isOn) return undefined;
    const mover = handle('map-mover', 'Drag to move the model', '');
    const turner = handle('map-turner', 'Drag to turn the model', 'X');
    const arm = L.polyline([], { className: 'map-arm', interactive: false });
    // The event has the pointer's place, whereas the marker may already have been put back on its arm.
    const placeOf = (event: L.LeafletEvent): L.LatLng => (event as L.LeafletMouseEvent).latlng;
    mover.on('drag', (event) => latest.current?.onMove(lonLatOf(placeOf(event))));
    turner.on('drag', (event) => {
      const { x, y } = map.project(placeOf(event)).subtract(map.project(mover.getLatLng()));
      latest.current?.onTurn(Math.atan2(-y, x));
    });
    const rearrange = (): void => arrange();
    turner.on('dragend', rearrange);
    map.on('zoomend', rearrange);
    const layers = L.layerGroup([arm, mover, turner]).addTo(map);
    parts.current = { mover, turner, arm };
    return () => {
      map.off('zoomend', rearrange);
      layers.remove();
      parts.current = null;
    };
  }, [map, isOn]);

  useEffect(() => {
    latest.current = handles;
    arrange();
  });

  return useCallback(
    (event: L.LeafletMouseEvent): void => {
      if (!map || !latest.current) return;
      const grip = map.project(latLng(latest.current.middle)).subtract(map.project(event.latlng));
      const stop = new AbortController();
      map.dragging.disable();
      const follow = (move: MouseEvent): void =>
        latest.current?.onMove(lonLatOf(map.unproject(map.project(map.mouseEventToLatLng(move)).add(grip))));
      const end = (): void => {
        stop.abort();
        map.dragging.enable();
      };
      window.addEventListener('mousemove', follow, stop);
      window.addEventListener('mouseup', end, stop);
    },
    [map],
  );
}
