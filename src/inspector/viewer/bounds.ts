import { Box3, Vector3 } from 'three';
import { boundsOfLayers, hullOfLayers } from '../../scene/model/layer.ts';
import type { ModelState, Session } from '../model-state.ts';
import { inspector, modelOf } from '../store.ts';
import { currentLayers, layersWith, narrowed, type ModelLayer } from './layers.ts';
import { toView } from './overlays.ts';

/** What is more than this many times the model's size away would make it a speck, if both were fitted. */
const NEAR = 3;

const sizeOf = (box: Box3): number => box.getSize(new Vector3()).length();

export function gapBetween(first: Box3, second: Box3): number {
  const before = first.min.clone().sub(second.max);
  return before.max(second.min.clone().sub(first.max)).max(new Vector3()).length();
}

/** Room around a box, and some size for one that is just a point. */
export function padded(box: Box3, metresPerUnit: number, share = 0.1): Box3 {
  return box.isEmpty()
    ? box
    : new Box3().copy(box).expandByScalar(Math.max(sizeOf(box) * share, 0.3 / metresPerUnit));
}

export const strayIn = ({ findings }: Pick<ModelState, 'findings'>): Set<number> =>
  new Set(findings?.flatMap(({ rule, elements }) => (rule === 'stray-element' ? elements : [])));

/** A model without its stray elements, and without lines that run far beyond its solids. */
function bodyOf(model: ModelState, all: readonly ModelLayer[]): ModelLayer[] {
  const stray = strayIn(model);
  const own = all.filter(({ session }) => session === model.session);
  const near = stray.size > 0 ? narrowed(own, (id) => !stray.has(id)) : own;
  const solids = boundsOfLayers(near.filter(({ role }) => role === 'solid'));
  if (solids.isEmpty()) return boundsOfLayers(near).isEmpty() ? own : near;
  const isClose = (layer: ModelLayer): boolean =>
    sizeOf(boundsOfLayers([layer]).union(solids)) < NEAR * sizeOf(solids);
  return near.filter((layer) => layer.role === 'solid' || isClose(layer));
}

export interface Survey {
  /** The model with those that are near it: what the camera fits. */
  whole: Box3;
  /** What is left out of that. `ids` are stray elements; without them it is a model. */
  far: { session: Session; box: Box3; ids?: ReadonlySet<number> }[];
}

/** Where everything visible is, in the coordinates of `view`. */
export function surveyOf(view: Session, layers = currentLayers(null, view)): Survey {
  const unit = modelOf(view)?.overview.length.size ?? 1;
  const bodies = inspector()
    .models.filter(({ session }) => layers.some((layer) => layer.session === session))
    .toSorted((a, b) => Number(b.session === view) - Number(a.session === view))
    .map((model) => {
      const body = bodyOf(model, layers);
      const centre = new Vector3(...model.overview.centre).applyMatrix4(toView(model.session, view));
      const box = boundsOfLayers(body);
      return { model, body, box: box.isEmpty() ? box.set(centre, centre) : box };
    });
  const reach = new Box3().copy(bodies[0]?.box ?? new Box3(new Vector3(), new Vector3()));
  const near = new Set<(typeof bodies)[number]>();
  // Twice, since one model may be near only through another.
  for (const one of [...bodies, ...bodies])
    if (gapBetween(reach, one.box) <= NEAR * Math.max(sizeOf(reach), sizeOf(one.box) / NEAR, 10 / unit)) {
      near.add(one);
      reach.union(one.box);
    }
  const shapes = [...near].flatMap(({ body }) => body);
  const hasSize = sizeOf(reach) * unit > 1e-3 && !boundsOfLayers(shapes).isEmpty();
  const far: Survey['far'] = bodies
    .filter((one) => !near.has(one))
    .map(({ model, box }) => ({ session: model.session, box }));
  for (const { model } of near) {
    const ids = strayIn(model);
    const box = ids.size > 0 ? boundsOfElements(model.session, ids, layers) : new Box3();
    if (!box.isEmpty() && !reach.containsBox(box)) far.push({ session: model.session, box, ids });
  }
  return { whole: hasSize ? hullOfLayers(shapes) : reach.expandByScalar(4 / unit), far };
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
