import { Reference } from '../step/values.ts';
import { groupBy } from './group-by.ts';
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

export const productsOf = perModel(
  (model): ReadonlyMap<number, Product> =>
    new Map(model.idsOf('IfcProduct').map((id) => [id, readProduct(model, id)])),
);

/** Those that have a placement, or would have if they could be read. */
export const placedProductsOf = perModel((model) =>
  [...productsOf(model).values()].filter(({ placementId, problem }) => placementId !== null || problem),
);

/** By placement id: the products whose own placement it is. */
export const placementOwnersOf = perModel((model) =>
  groupBy(placedProductsOf(model), ({ placementId }) => placementId),
);

export const titleOf = ({ type, name, id }: Pick<Product, 'type' | 'name' | 'id'>): string =>
  name ? `${type} “${name}” #${id}` : `${type} #${id}`;

/** By GlobalId, `#id` or id. */
export function findProduct(model: Model, key: string): Product | undefined {
  const products = productsOf(model);
  const byId = /^#?\d+$/.test(key) ? products.get(Number(key.replace('#', ''))) : undefined;
  return byId ?? [...products.values()].find(({ globalId }) => globalId === key);
}
