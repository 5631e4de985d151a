import { memo, useMemo, type ReactNode } from 'react';
import { Box3, Vector3 } from 'three';
import { product } from '../../../core/geometry/matrices.ts';
import { DrawingLayer, LOOK, type LookOf } from '../../scene/DrawingLayer.tsx';
import { Marker, Path } from '../../scene/marks.tsx';
import { boundsOfLayers } from '../../scene/model/layer.ts';
import { Placed } from '../../scene/Placed.tsx';
import { Polylines } from '../../scene/Polylines.tsx';
import { usePalette } from '../../ui/theme.ts';
import { workspace } from '../store.ts';
import type { Session } from '../workspace/model-state.ts';
import { currentLayers, layersWith, type ModelLayer } from './layers.ts';
import type { Destination } from './overlays.ts';

/** Each ghost is a pass over its model's meshes, so the rest are drawn as boxes. Each arrow has to be read. */
const [MAX_GHOSTS, MAX_ARROWS] = [16, 12];

/** A destination as the view draws it, in the view's coordinates. */
export interface Journey extends Pick<Destination, 'label' | 'keepsCamera'> {
  /** Already at the destination. With none, its box is drawn. */
  layers: ModelLayer[];
  from: Box3;
  to: Box3;
}

export function journeysOf(destinations: readonly Destination[]): Journey[] {
  const all = destinations.length > 0 ? currentLayers() : [];
  const boxes = new Map<Session, Map<number, Box3>>();
  return destinations.flatMap(
    ({ session = workspace.state.active!, motion, ids, label, keepsCamera }, index): Journey[] => {
      const model = workspace.modelOf(session);
      if (model && ids && index >= MAX_GHOSTS) {
        if (!boxes.has(session))
          boxes.set(
            session,
            new Map([...model.drawing.boundsByElement(), ...model.revised.drawing.boundsByElement()]),
          );
        const box = ids.reduce((sum, id) => sum.union(boxes.get(session)!.get(id) ?? sum), new Box3());
        const matrix = workspace.toView(session);
        const to = box.clone().applyMatrix4(product(matrix, motion));
        return box.isEmpty() ? [] : [{ layers: [], from: box.applyMatrix4(matrix), to, keepsCamera }];
      }
      const own = ids
        ? layersWith(all, session, new Set(ids))
        : all.filter((layer) => layer.session === session);
      const solids = own.filter(({ role }) => role === 'solid' || role === 'stand-in');
      const layers = solids.map((layer) => ({ ...layer, matrix: product(layer.matrix, motion) }));
      const from = boundsOfLayers(solids);
      return from.isEmpty() ? [] : [{ layers, from, to: boundsOfLayers(layers), label, keepsCamera }];
    },
  );
}

/** What the camera should take in. A start that is very far off would make a speck of both ends, so it is left out. */
export function boundsOfJourneys(journeys: readonly Journey[]): Box3 {
  const [starts, ends] = [new Box3(), new Box3()];
  for (const { from, to } of journeys.filter(({ keepsCamera }) => !keepsCamera)) {
    starts.union(from);
    ends.union(to);
  }
  const both = starts.union(ends);
  return both.min.distanceTo(both.max) > 30 * ends.min.distanceTo(ends.max) ? ends : both;
}

function edgesOf({ min, max }: Box3): Vector3[][] {
  const corner = (bits: number): Vector3 =>
    new Vector3((bits & 1 ? max : min).x, (bits & 2 ? max : min).y, (bits & 4 ? max : min).z);
  return [0, 3, 5, 6].flatMap((bits) => [1, 2, 4].map((axis) => [corner(bits), corner(bits ^ axis)]));
}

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
  const palette = usePalette();
  const boxes = useMemo(
    () => journeys.flatMap(({ layers, to }) => (layers.length > 0 ? [] : edgesOf(to))),
    [journeys],
  );
  return (
    <>
      {journeys
        .flatMap(({ layers }) => layers)
        .map((layer, index) => (
          <GhostLayer key={index} layer={layer} />
        ))}
      <Polylines lines={boxes} colour={palette.accent} width={1} />
    </>
  );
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
