import { memo, useMemo, type ReactNode } from 'react';
import { Box3, Vector3 } from 'three';
import { product } from '../../../core/geometry/matrices.ts';
import { DrawingLayer, LOOK, type LookOf } from '../../scene/DrawingLayer.tsx';
import { Marker, Path } from '../../scene/marks.tsx';
import { boundsOfLayers } from '../../scene/model/layer.ts';
import { Placed } from '../../scene/Placed.tsx';
import { workspace } from '../store.ts';
import { currentLayers, layersWith, type ModelLayer } from './layers.ts';
import type { Destination } from './overlays.ts';

/** Each ghost is a pass over its model's meshes, and each arrow has to be read. */
const [MAX_GHOSTS, MAX_ARROWS] = [24, 12];

/** A destination as the view draws it, in the view's coordinates. */
export interface Journey {
  /** Already at the destination. */
  layers: ModelLayer[];
  from: Box3;
  to: Box3;
  label: string | undefined;
}

export function journeysOf(destinations: readonly Destination[]): Journey[] {
  const all = destinations.length > 0 ? currentLayers() : [];
  return destinations
    .slice(0, MAX_GHOSTS)
    .flatMap(({ session = workspace.state.active!, motion, ids, label }) => {
      const own = ids
        ? layersWith(all, session, new Set(ids))
        : all.filter((layer) => layer.session === session);
      const solids = own.filter(({ role }) => role === 'solid' || role === 'stand-in');
      const layers = solids.map((layer) => ({ ...layer, matrix: product(layer.matrix, motion) }));
      const from = boundsOfLayers(solids);
      return from.isEmpty() ? [] : { layers, from, to: boundsOfLayers(layers), label };
    });
}

export const boundsOfJourneys = (journeys: readonly Journey[]): Box3 =>
  journeys.reduce((box, { from, to }) => box.union(from).union(to), new Box3());

function GhostLayer({ layer }: { layer: ModelLayer }): ReactNode {
  const lookOf = useMemo((): LookOf => (id) => (layer.shows(id) ? LOOK.destination : LOOK.hidden), [layer]);
  return (
    <Placed matrix={layer.matrix}>
      <DrawingLayer drawing={layer.drawing} lookOf={lookOf} />
    </Placed>
  );
}

export const DestinationGhosts = memo(function DestinationGhosts({
  journeys,
}: {
  journeys: readonly Journey[];
}): ReactNode {
  return journeys
    .flatMap(({ layers }) => layers)
    .map((layer, index) => <GhostLayer key={index} layer={layer} />);
});

export function DestinationArrows({ journeys }: { journeys: readonly Journey[] }): ReactNode {
  return journeys.slice(0, MAX_ARROWS).map(({ from, to, label }, index) => {
    const [start, end] = [from.getCenter(new Vector3()), to.getCenter(new Vector3())];
    return (
      <g key={index} className="destination">
        <Path arrow points={[start, end]} />
        <Marker at={start} />
        {label && <Marker at={start.clone().lerp(end, 0.5)} glyph="none" label={label} />}
      </g>
    );
  });
}
