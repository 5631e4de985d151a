// Remembers results, and lets an edited model take over those that the edit cannot have changed. Any model that
// `withPatches` makes does so, which is why checking again is quick after an edit, in a preview and within `fix`.
//
//   perModel       is computed afresh for every edited model, and may depend on anything.
//   perEntity      is computed again only for the changed entities and those that lead to them.
//   gathered       does the same for a loop over many entities.
//   perStructure   is never computed again, unless the edit is of a kind that makes everything start afresh.
//
// When in doubt, use perModel. checks/incremental.test.ts holds all rules to the findings of a full check.
import { firstPassing } from '../geometry/curves/curve.ts';
import { PatchedSource, type Patch } from '../step/patch.ts';
import type { StepSource } from '../step/source.ts';
import { sameValue } from './entities/description.ts';
import { EntityMap } from './entities/read-cache.ts';
import type { Model, Readings } from './model.ts';
import { IfcProblem, orNull } from './problem.ts';
import { withReferrers } from './referrers.ts';

let slotCount = 0;

/** Makes a function compute once for each model. A second argument is heeded only by the first call. */
export function perModel<T, Given extends [unknown?] = []>(
  compute: (model: Model, ...given: Given) => T,
): (model: Model, ...given: Given) => T {
  const slot = slotCount++;
  return (model, ...given) => {
    const known = model.results[slot] as T | undefined;
    return known === undefined ? (model.results[slot] = compute(model, ...given)) : known;
  };
}

/** How a model differs from an earlier one of the same file, whose results it takes over. */
export interface EditDelta {
  /** It has no delta of its own. */
  from: Model;
  /** The changed entities and all that lead to them, by rising id. */
  touched: ReadonlySet<number>;
}

/** An edit of anything but these and products starts afresh. */
const EDITABLE = [
  'IfcRepresentationItem',
  'IfcProfileDef',
  'IfcRepresentation',
  'IfcRepresentationMap',
  'IfcProductRepresentation',
  'IfcObjectPlacement',
  'IfcVirtualGridIntersection',
];
/** These give their units, frames, axes, lines or heights to entities that do not refer to them. */
const FAR_REACHING = [
  'IfcRepresentationContext',
  'IfcSpatialStructureElement',
  'IfcSpatialElement',
  'IfcGrid',
  'IfcAlignment',
  'IfcLinearElement',
];
/** Past this many touched entities, starting afresh makes the edits that follow cheaper. */
const MOST_TOUCHED = 20_000;

/** The file under all patches, and those patches by id. */
function layersOf(source: StepSource): { file: StepSource; patches: Map<number, Patch> } {
  if (!(source instanceof PatchedSource)) return { file: source, patches: new Map() };
  const layers = layersOf(source.base);
  for (const [id, patch] of source.patches) layers.patches.set(id, patch);
  return layers;
}

function deltaBetween(earlier: Model, next: Model): EditDelta | null {
  const from = deltaOf(earlier)?.from ?? earlier;
  const { patches: before } = layersOf(from.source);
  const { patches: after, file } = layersOf(next.source);
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
    (id) => before.get(id) !== after.get(id),
  );
  if (changed.length > MOST_TOUCHED || !sameValue(from.readings, next.readings)) return null;
  const seeds = [...changed];
  for (const id of changed) {
    const holders = [from, next].filter((model) => model.has(id));
    // A new entity may be the one that a dangling reference was waiting for.
    if (file.typeOf(id) === undefined && file.referenceCount(id) > 0) return null;
    if (from.source.typeOf(id) === next.source.typeOf(id) && next.isA(id, 'IfcProduct')) {
      // Who owns a placement bears on all that hangs from it.
      const placements = holders.map((model) => orNull(() => model.get(id).reference('ObjectPlacement')));
      if (placements[0] !== placements[1]) seeds.push(...placements.filter((other) => other !== null));
    } else if (!holders.every((model) => EDITABLE.some((type) => model.isA(id, type)))) return null;
  }
  const ids = [...withReferrers(next.source, seeds, MOST_TOUCHED)].sort((a, b) => a - b);
  if (ids.length > MOST_TOUCHED || ids.some((id) => FAR_REACHING.some((type) => next.isA(id, type))))
    return null;
  return { from, touched: new Set(ids) };
}

const findDelta = perModel(
  (model, nearer: Model | null): EditDelta | null =>
    (nearer && deltaBetween(nearer, model)) ?? (model.parent && deltaBetween(model.parent, model)),
);

/** Null for a model that starts afresh. */
export const deltaOf = (model: Model): EditDelta | null => model.parent && findDelta(model, null);

/** `original.withPatches`, which may also take over from `earlier`, another state of the same file's history. */
export function modelAfter(
  original: Model,
  earlier: Model,
  patches: readonly Patch[],
  readings: Readings,
): Model {
  const model = original.withPatches(patches, readings);
  findDelta(model, earlier);
  return model;
}

/** The model that keeps what follows from this entity and all that it refers to. */
export function keeperOf(model: Model, id: number): Model {
  const delta = deltaOf(model);
  return delta && !delta.touched.has(id) ? delta.from : model;
}

