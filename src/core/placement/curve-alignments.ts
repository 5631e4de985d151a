import type { Curve } from '../geometry/curves/curve.ts';
import { perEntity, perModel } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';
import { productsOf, type Product } from '../ifc/products.ts';
import { ancestorsOf } from '../ifc/spatial.ts';
import { Reference } from '../step/values.ts';
import { designedPlan, layoutOf, LAYOUTS, withDesignedHeights } from './curve-layouts.ts';
import { curveIn } from './curves.ts';
import { shapeOf } from './mapping.ts';

/** The line of an IfcAlignment, from whichever of its descriptions says most. */
export interface Track {
  /** Null if none of them can be evaluated. */
  curve: Curve | null;
  /** The product in whose placement the curve lies. */
  holder: Product;
  /** The curve entity; or the alignment, if the curve comes from its design segments. */
  itemId: number;
  /** The curves that the file gives for the same line: it, its plan and so on. */
  curveIds: number[];
  problems: IfcProblem[];
}

/** A curve with cant says more than one with heights, and that more than a plan. */
const RANKS = ['IfcSegmentedReferenceCurve', 'IfcGradientCurve'];
const rankOf = (model: Model, id: number): number => (RANKS.findIndex((type) => model.isA(id, type)) + 3) % 3;

function curvesOf(model: Model, product: Product): number[] {
  const items = shapeOf(model, product).representations.flatMap(({ solids }) => solids);
  // Before IFC4X3, the curve was an attribute, where PredefinedType now is.
  const axis = orNull(() => model.get(product.id).values[7]);
  const listed = product.type === 'IfcAlignment' && axis instanceof Reference ? [axis.id, ...items] : items;
  return listed.filter((id) => model.isA(id, 'IfcCurve') || model.source.typeOf(id) === 'IFCALIGNMENTCURVE');
}

function withBases(model: Model, id: number): number[] {
  const ids = new Set([id]);
  for (const next of ids) {
    const base = orNull(() => model.get(next).optionalReference('BaseCurve'));
    if (base !== null) ids.add(base);
  }
  return [...ids];
}

export const trackOf = perEntity((model, id): Track => {
  const products = productsOf(model);
  const alignment = products.get(id)!;
  const layouts = LAYOUTS.flatMap((type) => products.get(layoutOf(model, id, type) ?? 0) ?? []);
  const candidates = [alignment, ...layouts]
    .flatMap((holder) =>
      curvesOf(model, holder)
        // Any other curve of a vertical or cant layout is a graph over the stations, and lies nowhere.
        .filter((item) => !/Vertical|Cant/.test(holder.type) || rankOf(model, item) < 2)
        .flatMap((item) => withBases(model, item).map((itemId) => ({ holder, itemId }))),
    )
    .sort((a, b) => rankOf(model, a.itemId) - rankOf(model, b.itemId));
  const track: Track = { curve: null, holder: alignment, itemId: id, curveIds: [], problems: [] };
  const tried = (work: () => Curve | null): Curve | null => {
    const result = attempt(id, work);
    if (!(result instanceof IfcProblem)) return result;
    if (!track.problems.some(({ message }) => message === result.message)) track.problems.push(result);
    return null;
  };

  const evaluated = candidates.flatMap((candidate) => {
    const curve = tried(() => curveIn(model, candidate.itemId));
    return curve && !curve.window ? { ...candidate, curve } : [];
  });
  const best = evaluated.find(({ curve }) => curve.dim === 3) ?? evaluated[0];
  Object.assign(track, best);
  // Further plain curves of the same dimension are other pieces of the line, and not other views of it.
  const pieces = evaluated.filter(
    ({ itemId, curve }) =>
      itemId !== best?.itemId && curve.dim === best?.curve.dim && rankOf(model, itemId) === 2,
  );
  track.curveIds = candidates
    .map(({ itemId }) => itemId)
    .filter((item) => !pieces.some(({ itemId }) => itemId === item));
  const plan = track.curve ?? tried(() => designedPlan(model, id));
  if (plan?.dim === 2) track.curve = tried(() => withDesignedHeights(model, id, plan)) ?? plan;
  return track;
});

/** The alignment that a layout or a segment belongs to. */
export const alignmentAround = (model: Model, id: number): number | null =>
  model.isA(id, 'IfcLinearElement')
    ? (ancestorsOf(model, id).find((ancestor) => model.isA(ancestor, 'IfcAlignment')) ?? null)
    : null;

/** By curve entity: the alignment whose line it is. */
export const alignmentsByCurve = perModel(
  (model): ReadonlyMap<number, number> =>
    new Map(
      model
        .idsOf('IfcAlignment')
        .toReversed()
        .flatMap((id) => trackOf(model, id).curveIds.map((curveId) => [curveId, id] as const)),
    ),
);
