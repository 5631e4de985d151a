import type { Context } from '../checks/rule.ts';
import { chainOf, isPlacementLink, type Link } from '../explain/chain.ts';
import { linkEntity, type LinkTarget } from '../operations/link.ts';
import type { Entity } from '../ifc/entities/description.ts';
import {
  instancesOf,
  mainInstanceOf,
  shapeOf,
  type MappedInstance,
  type Representation,
} from '../placement/mapping.ts';
import { lineageOf, placementOfProduct, resolvePlacement } from '../placement/resolve.ts';
import { slideOf } from '../placement/slide.ts';
import { productsOf, type Product } from '../ifc/products.ts';
import { guideOf, type Guide } from './guides.ts';

/** An element, and which of its mapped instances to follow; −1 for none. */
export interface Address {
  elementId: number;
  instance: number;
}

/** The ways to say which instance is meant. With none of them, the main one is taken. */
export interface Query {
  elementId: number;
  instance?: number;
  /** A picked part: its item's id in the mesh feed, and which occurrence of that item it is. */
  part?: { item: number; ordinal: number };
  /** An instance whose chain has one of these entities. */
  through?: readonly number[];
}

export interface Detail extends Address, Pick<Product, 'type' | 'name' | 'globalId'> {
  links: (Link & { entity: Entity | null; slide: number[] | null })[];
  instances: { index: number; label: string; mirrored: boolean }[];
  instanceCount: number;
  /** Those that hold the geometry at the start of the chain. */
  representationIds: number[];
  guides: Guide[];
  problem: string | null;
}

const MAX_INSTANCES_LISTED = 1000;
const keyOf = ({ path }: MappedInstance): string => path.map(({ id }) => id).join();

const contentOf = ({ identifier, type, items }: Representation): string =>
  `${identifier ?? 'shape'}, ${items.length > 0 ? `a group of ${items.length}` : (type ?? 'geometry')}`;

function productIn({ model }: Context, id: number): Product {
  const element = productsOf(model).get(id);
  if (!element) throw new Error(`${model.label(id)} is not an element.`);
  return element;
}

function chooseInstance(
  { file, model }: Context,
  element: Product,
  instances: MappedInstance[],
  { instance, part, through }: Query,
): number {
  if (instance !== undefined) return Math.min(instance, instances.length - 1);
  const item = part && file.step.table.ids[part.item - 1];
  const holders =
    item === undefined ? [] : instances.filter(({ path }) => path.at(-1)!.mapped.solids.includes(item));
  const wanted = new Set(through);
  const passing = instances.filter(({ path }) =>
    path.some(({ id, originId, targetId }) => [id, originId, targetId].some((entity) => wanted.has(entity))),
  );
  const chosen =
    holders[part?.ordinal ?? 0] ??
    passing.find(({ path }) => path.at(-1)!.mapped.items.length === 0) ??
    passing[0] ??
    mainInstanceOf(model, shapeOf(model, element));
  const key = chosen && keyOf(chosen);
  return instances.findIndex((other) => keyOf(other) === key);
}

export function detailOf(context: Context, query: Query): Detail {
  const { model, georeference } = context;
  const element = productIn(context, query.elementId);
  const shape = shapeOf(model, element);
  const instances = instancesOf(shape);
  const instance = chooseInstance(context, element, instances, query);
  const path = instances[instance]?.path ?? [];
  const placement = placementOfProduct(model, element);
  return {
    elementId: element.id,
    instance,
    type: element.type,
    name: element.name,
    globalId: element.globalId,
    links: chainOf(model, element, path, georeference).map((link) => ({
      ...link,
      entity: linkEntity(model, link),
      slide:
        isPlacementLink(link) && !link.problem
          ? (slideOf(model, resolvePlacement(model, link.holder))?.toArray() ?? null)
          : null,
    })),
    instances: instances.flatMap(({ path: items, mirrored }, index) =>
      index < MAX_INSTANCES_LISTED || index === instance
        ? [
            {
              index,
              label: `${items.map(({ id }) => `#${id}`).join(' → ')}: ${contentOf(items.at(-1)!.mapped)}`,
              mirrored,
            },
          ]
        : [],
    ),
    instanceCount: instances.length,
    representationIds: shape.problem
      ? []
      : path.length > 0
        ? [path.at(-1)!.mapped.id]
        : shape.representations.map(({ id }) => id),
    guides: lineageOf(placement).flatMap((link) => guideOf(model, link) ?? []),
    problem: (element.problem ?? placement?.problem ?? shape.problem)?.message ?? null,
  };
}

export function targetOf(context: Context, { elementId, instance }: Address, linkIndex: number): LinkTarget {
  const element = productIn(context, elementId);
  const path = instancesOf(shapeOf(context.model, element))[instance]?.path ?? [];
  const link = chainOf(context.model, element, path, context.georeference)[linkIndex];
  if (!link) throw new Error('That link is no longer in the chain.');
  return { element, path, link };
}
