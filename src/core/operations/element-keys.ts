// How a change names elements, so that it finds them again in the next export, where every id is another.
import { groupBy } from '../ifc/group-by.ts';
import { perStructure } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { productsOf, type Product } from '../ifc/products.ts';
import { Refusal } from './operation.ts';

/** No edit changes a GlobalId, so a drag need not group them again. Only the ids in it are current. */
const byGlobalId = perStructure((model) => groupBy(productsOf(model).values(), ({ globalId }) => globalId));

/** Its GlobalId. Where several elements have that one, `#id` follows. */
export function keyOf(model: Model, { id, globalId }: Product): string {
  return globalId && byGlobalId(model).get(globalId)?.length === 1 ? globalId : `${globalId}#${id}`;
}

/** By key, `#id` or id. Several if they share the GlobalId and the key does not say which is meant. */
export function elementsWithKey(model: Model, key: string): Product[] {
  const [, globalId = '', id] = /^(.*?)(?:#(\d+))?$/s.exec(key)!;
  const named = ((globalId && byGlobalId(model).get(globalId)) || []).map((each) =>
    productsOf(model).get(each.id)!,
  );
  if (named.length > 0)
    return named.length > 1 && id ? named.filter((each) => each.id === Number(id)) : named;
  const element = /^#?\d{1,15}$/.test(key) && productsOf(model).get(Number(key.replace('#', '')));
  return element ? [element] : [];
}

/** Throws Refusal. */
export function elementWithKey(model: Model, key: string): Product {
  const [element, ...others] = elementsWithKey(model, key);
  if (element && others.length === 0) return element;
  if (element)
    throw new Refusal(
      `${others.length + 1} elements have the GlobalId ${key}. Say which is meant, as in ${keyOf(model, element)}.`,
    );
  const id = Number(/^#?(\d{1,15})$/.exec(key)?.[1] ?? NaN);
  throw new Refusal(
    model.has(id) ? `${model.label(id)} is not an element.` : `The file has no element ${key}.`,
  );
}
