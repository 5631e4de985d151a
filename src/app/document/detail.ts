import type { Context } from '../../core/checks/rule.ts';
import { isPlacementLink, type Link } from '../../core/explain/chain.ts';
import { standingOf, type Standing } from '../../core/explain/explain.ts';
import { kindOf } from '../../core/explain/naming.ts';
import { mainSolidIndex, solidsAt, type HeldSolid } from '../../core/explain/solids.ts';
import { assumptionsOf } from '../../core/ifc/assumptions.ts';
import type { Entity } from '../../core/ifc/entities/description.ts';
import type { Model } from '../../core/ifc/model.ts';
import { orNull } from '../../core/ifc/problem.ts';
import { productsOf, type Product } from '../../core/ifc/products.ts';
import { linkEntity, type LinkTarget } from '../../core/operations/link.ts';
import { linksThrough, linkTargetOf } from '../../core/operations/link-target.ts';
import { linearAxesOf, type LinearAxes } from '../../core/placement/linear.ts';
import {
  instancesOf,
  mainInstanceOf,
  shapeOf,
  type MappedInstance,
  type Representation,
} from '../../core/placement/mapping.ts';
import { lineageOf, placementOfProduct, resolvePlacement } from '../../core/placement/resolve.ts';
import { slideOf } from '../../core/placement/slide.ts';
import { guideOf, type Guide } from './guides.ts';
import type { ChainAddress } from '../../core/chain/read.ts';

/** An element, which of its mapped instances to follow (−1 for none), and which solid within that. */
export interface Address {
  elementId: number;
  instance: number;
  solid?: number;
}

/** The ways to say which instance and solid are meant. With none of them, the main ones are taken. */
export interface Query extends Partial<Address> {
  elementId: number;
  /** A picked part: its item's id in the mesh feed, and which occurrence of that item it is. */
  part?: { item: number; ordinal: number };
  /** An instance or a solid whose chain has one of these entities. */
  through?: readonly number[];
}

export interface Choice {
  index: number;
  label: string;
  mirrored: boolean;
}

export interface Detail extends Required<Address>, Standing, Pick<Product, 'type' | 'name' | 'globalId'> {
  /** Those inside the solid come first. Their running product ends at its representation, where the others' starts. */
  links: (Link & { entity: Entity | null; slide: number[] | null; axes: LinearAxes | null })[];
  instances: Choice[];
  instanceCount: number;
  solids: Choice[];
  /** Those that hold the geometry at the start of the chain. */
  representationIds: number[];
  guides: Guide[];
  assumptions: string[];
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

const pickedItem = ({ file }: Context, { part }: Query): number | undefined =>
  part && file.step.table.ids[part.item - 1];

const passesThrough = ({ steps }: HeldSolid, entities: readonly number[]): boolean =>
  steps.some(({ id, route }) => entities.includes(id) || entities.includes(route.at(-1)!));

function chooseInstance(
  context: Context,
  element: Product,
  instances: MappedInstance[],
  query: Query,
): number {
  const { model } = context;
  const { instance, part, through = [] } = query;
  if (instance !== undefined) return Math.min(instance, instances.length - 1);
  const shape = shapeOf(model, element);
  const item = pickedItem(context, query);
  if (item !== undefined && shape.representations.some(({ solids }) => solids.includes(item))) return -1;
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
    instances
      .slice(0, through.length > 0 ? MAX_INSTANCES_LISTED : 0)
      .find(({ path }) => solidsAt(model, shape, path).some((solid) => passesThrough(solid, through))) ??
    mainInstanceOf(model, shape);
  const key = chosen && keyOf(chosen);
  return instances.findIndex((other) => keyOf(other) === key);
}

function chooseSolid(context: Context, solids: HeldSolid[], query: Query): number {
  if (query.solid !== undefined) return Math.min(query.solid, solids.length - 1);
  const item = pickedItem(context, query);
  const found = solids.findIndex(
    (solid) => solid.itemId === item || passesThrough(solid, query.through ?? []),
  );
  return found >= 0 ? found : mainSolidIndex(solids);
}

function labelOf(model: Model, { id, profileId, cuts }: HeldSolid): string {
  const profile =
    profileId === null
      ? ''
      : `, ${kindOf(model.typeOf(profileId)!.name).replace(/ def\b/, '')} #${profileId}`;
  return `#${id}: ${kindOf(model.typeOf(id)!.name).replace(' area solid', '')}${profile}${cuts ? ', cut away' : ''}`;
}

export function detailOf(context: Context, query: Query): Detail {
  const { model, georeference } = context;
  const element = productIn(context, query.elementId);
  const shape = shapeOf(model, element);
  const instances = instancesOf(shape);
  const instance = chooseInstance(context, element, instances, query);
  const path = instances[instance]?.path ?? [];
  const solids = solidsAt(model, shape, path);
  const solid = chooseSolid(context, solids, query);
  const placement = placementOfProduct(model, element);
  return {
    elementId: element.id,
    instance,
    solid,
    type: element.type,
    name: element.name,
    globalId: element.globalId,
    ...standingOf(model, element, georeference),
    links: linksThrough(context, element, path, solids[solid]).map((link) => ({
      ...link,
      entity: linkEntity(model, link),
      slide:
        isPlacementLink(link) && !link.problem
          ? (slideOf(model, resolvePlacement(model, link.holder))?.toArray() ?? null)
          : null,
      axes: link.kind === 'linear-placement' ? orNull(() => linearAxesOf(model, link.holder)) : null,
    })),
    instances: instances.flatMap(({ path: items, mirrored }, index) =>
      index < MAX_INSTANCES_LISTED || index === instance
        ? {
            index,
            label: `${items.map(({ id }) => `#${id}`).join(' → ')}: ${contentOf(items.at(-1)!.mapped)}`,
            mirrored,
          }
        : [],
    ),
    instanceCount: instances.length,
    solids: solids.map((each, index) => ({ index, label: labelOf(model, each), mirrored: each.mirrored })),
    representationIds: shape.problem
      ? []
      : path.length > 0
        ? [path.at(-1)!.mapped.id]
        : shape.representations.map(({ id }) => id),
    guides: lineageOf(placement).flatMap((link) => guideOf(model, link) ?? []),
    assumptions: assumptionsOf(model, element).map(({ text }) => text),
    problem: (element.problem ?? placement?.problem ?? shape.problem)?.message ?? null,
  };
}

/** Where the whole chain is in the file, with the profile that it starts from. */
export function chainAddressOf(context: Context, address: Address): ChainAddress {
  const element = productIn(context, address.elementId);
  const shape = shapeOf(context.model, element);
  const path = instancesOf(shape)[address.instance]?.path ?? [];
  const solids = solidsAt(context.model, shape, path);
  const solid = solids[chooseSolid(context, solids, address)];
  return {
    links: linksThrough(context, element, path, solid),
    profileId: solid?.profileId ?? null,
    solidId: solid?.id ?? null,
  };
}

export function targetOf(context: Context, address: Address, linkIndex: number): LinkTarget {
  const target = linkTargetOf(context, productIn(context, address.elementId), {
    ...address,
    link: linkIndex,
  });
  if (!target) throw new Error('That link is no longer in the chain.');
  return target;
}
