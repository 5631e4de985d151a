import { perModel } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { containersOf } from '../../ifc/spatial.ts';

/** Relations that tie a product to another when nothing contains it: the relation, the holder and the held. */
const TIES = [
  ['IfcRelFillsElement', 'RelatingOpeningElement', 'RelatedBuildingElement'],
  ['IfcRelProjectsElement', 'RelatingElement', 'RelatedFeatureElement'],
  ['IfcRelConnectsPortToElement', 'RelatedElement', 'RelatingPort'],
  ['IfcRelAdheresToElement', 'RelatingElement', 'RelatedSurfaceFeatures'],
  ['IfcRelCoversSpaces', 'RelatingSpace', 'RelatedCoverings'],
  ['IfcRelCoversBldgElements', 'RelatingBuildingElement', 'RelatedCoverings'],
  ['IfcRelPositions', 'RelatingPositioningElement', 'RelatedProducts'],
] as const;

const holdersOf = perModel((model): ReadonlyMap<number, number> => {
  const holders = new Map(containersOf(model));
  for (const [type, holder, held] of TIES) {
    for (const relation of model.all(type)) {
      orNull(() => {
        const ids = Array.isArray(relation.value(held))
          ? relation.references(held)
          : [relation.reference(held)];
        for (const id of ids) if (!holders.has(id)) holders.set(id, relation.reference(holder));
      });
    }
  }
  return holders;
});

/** An object and all that it belongs to, from itself outwards. */
export function belongingOf(model: Model, id: number): number[] {
  const holders = holdersOf(model);
  const line = new Set([id]);
  for (let next = holders.get(id); next !== undefined && !line.has(next); next = holders.get(next))
    line.add(next);
  return [...line];
}
