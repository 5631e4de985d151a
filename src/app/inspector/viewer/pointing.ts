import { Vector3, type Plane, type Ray } from 'three';
import type { Query } from '../../document/detail.ts';
import { toTriple, type Triple } from '../../../core/geometry/vectors.ts';
import { hasFaces, surfaceOn } from '../../scene/model/layer.ts';
import { snapOn } from '../../scene/model/snap.ts';
import type { Rig } from '../../scene/rig.ts';
import { inBackground } from '../../ui/Toasts.tsx';
import { rowOf } from '../tree-rows.ts';
import { workspace } from '../store.ts';
import { pointOnPlans } from '../plans/shown.ts';
import { useOverlays } from './overlays.ts';
import type { Session } from '../workspace/model-state.ts';
import type { PickedPoint } from '../workspace/state.ts';
import { currentLayers, narrowed, previewed, type ModelLayer } from './layers.ts';

const SNAP_PIXELS = 10;
const FIRMNESS = { corner: 3, square: 2, edge: 1, surface: 0 };
const LINE_PIXELS = 5;
/** Vertices are float32, so finer digits are noise. */
const GRAIN_METRES = 1e-5;

/** First what is drawn solid; then, if that gives nothing, the ghosts too. */
function throughGhosts<T>(all: ModelLayer[], find: (layers: ModelLayer[]) => T | null): T | null {
  const { veiled } = workspace.state;
  const solid =
    veiled.size > 0 ? find(narrowed(all, (id, { session }) => !veiled.get(session)?.has(id))) : null;
  return solid ?? find(all);
}

export function pointOn(rig: Rig, cut: Plane | null, ray: Ray): PickedPoint | null {
  const find = (layers: ModelLayer[]): PickedPoint | null => {
    const snap = snapOn(layers, ray, (distance) => rig.pixelAt(distance), SNAP_PIXELS);
    if (!snap) return null;
    const { session } = snap.layer;
    const decimals = Math.max(
      Math.round(Math.log10(workspace.modelOf(session)!.overview.length.size / GRAIN_METRES)),
      0,
    );
    const face = surfaceOn(layers, ray);
    return {
      session,
      point: snap.point.toArray().map((value) => Number(value.toFixed(decimals)) + 0) as Triple,
      elementId: snap.element,
      snap: snap.kind,
      normal: face?.layer.session === session ? toTriple(face.normal) : null,
    };
  };
  const within = workspace.state.pick?.within;
  const onModel = throughGhosts(
    currentLayers(cut).filter(({ session }) => !within || session === within),
    find,
  );
  const onPlan = within ? null : pointOnPlans(rig, ray, SNAP_PIXELS);
  return onPlan && (!onModel || FIRMNESS[onPlan.snap] > FIRMNESS[onModel.snap]) ? onPlan : onModel;
}

function elementOn(
  rig: Rig,
  layers: ModelLayer[],
  ray: Ray,
): { session: Session; query: Query; point: Vector3 } | null {
  const edged = layers.filter((layer) => !hasFaces(layer));
  const line = snapOn(layers, ray, (distance) => rig.pixelAt(distance), LINE_PIXELS, edged);
  if (line && line.kind !== 'surface')
    return { session: line.layer.session, query: { elementId: line.element }, point: line.point };
  // A stand-in may be a box around half the site, so its faces count only where nothing else is.
  const boxes = edged
    .filter(({ role }) => role === 'stand-in')
    .map((layer) => ({ ...layer, role: 'solid' as const }));
  const hit = surfaceOn(layers, ray) ?? surfaceOn(boxes, ray);
  if (!hit) return null;
  const { layer, element, item, ordinal, distance } = hit;
  const point = ray.at(distance, new Vector3()).applyMatrix4(layer.matrix.clone().invert());
  return { session: layer.session, query: { elementId: element, part: { item, ordinal } }, point };
}

/** A click in the view gives the point that was asked for, or else selects, in whichever model it lands on. */
export function clickOn(rig: Rig, cut: Plane | null, ray: Ray): void {
  const request = workspace.state.pick;
  if (request) {
    const picked = pointOn(rig, cut, ray);
    if (picked) request.answer(picked);
    return;
  }
  const shown = previewed(currentLayers(cut), useOverlays.getState());
  const found = throughGhosts(shown, (layers) => elementOn(rig, layers, ray));
  if (found) workspace.selection.activate(found.session);
  // A library's types are drawn, but have no chain.
  if (
    found &&
    rowOf(workspace.modelOf(workspace.state.active)!.overview.tree, found.query.elementId) === undefined
  )
    return workspace.selection.showSource(found.query.elementId);
  inBackground(
    workspace.selection.select(found?.query ?? null, {
      clicked: found && toTriple(found.point),
      flagged: null,
    }),
  );
}
