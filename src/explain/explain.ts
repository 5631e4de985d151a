import { translationOf } from '../geometry/matrices.ts';
import { toTriple } from '../geometry/vectors.ts';
import { chainOf, mappingChain, type Link } from './chain.ts';
import type { Georeference } from '../map/georeference.ts';
import type { Model } from '../ifc/model.ts';
import { instancesOf, mainInstanceOf, shapeOf } from '../placement/mapping.ts';
import { placementOfProduct } from '../placement/resolve.ts';
import type { Product } from '../ifc/products.ts';

export interface ExplainedProduct {
  id: number;
  globalId: string;
  type: string;
  name: string | null;
  /** Object to project coordinates, column-major; null if it cannot be resolved. */
  placement: number[] | null;
  /** Empty if the placement cannot be resolved. Each has its own links, which come before the placement's. */
  mappedItems: { path: number[]; matrix: number[]; mirrored: boolean; chain: Link[] }[];
  map: number[] | null;
  lonLat: number[] | null;
  /** From the body's own geometry out to the map. */
  chain: Link[];
  /** What could not be resolved, in the placement or in the maps. */
  problem: string | null;
}

export function explainProduct(
  model: Model,
  element: Product,
  georeference: Georeference | null,
): ExplainedProduct {
  const { id, globalId, type, name } = element;
  const placement = placementOfProduct(model, element);
  const world = placement?.world;
  const shape = shapeOf(model, element);
  const located = world && georeference?.locate(toTriple(translationOf(world)));
  return {
    id,
    globalId,
    type,
    name,
    placement: world?.toArray() ?? null,
    mappedItems: (world ? instancesOf(shape, world) : []).map(({ path, matrix, mirrored }) => ({
      path: path.map((item) => item.id),
      matrix: matrix.toArray(),
      mirrored,
      chain: mappingChain(model, path),
    })),
    map: located?.map ?? null,
    lonLat: located?.lonLat ?? null,
    chain: chainOf(model, element, mainInstanceOf(model, shape)?.path ?? [], georeference),
    problem: (element.problem ?? placement?.problem ?? shape.problem)?.message ?? null,
  };
}
