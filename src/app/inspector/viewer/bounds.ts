import { Box3, Vector3 } from 'three';
import { separationOf } from '../../../core/compare/boxes.ts';
import { diagonalOf } from '../../../core/geometry/boxes.ts';
import { coreOf, outliersOf } from '../../scene/model/core.ts';
import { boundsOfLayers, hullOfLayers, partCountOf } from '../../scene/model/layer.ts';
import { workspace } from '../store.ts';
import { type ModelState, type Session, NO_SKETCH } from '../workspace/model-state.ts';
import { currentLayers, layersWith, narrowed, type ModelLayer } from './layers.ts';

/** What is more than this many times the model's size away would make it a speck, if both were fitted. */
const NEAR = 3;

/** Room around a box, and some size for one that is just a point. */
export function padded(box: Box3, metresPerUnit: number, share = 0.1): Box3 {
  return box.isEmpty()
    ? box
    : new Box3().copy(box).expandByScalar(Math.max(diagonalOf(box) * share, 0.3 / metresPerUnit));
}

/** With fewer solids than this beside it, an alignment is what the file is about. */
const FEW_PARTS = 12;

interface Body {
  session: Session;
  layers: ModelLayer[];
  box: Box3;
  outliers: Set<number>;
}

/** A model without its outlying elements, and without lines that run far beyond its solids. */
function bodyOf({ session, drawing }: ModelState, all: readonly ModelLayer[]): Body {
  const own = all.filter((layer) => layer.session === session);
  const sketch = workspace.state.sketches.get(session) ?? NO_SKETCH;
  // Where a chain is broken or there is only a frame, the place says little about where the model is.
  const doubtful = new Set([...sketch.broken, ...sketch.frames].map(({ id }) => id));
  const shapes = own.filter(({ role }) => role !== 'line');
  const lines = own.filter(({ role }) => role === 'line');
  const tracks =
    partCountOf([{ drawing }]) < FEW_PARTS ? lines.filter(({ kind }) => kind === 'alignment') : [];
  const sure = (layers: ModelLayer[]): ModelLayer[] =>
    doubtful.size > 0 ? narrowed(layers, (id) => !doubtful.has(id)) : layers;
  let core = coreOf(sure(shapes));
  const isAll = core.isAll && doubtful.size === 0;
  core.box.union(boundsOfLayers(sure(tracks)));
  for (const layers of [sure(lines), own]) if (core.box.isEmpty()) core = coreOf(layers);

  const outliers = isAll ? new Set<number>() : outliersOf(shapes, core.box, diagonalOf(core.box) / 2);
  const near = outliers.size > 0 ? narrowed(shapes, (id) => !outliers.has(id)) : shapes;
  const box = isAll ? core.box : boundsOfLayers(near).union(core.box);
  const close = lines.filter(
    (layer) => diagonalOf(boundsOfLayers([layer]).union(box)) <= 2 * diagonalOf(box),
  );
  return { session, layers: [...near, ...close], box: box.union(boundsOfLayers(close)), outliers };
}

export interface Survey {
  /** The model with those that are near it: what the camera fits. */
  whole: Box3;
  /** What is left out of that. `ids` are outlying elements; without them it is a model. */
  far: { session: Session; box: Box3; ids?: ReadonlySet<number> }[];
}

/** Where everything visible is, in the coordinates of `view`. */
export function surveyOf(view: Session, layers = currentLayers(null, view)): Survey {
  const unit = workspace.modelOf(view)?.overview.length.size ?? 1;
  const bodies = workspace.state.models
    .filter(({ session }) => layers.some((layer) => layer.session === session))
    .toSorted((a, b) => Number(b.session === view) - Number(a.session === view))
    .map((model) => {
      const body = bodyOf(model, layers);
      if (body.box.isEmpty())
        body.box.expandByPoint(
          new Vector3(...model.overview.centre).applyMatrix4(workspace.toView(model.session, view)),
        );
      return body;
    });
  const reach = new Box3().copy(bodies[0]?.box ?? new Box3(new Vector3(), new Vector3()));
  const near = new Set<Body>();
  // Twice, since one model may be near only through another.
  for (const one of [...bodies, ...bodies])
    if (
      separationOf(reach, one.box) <=
      NEAR * Math.max(diagonalOf(reach), diagonalOf(one.box) / NEAR, 20 / unit)
    ) {
      near.add(one);
      reach.union(one.box);
    }
  const far: Survey['far'] = bodies
    .filter((one) => !near.has(one))
    .map(({ session, box }) => ({ session, box }));
  for (const { session, outliers } of near) {
    const box = outliers.size > 0 ? boundsOfElements(session, outliers, layers) : null;
    if (box && !reach.containsBox(box)) far.push({ session, box, ids: outliers });
  }
  const shapes = [...near].flatMap((body) => body.layers);
  return {
    whole: diagonalOf(reach) * unit > 1e-3 ? hullOfLayers(shapes, reach) : reach.expandByScalar(4 / unit),
    far,
  };
}

/** Where some elements of a model are now, in the coordinates of the layers. */
export const boundsOfElements = (
  session: Session,
  ids: ReadonlySet<number>,
  layers = currentLayers(),
): Box3 => boundsOfLayers(layersWith(layers, session, ids));

/** Of elements' solids as they are now: an edited one counts where the edit has put it. */
export function boundsOf(
  { drawing, revised }: Pick<ModelState, 'drawing' | 'revised'>,
  includes: (element: number) => boolean,
): Box3 {
  return drawing.bounds((id) => includes(id) && !revised.ids.has(id)).union(revised.drawing.bounds(includes));
}
