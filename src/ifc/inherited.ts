import { firstPassing } from '../geometry/curves/curve.ts';
import { perModel, type Model } from './model.ts';

// Results that a model with a `descent` takes over from the one before the edit. See checks/recheck.ts.

/** `perModel` for what no edit within a descent's reach can change: relationships, properties, the file's damage. */
export function perStructure<T>(compute: (model: Model) => T): (model: Model) => T {
  const own = perModel(compute);
  return (model) => own(model.descent?.from ?? model);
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

/**
 * What `find` gives for each item of a listing, where it gives anything. After an edit only the touched entities are
 * asked again, so the answer may depend on nothing but the entity, all that it refers to, and what is `perStructure`.
 */
export function gathered<Item, T>(
  source: Listing<Item>,
  find: (model: Model, item: Item) => T | null | undefined | false,
): Listing<T> {
  const listOf: (model: Model) => { ids: number[]; values: T[] } = perModel((model) => {
    const [ids, values]: [number[], T[]] = [[], []];
    const [sourceIds, items] = [source.idsOf(model), source(model)];
    const ask = (index: number): void => {
      const value = find(model, items[index]!);
      if (value === null || value === undefined || value === false) return;
      ids.push(sourceIds[index]!);
      values.push(value);
    };
    if (!model.descent) {
      for (let index = 0; index < items.length; index++) ask(index);
      return { ids, values };
    }
    const earlier = listOf(model.descent.from);
    let at = 0;
    const keepBefore = (id: number): void => {
      for (; at < earlier.ids.length && earlier.ids[at]! < id; at++) {
        ids.push(earlier.ids[at]!);
        values.push(earlier.values[at]!);
      }
    };
    for (const id of model.descent.touched) {
      keepBefore(id);
      if (earlier.ids[at] === id) at++;
      const index = firstPassing(sourceIds.length, (other) => sourceIds[other]! >= id);
      if (sourceIds[index] === id) ask(index);
    }
    keepBefore(Infinity);
    return { ids, values };
  });
  return Object.assign((model: Model) => listOf(model).values, {
    idsOf: (model: Model) => listOf(model).ids,
  });
}
