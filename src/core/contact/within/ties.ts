import { perStructure } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { relationsOf } from '../../ifc/spatial.ts';

type Pair = [relating: number, related: number];

const pairsOf = (model: Model, type: string, relating: string, related: string): Pair[] =>
  Array.from(model.all(type), (relation) =>
    orNull((): Pair => [relation.reference(relating), relation.reference(related)]),
  ).filter((pair) => pair !== null);

/** By the id of a door or a window: the opening that it fills. */
export const openingsFilledOf = perStructure(
  (model): ReadonlyMap<number, number> =>
    new Map(
      pairsOf(model, 'IfcRelFillsElement', 'RelatingOpeningElement', 'RelatedBuildingElement').map(
        ([opening, filling]) => [filling, opening],
      ),
    ),
);

/** By the id of an opening, or of what fills one: the element that it is in. */
export const hostsOf = perStructure((model): ReadonlyMap<number, number> => {
  const hosts = new Map(
    relationsOf(model, 'IfcRelVoidsElement').map(({ whole, parts }) => [parts[0]!, whole]),
  );
  for (const [filling, opening] of openingsFilledOf(model))
    if (hosts.has(opening)) hosts.set(filling, hosts.get(opening)!);
  return hosts;
});

/** By product: those that the file says it touches, as walls that join, a room's bounds, and a wall's openings do. */
export const tiesOf = perStructure((model): ReadonlyMap<number, ReadonlySet<number>> => {
  const ties = new Map<number, Set<number>>();
  const tie = (from: number, to: number): unknown => ties.get(from)?.add(to) ?? ties.set(from, new Set([to]));
  for (const [first, second] of [
    ...pairsOf(model, 'IfcRelConnectsElements', 'RelatingElement', 'RelatedElement'),
    ...pairsOf(model, 'IfcRelSpaceBoundary', 'RelatingSpace', 'RelatedBuildingElement'),
    ...hostsOf(model),
  ]) {
    tie(first, second);
    tie(second, first);
  }
  return ties;
});