/** For what depends on no geometry, placement or product: units, relationships, properties, the file's damage. */
export function perStructure<T>(compute: (model: Model) => T): (model: Model) => T {
  const own = perModel(compute);
  return (model) => own(deltaOf(model)?.from ?? model);
}

/**
 * For what depends only on one entity, all that it refers to, and what is `perStructure`. A thrown IfcProblem is
 * remembered too.
 */
export function perEntity<T>(compute: (model: Model, id: number) => T): (model: Model, id: number) => T {
  const resultsOf = perModel(({ source }) => new EntityMap<T | IfcProblem>(source, false));
  return (edited, id) => {
    const model = keeperOf(edited, id);
    const results = resultsOf(model);
    let result = results.get(id);
    if (result === undefined) {
      try {
        result = compute(model, id);
      } catch (error) {
        if (!(error instanceof IfcProblem)) throw error;
        result = error;
      }
      results.set(id, result);
    }
    if (result instanceof IfcProblem) throw result;
    return result;
  };
}

/** A value for each of some entities, by rising id. */
export interface Listing<T> {
  (model: Model): readonly T[];
  idsOf(model: Model): readonly number[];
}

export const ofType = (name: string): Listing<number> => {
  const idsOf = (model: Model): readonly number[] => model.idsOf(name);
  return Object.assign((model: Model) => idsOf(model), { idsOf });
};

interface Columns<T> {
  ids: readonly number[];
  values: readonly T[];
}

/** Where those of some ids that are in a rising list stand in it. */
function indexesOf(wanted: Iterable<number>, ids: readonly number[]): number[] {
  const indexes: number[] = [];
  for (const id of wanted) {
    const index = firstPassing(ids.length, (at) => ids[at]! >= id);
    if (ids[index] === id) indexes.push(index);
  }
  return indexes;
}

/** The items of a listing that a model's delta touches. */
export function touchedIn<T>(listing: Listing<T>, model: Model): T[] {
  const items = listing(model);
  return indexesOf(deltaOf(model)?.touched ?? [], listing.idsOf(model)).map((index) => items[index]!);
}

/** The earlier values, less those at `stale`, with the fresh ones in their places by id. */
function spliced<T>(earlier: Columns<T>, stale: readonly number[], fresh: Columns<T>): Columns<T> {
  if (stale.length === fresh.ids.length && stale.every((index, at) => earlier.ids[index] === fresh.ids[at])) {
    // The usual case: the same entities as before, so one copy will do.
    if (stale.length === 0) return earlier;
    const values = earlier.values.slice();
    stale.forEach((index, at) => (values[index] = fresh.values[at]!));
    return { ids: earlier.ids, values };
  }
  const size = earlier.ids.length - stale.length + fresh.ids.length;
  const all = { ids: Array<number>(size), values: Array<T>(size) };
  for (let [at, old, skipped, added] = [0, 0, 0, 0]; at < size; at++) {
    for (; old === stale[skipped]; skipped++) old++;
    const from = (fresh.ids[added] ?? Infinity) < (earlier.ids[old] ?? Infinity) ? fresh : earlier;
    const index = from === fresh ? added++ : old++;
    all.ids[at] = from.ids[index]!;
    all.values[at] = from.values[index]!;
  }
  return all;
}

type Finder<Item, T> = (model: Model, item: Item) => T | null | undefined | false;

/** Most finders answer for all items or for none, so room is made once, and the ids are shared while none is left out. */
function answers<Item, T>(model: Model, asked: Columns<Item>, find: Finder<Item, T>): Columns<T> {
  const { length } = asked.ids;
  let values: T[] = [];
  let ids: number[] | undefined;
  let count = 0;
  for (let index = 0; index < length; index++) {
    const value = find(model, asked.values[index]!);
    if (value === null || value === undefined || value === false) continue;
    if (count === 0) values = Array<T>(length - index);
    if (count < index) (ids ??= asked.ids.slice())[count] = asked.ids[index]!;
    values[count++] = value;
  }
  values.length = count;
  return { ids: count === length ? asked.ids : (ids ?? asked.ids).slice(0, count), values };
}

/** What `find` gives for each item of a listing, where it gives anything. It has the same limits as `perEntity`. */
export function gathered<Item, T>(source: Listing<Item>, find: Finder<Item, T>): Listing<T> {
  const listOf: (model: Model) => Columns<T> = perModel((model) => {
    const [ids, items] = [source.idsOf(model), source(model)];
    const delta = deltaOf(model);
    if (!delta) return answers(model, { ids, values: items }, find);
    const indexes = indexesOf(delta.touched, ids);
    const touched = { ids: indexes.map((at) => ids[at]!), values: indexes.map((at) => items[at]!) };
    const found = answers(model, touched, find);
    const earlier = listOf(delta.from);
    return spliced(earlier, indexesOf(delta.touched, earlier.ids), found);
  });
  return Object.assign((model: Model) => listOf(model).values, {
    idsOf: (model: Model) => listOf(model).ids,
  });
}
