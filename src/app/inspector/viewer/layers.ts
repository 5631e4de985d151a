import type { Matrix4, Plane } from 'three';
import type { Tree } from '../../document/overview.ts';
import { product } from '../../../core/geometry/matrices.ts';
import { PART, PART_FIELDS } from '../../meshing/chunks.ts';
import type { SketchKind } from '../../meshing/sketch.ts';
import { EVERY, NO_DRAWING, type Drawing, type Filter } from '../../scene/drawing.ts';
import { capsOf } from '../../scene/model/caps.ts';
import type { Layer } from '../../scene/model/layer.ts';
import { voidsOf } from '../tree-rows.ts';
import { workspace } from '../store.ts';
import { previewOf, type Overlay } from './overlays.ts';
import { type ModelState, type Session, NO_SKETCH, type Sketched } from '../workspace/model-state.ts';

export interface ModelLayer extends Layer {
  session: Session;
  /** Whether the element is shown at all, here or, after an edit, in another layer. */
  isShown: Filter;
  kind?: SketchKind;
}

/** All that decides a model's layers. */
export interface Showing extends Pick<
  ModelState,
  'session' | 'overview' | 'drawing' | 'revised' | 'hidden' | 'isolated'
> {
  sketch: Sketched;
  hiddenKinds: ReadonlySet<SketchKind>;
  selected: number | undefined;
  matrix: Matrix4;
  cut: Plane | null;
}

const voidsByTree = new WeakMap<Tree, ReadonlySet<number>>();

export function voidsIn(tree: Tree): ReadonlySet<number> {
  if (!voidsByTree.has(tree)) voidsByTree.set(tree, voidsOf(tree));
  return voidsByTree.get(tree)!;
}

const latestCaps = new WeakMap<Drawing, { plane: Plane; caps: Drawing }>();

function capsFor(drawing: Drawing, plane: Plane, metresPerUnit: number): Drawing {
  if (!latestCaps.get(drawing)?.plane.equals(plane))
    latestCaps.set(drawing, { plane, caps: capsOf(drawing, plane, metresPerUnit) });
  return latestCaps.get(drawing)!.caps;
}

export function layersOf(showing: Showing): ModelLayer[] {
  const {
    session,
    overview,
    drawing,
    revised,
    hidden,
    isolated,
    sketch,
    hiddenKinds,
    selected,
    matrix,
    cut,
  } = showing;
  const voids = voidsIn(overview.tree);
  // A model of nothing but spaces would otherwise be blank.
  const hasThings = drawing.chunks.some(({ parts }) =>
    parts.some((value, at) => at % PART_FIELDS === PART.element && !voids.has(value)),
  );
  const isShown: Filter = (id) =>
    !hidden.has(id) && (id === selected || ((isolated?.has(id) ?? true) && !(hasThings && voids.has(id))));
  const layer = (source: Drawing, role: Layer['role'], has = EVERY): ModelLayer => ({
    session,
    drawing: source,
    role,
    matrix,
    isShown,
    shows: (id) => has(id) && isShown(id),
    cut: role === 'cap' ? null : cut,
  });
  const solids = [layer(drawing, 'solid', (id) => !revised.ids.has(id)), layer(revised.drawing, 'solid')];
  const localCut = cut?.clone().applyMatrix4(matrix.clone().invert());
  const caps = (localCut ? solids : []).map((solid) => ({
    ...layer(capsFor(solid.drawing, localCut!, overview.length.size), 'cap'),
    shows: solid.shows,
  }));
  const lines = sketch.lines.map(({ kind, drawing: strokes }) => ({
    ...layer(strokes, 'line', kind === 'stretch' || hiddenKinds.has(kind) ? (id) => id === selected : EVERY),
    kind,
    ...((kind === 'grid' || kind === 'alignment') && { cut: null }),
  }));
  return [...solids, layer(sketch.standIns, 'stand-in'), ...lines, ...caps];
}

/** The layers of the visible models as they are now, in the coordinates of `view`, whose own come first and may be `forced` to show. */
export function currentLayers(
  cut: Plane | null = null,
  view = workspace.state.active,
  forced = false,
): ModelLayer[] {
  const { models, active, detail } = workspace.state;
  const sketches = workspace.state.sketches;
  return models
    .filter(({ visible, session }) => visible || (forced && session === view))
    .toSorted((a, b) => Number(b.session === view) - Number(a.session === view))
    .flatMap((model) =>
      layersOf({
        ...model,
        ...(!sketches.has(model.session) && { drawing: NO_DRAWING }),
        sketch: sketches.get(model.session) ?? NO_SKETCH,
        hiddenKinds: workspace.state.hiddenKinds,
        selected: model.session === active ? detail?.elementId : undefined,
        matrix: workspace.toView(model.session, view),
        cut,
      }),
    );
}

/** The same layers with fewer elements. */
export const narrowed = <L extends Layer>(
  layers: readonly L[],
  keeps: (id: number, layer: L) => boolean,
): L[] => layers.map((layer) => ({ ...layer, shows: (id) => keeps(id, layer) && layer.shows(id) }));

/** The layers where previews are showing them. */
export function previewed(layers: ModelLayer[], overlays: Record<string, Overlay>): ModelLayer[] {
  if (!layers.some(({ session }) => previewOf(overlays, session))) return layers;
  return layers.flatMap((layer) => {
    const preview = previewOf(overlays, layer.session);
    if (!preview) return layer;
    const moved = layer.role === 'cap' ? [] : [{ ...layer, matrix: product(layer.matrix, preview.motion) }];
    if (!preview.ids) return moved;
    const ids = new Set(preview.ids);
    return [...narrowed(moved, (id) => ids.has(id)), ...narrowed([layer], (id) => !ids.has(id))];
  });
}

/** Just these elements of one model, even those that are hidden or that show only while selected. */
export const layersWith = (
  layers: readonly ModelLayer[],
  session: Session,
  ids: ReadonlySet<number>,
): ModelLayer[] => {
  const own = layers.filter((layer) => layer.session === session && layer.role !== 'cap');
  const { revised } = workspace.state.models.find((model) => model.session === session) ?? {};
  return own.map((layer) => {
    const isOriginal = layer.role === 'solid' && layer.drawing !== revised?.drawing;
    return { ...layer, shows: (id) => ids.has(id) && !(isOriginal && revised?.ids.has(id)) };
  });
};
