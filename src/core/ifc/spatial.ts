import { EntityMap } from './entities/read-cache.ts';
import { perStructure, type Listing } from './incremental.ts';
import type { Model } from './model.ts';
import { orNull } from './problem.ts';

export interface Relation {
  id: number;
  whole: number;
  parts: number[];
}

const ENDS = {
  IfcRelContainedInSpatialStructure: ['RelatingStructure', 'RelatedElements'],
  IfcRelNests: ['RelatingObject', 'RelatedObjects'],
  IfcRelAggregates: ['RelatingObject', 'RelatedObjects'],
  IfcRelVoidsElement: ['RelatingBuildingElement', 'RelatedOpeningElement'],
} as const;

function readRelations(model: Model, type: keyof typeof ENDS): Relation[] {
  const [whole, parts] = ENDS[type];
  return [...model.all(type)].flatMap(
    (relation) =>
      orNull(() => ({
        id: relation.id,
        whole: relation.reference(whole),
        parts: type === 'IfcRelVoidsElement' ? [relation.reference(parts)] : relation.references(parts),
      })) ?? [],
  );
}

const knownRelations = perStructure((): Partial<Record<keyof typeof ENDS, Relation[]>> => ({}));

export const relationsOf = (model: Model, type: keyof typeof ENDS): Relation[] =>
  (knownRelations(model)[type] ??= readRelations(model, type));

/** `relationsOf`, to gather from. Only these two kinds are touched along with what they relate. */
export function relationListing(type: 'IfcRelVoidsElement' | 'IfcRelAggregates'): Listing<Relation> {
  const idsOf = perStructure((model) => relationsOf(model, type).map(({ id }) => id));
  return Object.assign((model: Model) => relationsOf(model, type), { idsOf });
}

/** What each object is part of or stands in. Being a part counts for more than standing in a storey. */
export const containersOf = perStructure((model): ReadonlyMap<number, number> => {
  const containers = new EntityMap<number>(model.source);
  for (const type of Object.keys(ENDS) as (keyof typeof ENDS)[]) {
    for (const { whole, parts } of relationsOf(model, type))
      for (const part of parts) containers.set(part, whole);
  }
  return containers;
});

/** From the nearest container outwards. */
export function ancestorsOf(model: Model, id: number): number[] {
  const containers = containersOf(model);
  const ancestors = new Set([id]);
  for (let next = containers.get(id); next !== undefined && !ancestors.has(next); next = containers.get(next))
    ancestors.add(next);
  return [...ancestors].slice(1);
}
