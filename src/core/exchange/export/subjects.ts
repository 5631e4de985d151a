import { groupBy } from '../../ifc/group-by.ts';
import { perModel } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { productsOf, type Product } from '../../ifc/products.ts';
import { ancestorsOf, containersOf } from '../../ifc/spatial.ts';
import { builtAmong } from '../../placement/footprint.ts';

const membersOf = perModel((model) =>
  groupBy([...productsOf(model).values()], ({ id }) => containersOf(model).get(id)),
);

/** All that is part of a product or stands in it, at any depth. */
export function productsWithin(model: Model, whole: Product): Product[] {
  const found = new Set([whole]);
  for (const { id } of found) for (const member of membersOf(model).get(id) ?? []) found.add(member);
  return [...found].slice(1);
}

/** The products whose shapes stand for one: itself, or else its parts, as for a stair or a storey. */
export function shapesOf(model: Model, product: Product): Product[] {
  if (model.isA(product.id, 'IfcAlignment') || product.type === 'IfcGrid') return [product];
  const parts =
    product.shapeId === null || isFacility(model, product.id)
      ? builtAmong(model, productsWithin(model, product))
      : [];
  return parts.length > 0 ? parts : [product];
}

export const isFacility = (model: Model, id: number): boolean =>
  model.isA(id, 'IfcBuilding') || model.isA(id, 'IfcFacility');

export function storeyOf(model: Model, { id }: Pick<Product, 'id'>): string {
  const storey = [id, ...ancestorsOf(model, id)].find((each) => model.isA(each, 'IfcBuildingStorey'));
  return productsOf(model).get(storey ?? 0)?.name ?? '';
}

/** A product, and those whose shapes stand for it. */
export interface Subject {
  product: Pick<Product, 'id' | 'type' | 'name' | 'globalId'>;
  shapes: Product[];
}

/** Each building, bridge or road, then the alignments. What is built outside all of them is outlined as its site. */
export function overviewOf(model: Model): Subject[] {
  const products = productsOf(model);
  const all = [...products.values()];
  const ownerOf = ({ id }: Product): Product | undefined => {
    const ancestors = ancestorsOf(model, id);
    return products.get(
      ancestors.find((each) => isFacility(model, each)) ??
        ancestors.find((each) => model.isA(each, 'IfcSite')) ??
        0,
    );
  };
  const owned = groupBy(builtAmong(model, all), ownerOf);
  for (const product of all)
    if (isFacility(model, product.id) && product.shapeId !== null && !owned.has(product))
      owned.set(product, [product]);
  const [projectId = 0] = model.idsOf('IfcProject');
  const rest = { id: projectId, type: 'IfcProject', name: 'Elements on no site', globalId: '' };
  const subjects: Subject[] = [
    ...[...owned].map(([owner, shapes]) => ({ product: owner ?? rest, shapes })),
    ...all
      .filter(({ id }) => model.isA(id, 'IfcAlignment'))
      .map((product) => ({ product, shapes: [product] })),
  ];
  // A model of only terrain or only a boundary is still worth showing.
  return subjects.length > 0
    ? subjects
    : all.filter(({ shapeId }) => shapeId !== null).map((product) => ({ product, shapes: [product] }));
}

/** The elements, without openings; in a model that has none, whatever is placed. */
export function elementsOf(model: Model): Product[] {
  const all = [...productsOf(model).values()];
  const elements = all.filter(
    ({ id }) => model.isA(id, 'IfcElement') && !model.isA(id, 'IfcFeatureElementSubtraction'),
  );
  return elements.length > 0
    ? elements
    : all.filter(({ placementId, shapeId }) => (placementId ?? shapeId) !== null);
}
