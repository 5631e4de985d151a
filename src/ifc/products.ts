import { Skimmer } from '../step/skim.ts';
import { Reference } from '../step/values.ts';
import { EntityMap } from './entities/read-cache.ts';
import { perModel, type Model } from './model.ts';
import { attempt, IfcProblem } from './problem.ts';

export interface Product {
  id: number;
  type: string;
  globalId: string;
  name: string | null;
  /** Its IfcObjectPlacement; null if it has none, or if `problem` says why that is unknown. */
  placementId: number | null;
  shapeId: number | null;
  problem: IfcProblem | null;
}

export const skimmerOf = perModel(({ source }) => new Skimmer(source));

/** Null unless all is plainly in order. Every product starts with the same seven attributes. */
function skimProduct(model: Model, skimmer: Skimmer, id: number): Product | null {
  if (!skimmer.read(id, 7)) return null;
  const globalId = skimmer.text(0);
  const name = skimmer.text(2);
  const placementId = skimmer.reference(5);
  const shapeId = skimmer.reference(6);
  if (typeof globalId !== 'string' || name === undefined) return null;
  if (placementId !== null && !model.isA(placementId, 'IfcObjectPlacement')) return null;
  if (shapeId !== null && !model.isA(shapeId, 'IfcProductRepresentation')) return null;
  return { id, type: model.typeOf(id)!.name, globalId, name, placementId, shapeId, problem: null };
}

function readProduct(model: Model, id: number): Product {
  const product: Product = {
    id,
    type: model.typeOf(id)?.name ?? '',
    globalId: '',
    name: null,
    placementId: null,
    shapeId: null,
    problem: null,
  };
  const problem = attempt(id, () => {
    const instance = model.get(id);
    product.globalId = instance.text('GlobalId') ?? '';
    product.name = instance.text('Name');
    const shape = instance.value('Representation');
    if (shape instanceof Reference && model.isA(shape.id, 'IfcProductRepresentation'))
      product.shapeId = shape.id;
    product.placementId = instance.optionalReference('ObjectPlacement', 'IfcObjectPlacement');
    if (product.shapeId === null) instance.optionalReference('Representation', 'IfcProductRepresentation');
  });
  if (problem instanceof IfcProblem) product.problem = problem;
  return product;
}

export const productsOf = perModel((model): ReadonlyMap<number, Product> => {
  const products = new EntityMap<Product>(model.source);
  const skimmer = skimmerOf(model);
  for (const id of model.idsOf('IfcProduct'))
    products.set(id, skimProduct(model, skimmer, id) ?? readProduct(model, id));
  return products;
});

/** Those that have a placement, or would have if they could be read. */
export const placedProductsOf = perModel((model) =>
  [...productsOf(model).values()].filter(({ placementId, problem }) => placementId !== null || problem),
);

/** By placement id: the products whose own placement it is. */
export const placementOwnersOf = perModel((model): ReadonlyMap<number, Product[]> => {
  const owners = new EntityMap<Product[]>(model.source);
  for (const product of placedProductsOf(model)) {
    if (product.placementId === null) continue;
    const known = owners.get(product.placementId);
    if (known) known.push(product);
    else owners.set(product.placementId, [product]);
  }
  return owners;
});

export const titleOf = ({ type, name, id }: Pick<Product, 'type' | 'name' | 'id'>): string =>
  name ? `${type} “${name}” #${id}` : `${type} #${id}`;

/** By GlobalId, `#id` or id. */
export function findProduct(model: Model, key: string): Product | undefined {
  const products = productsOf(model);
  const byId = /^#?\d+$/.test(key) ? products.get(Number(key.replace('#', ''))) : undefined;
  return byId ?? [...products.values()].find(({ globalId }) => globalId === key);
}
