import L from 'leaflet';
import 'leaflet/dist/leaflet.css';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { formatLonLat } from '../../core/text/wording.ts';
import type { Area } from '../../core/map/crs/catalogue.ts';
import { distanceFromArea, type LonLat } from '../../core/map/crs/crs.ts';
import { Button } from './Button.tsx';
import { Switch } from './controls.tsx';
import { COUNTRY_OUTLINES } from './countries.ts';
import { latLng, lonLatOf, useMapHandles, type MapHandles } from './locator-handles.ts';
import { boundsOfPlans, useMapPlans, usePlanSnapping, type MapPlan } from './locator-plans.ts';
import type { PlanSnap } from '../../core/exchange/plans/laid.ts';
import { prefersReducedMotion } from './theme.ts';

export interface LocatorProps {
  label: string;
  /** The model's outline; empty if it is nowhere on Earth. */
  footprint: readonly LonLat[];
  /** Its true rings, which are drawn in place of `footprint` if there are any. */
  outline?: readonly (readonly LonLat[])[] | undefined;
  /** Site plans. The list must be memoised. */
  plans?: readonly MapPlan[];
  /** While it is given, the pointer snaps to the plans. */
  onSnap?: ((plan: MapPlan, snap: PlanSnap) => void) | undefined;
  area: Area | null;
  /** Where the site's own latitude and longitude are. */
  claimed?: LonLat | null;
  /** A picture only, without the switches. */
  still?: boolean;
  /** It fills its pane, and the wheel zooms it. */
  large?: boolean;
  /** It opens on the footprint, and follows it. */
  close?: boolean;
  /** Other outlines: where the model was, and its neighbours. */
  ghosts?: readonly (readonly LonLat[])[];
  handles?: MapHandles;
  onPick?: (lonLat: LonLat) => void;
}

const TILES = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';
const boundsOf = ([west, south, east, north]: Area): L.LatLngBounds =>
  L.latLngBounds([south, west], [north, east < west ? east + 360 : east]);

function showOverview(map: L.Map, { footprint, area, claimed }: Omit<LocatorProps, 'label'>): void {
  const bounds = area ? boundsOf(area) : L.latLngBounds([]);
  for (const point of [...footprint, ...(claimed ? [claimed] : [])]) bounds.extend(latLng(point));
  if (bounds.isValid()) map.fitBounds(bounds, { padding: [18, 18], maxZoom: 7, animate: false });
  else map.fitWorld({ animate: false });
}

function showFootprint(map: L.Map, footprint: readonly LonLat[]): void {
  map.fitBounds(L.latLngBounds(footprint.map(latLng)).pad(0.6), { animate: false });
}

export default function LeafletMap({
  label,
  still,
  large = false,
  close,
  handles,
  onPick,
  plans,
  onSnap,
  ...places
}: LocatorProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<L.Map | null>(null);
  const [tiles, setTiles] = useState(false);
  // By value, since callers make these lists anew on each render.
  const drawn = JSON.stringify(places);

  useEffect(() => {
    const element = container.current!;
    const animate = !prefersReducedMotion();
    const created = L.map(element, {
      zoomControl: !still,
      scrollWheelZoom: large,
      zoomAnimation: animate,
      fadeAnimation: animate,
      inertia: animate,
      zoomSnap: 0.25,
      maxZoom: 21,
    });
    if (!still) L.control.scale({ imperial: false }).addTo(created);
    created.attributionControl.setPrefix(false).addAttribution('Natural Earth');
    created.createPane('land').style.zIndex = '150';
    L.polygon(COUNTRY_OUTLINES, {
      className: 'map-land',
      pane: 'land',
      interactive: false,
      smoothFactor: 1.2,
    }).addTo(created.fitWorld());
    const observer = new ResizeObserver(() => created.invalidateSize({ animate: false }));
    observer.observe(element);
    setMap(created);
    return () => {
      observer.disconnect();
      created.remove();
    };
  }, [still, large]);

  const grab = useMapHandles(map, handles);
  useMapPlans(map, plans);
  usePlanSnapping(map, plans, onSnap);
  useEffect(() => {
    if (!map || !onPick) return undefined;
    const pick = ({ latlng }: L.LeafletMouseEvent): void => onPick(lonLatOf(latlng));
    map.on('click', pick);
    return () => void map.off('click', pick);
  }, [map, onPick]);

  const isMovable = handles !== undefined;
  const shownArea = useRef<string | null>(null);
  useEffect(() => {
    if (!map) return undefined;
    const { footprint, outline: rings, area, claimed, ghosts = [] } = JSON.parse(drawn) as typeof places;
    const layers = L.layerGroup().addTo(map);
    if (area) L.rectangle(boundsOf(area), { className: 'map-area', interactive: false }).addTo(layers);
    if (claimed)
      L.circleMarker(latLng(claimed), { className: 'map-claimed', radius: 8, interactive: false }).addTo(
        layers,
      );
    for (const ghost of ghosts)
      L.polygon(ghost.map(latLng), { className: 'map-ghost', interactive: false }).addTo(layers);
    const outline =
      footprint[0] &&
      L.polygon(
        (rings?.length ? rings : [footprint]).map((ring) => ring.map(latLng)),
        { className: 'map-footprint', interactive: isMovable },
      );
    outline?.on('mousedown', grab).addTo(layers);
    const middle = outline?.getBounds().getCenter();
    if (middle && !isMovable)
      L.circleMarker(middle, { className: 'map-marker', radius: 5, interactive: false }).addTo(layers);
    const isLost = outline && !map.getBounds().intersects(outline.getBounds());
    const isAtHome =
      footprint[0] &&
      area &&
      [footprint[0], claimed ?? footprint[0]].every((point) => distanceFromArea(area, point) === 0);
    const isNew = shownArea.current !== String(area);
    if (close && middle && isNew) showFootprint(map, footprint);
    else if (close && middle && isLost) map.panTo(middle, { animate: false });
    else if (isLost || isNew) {
      showOverview(map, { footprint, area, claimed });
      // An area of use can run to the pole, and a model inside it deserves a closer look.
      if (isAtHome && map.getZoom() < 3) map.setView(latLng(footprint[0]!), 3, { animate: false });
    }
    shownArea.current = String(area);
    return () => void layers.remove();
  }, [map, drawn, close, isMovable, grab]);

  // With no model to look at, or a point to pick, the map opens on the plans.
  const isOnPlans = places.footprint.length === 0 || onSnap !== undefined;
  useEffect(() => {
    const bounds = isOnPlans && boundsOfPlans(plans);
    if (map && bounds) map.fitBounds(bounds.pad(0.1), { animate: false });
  }, [map, plans, isOnPlans]);

  useEffect(() => {
    if (!map || !tiles) return undefined;
    const layer = L.tileLayer(TILES, {
      maxZoom: 21,
      maxNativeZoom: 19,
      attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
    }).addTo(map);
    return () => void layer.remove();
  }, [map, tiles]);

  const { footprint } = places;
  return (
    <div className={large ? 'locator locator-large' : 'locator'}>
      <section
        ref={container}
        className="locator-map"
        aria-label={`${label}: ${footprint[0] ? formatLonLat(footprint[0]) : 'the model has no position on Earth'}`}
      />
      {!still && (
        <div className="locator-controls">
          <Button disabled={footprint.length === 0} onClick={() => map && showFootprint(map, footprint)}>
            Footprint
          </Button>
          <Button onClick={() => map && showOverview(map, places)}>Area of use</Button>
          <Switch label="Street tiles (asks openstreetmap.org)" value={tiles} onChange={setTiles} />
        </div>
      )}
    </div>
  );
}
