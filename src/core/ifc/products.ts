import { EntityMap } from './entities/read-cache.ts';
import { deltaOf, gathered, ofType, perModel, touchedIn } from './incremental.ts';
import type { Model } from './model.ts';
import { problemFrom, type IfcProblem } from './problem.ts';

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
  try {
    const instance = model.get(id);
    product.globalId = instance.text('GlobalId') ?? '';
    product.name = instance.text('Name');
    // Either may be broken while the other is sound, and the placement's problem is the one to tell.
    try {
      product.shapeId = instance.optionalReference('Representation', 'IfcProductRepresentation');
    } catch (error) {
      product.problem = problemFrom(error, id);
    }
    product.placementId = instance.optionalReference('ObjectPlacement', 'IfcObjectPlacement');
  } catch (error) {
    product.problem = problemFrom(error, id);
  }
  return product;
}

const allProducts = gathered(ofType('IfcProduct'), readProduct);

const productMap: (model: Model) => EntityMap<Product> = perModel((model) => {
  const [source, delta] = [model.source, deltaOf(model)];
  if (delta) {
    const touched = touchedIn(allProducts, model);
    return productMap(delta.from).replacing(
      source,
      touched.map((product) => [product.id, product]),
    );
  }
  const products = new EntityMap<Product>(source);
  for (const product of allProducts(model)) products.set(product.id, product);
  return products;
});

export const productsOf: (model: Model) => ReadonlyMap<number, Product> = productMap;

/** Those that have a placement, or would have if they could be read. */
export const placedProductsOf = gathered(
  allProducts,
  (_, product) => (product.placementId !== null || product.problem) && product,
);

export const unplacedProductsOf = gathered(
  allProducts,
  (_, product) => product.placementId === null && !product.problem && product,
);

/** By placement id: the products whose own placement it is. */
export const placementOwnersOf: (model: Model) => Pick<ReadonlyMap<number, Product[]>, 'get'> = perModel(
  (model) => {
    const [source, delta] = [model.source, deltaOf(model)];
    const owners = new EntityMap<Product[]>(source, false);
    for (const product of delta ? touchedIn(placedProductsOf, model) : placedProductsOf(model)) {
      const { placementId } = product;
      if (placementId === null) continue;
      const known = owners.get(placementId);
      if (known) known.push(product);
      else owners.set(placementId, [product]);
    }
    if (!delta) return owners;
    return {
      get(id) {
        const kept = placementOwnersOf(delta.from)
          .get(id)
          ?.filter((owner) => !delta.touched.has(owner.id));
        const all = [...(kept ?? []), ...(owners.get(id) ?? [])].sort((a, b) => a.id - b.id);
        return all.length > 0 ? all : undefined;
      },
    };
  },
);

export const titleOf = ({ type, name, id }: Pick<Product, 'type' | 'name' | 'id'>): string =>
  name ? `${type} “${name}” #${id}` : `${type} #${id}`;

/** By GlobalId, `#id` or id. */
export function findProduct(model: Model, key: string): Product | undefined {
  const products = productsOf(model);
  const byId = /^#?\d+$/.test(key) ? products.get(Number(key.replace('#', ''))) : undefined;
  return byId ?? [...products.values()].find(({ globalId }) => globalId === key);
}
