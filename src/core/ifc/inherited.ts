import { firstPassing } from '../geometry/curves/curve.ts';
import { perModel, type Model } from './model.ts';

// Results that a model with a `delta` takes over from the one before the edit. See checks/recheck.ts.

/** `perModel` for what no edit within a delta's reach can change: relationships, properties, the file's damage. */
export function perStructure<T>(compute: (model: Model) => T): (model: Model) => T {
  const own = perModel(compute);
  return (model) => own(model.delta?.from ?? model);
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
  return indexesOf(model.delta?.touched ?? [], listing.idsOf(model)).map((index) => items[index]!);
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

/**
 * What `find` gives for each item of a listing, where it gives anything. After an edit only the touched entities are
 * asked again, so the answer may depend on nothing but the entity, all that it refers to, and what is `perStructure`.
 */
export function gathered<Item, T>(source: Listing<Item>, find: Finder<Item, T>): Listing<T> {
  const listOf: (model: Model) => Columns<T> = perModel((model) => {
    const [ids, items] = [source.idsOf(model), source(model)];
    const { delta } = model;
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
