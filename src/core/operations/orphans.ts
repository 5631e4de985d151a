import { groupBy } from '../ifc/group-by.ts';
import { perModel } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { attributePatch, PatchedSource, removalOf, type Patch } from '../step/patch.ts';
import { firstReference, forEachReference } from '../step/references.ts';
import { Reference } from '../step/values.ts';

/** These only describe the first entity that they refer to, and go when it goes. */
const ATTACHMENTS = ['IfcWellKnownText', 'IfcStyledItem', 'IfcIndexedColourMap'];

/** These count although nothing refers to them. */
const FREE_STANDING = [
  ...ATTACHMENTS,
  'IfcRoot',
  'IfcCoordinateOperation',
  'IfcRepresentationContext',
  'IfcPresentationLayerAssignment',
  'IfcShapeAspect',
];

/** Most of what an edit drops, and nothing is ever attached to them. */
const BARE = ['IfcCartesianPoint', 'IfcDirection', 'IfcPlacement'];

const attachmentsOf = perModel((model) =>
  groupBy(
    ATTACHMENTS.flatMap((type) => model.idsOf(type)),
    (id) => firstReference(model.source.statement(id)),
  ),
);

const LAYER_ITEMS = 2;

/** By item, the layers that list it. */
const layersOf = perModel((model) =>
  groupBy(
    [...model.all('IfcPresentationLayerAssignment')].flatMap((layer) =>
      (orNull(() => layer.references('AssignedItems')) ?? []).map((item) => ({ item, layer: layer.id })),
    ),
    ({ item }) => item,
  ),
);

/**
 * The patches, with removals for whatever they leave unused: validators warn of it, and a reader that takes the first
 * CRS in a file would find the old one. What was unused before stays, unless it is among `doubtful`.
 */
export function withoutOrphans(
  model: Model,
  patches: Iterable<Patch>,
  doubtful: readonly number[] = [],
): Patch[] {
  const source = new PatchedSource(model.source, patches);
  const isAny = (id: number, types: readonly string[]): boolean => {
    const lineage = model.typeNamed(source.typeOf(id) ?? '')?.lineage;
    return types.some((type) => lineage?.has(type));
  };
  const pending = source.addedOrDropped().concat(doubtful);
  const remove = (id: number): void => {
    forEachReference(source.statement(id), (child) => void pending.push(child));
    source.apply(removalOf(id));
  };
  const unlisted = new Set<number>();
  const thinnedLayers = new Set<number>();

  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (source.typeOf(id) === undefined || isAny(id, FREE_STANDING)) continue;
    const uses = source.exactReferenceCount(id);
    if (uses > 0) {
      if (
        isAny(id, BARE) ||
        !isAny(id, ['IfcCoordinateReferenceSystem', 'IfcRepresentationItem', 'IfcRepresentation'])
      )
        continue;
      const attached = (attachmentsOf(model).get(id) ?? []).filter(
        (each) => firstReference(source.statement(each)) === id,
      );
      const listings = layersOf(model).get(id) ?? [];
      const isListed = (layer: number): boolean =>
        !source.patches.has(layer) || itemsOf(source, layer).includes(id);
      if (uses > attached.length + listings.filter(({ layer }) => isListed(layer)).length) continue;
      attached.forEach(remove);
      unlisted.add(id);
      for (const { layer } of listings) thinnedLayers.add(layer);
    }
    remove(id);
  }

  for (const layer of thinnedLayers) {
    const items = itemsOf(source, layer).filter((id) => !unlisted.has(id));
    const changes = new Map([[LAYER_ITEMS, items.map((id) => new Reference(id))]]);
    source.apply(items.length > 0 ? attributePatch(source, layer, changes) : removalOf(layer));
  }
  return [...source.patches.values()];
}

function itemsOf(source: PatchedSource, layer: number): number[] {
  const items = source.typeOf(layer) ? source.attributes(layer)[LAYER_ITEMS] : null;
  return Array.isArray(items) ? items.flatMap((item) => (item instanceof Reference ? item.id : [])) : [];
}
