import { Matrix4 } from 'three';
import { chainOf, isInProject, type Link } from '../explain/chain.ts';
import { mainSolidIndex, solidChain, solidsAt, type HeldSolid } from '../explain/solids.ts';
import type { Model } from '../ifc/model.ts';
import type { Product } from '../ifc/products.ts';
import type { Georeference } from '../map/georeference.ts';
import { instancesOf, shapeOf, type MappedItem } from '../placement/mapping.ts';
import type { LinkTarget } from './link.ts';

interface Subject {
  model: Model;
  georeference: Georeference | null;
}

/** From inside a solid to the map. */
export function linksThrough(
  { model, georeference }: Subject,
  element: Product,
  path: readonly MappedItem[],
  solid?: HeldSolid,
): Link[] {
  const outer = chainOf(model, element, path, georeference);
  if (!solid) return outer;
  const last = outer.findLast(isInProject);
  const placed = last ? last.running && new Matrix4().fromArray(last.running) : new Matrix4();
  return [...solidChain(model, solid, placed), ...outer];
}

/** A link by its place in the chain through one mapped instance (−1 for none) and one solid, by default the main one. */
export function linkTargetOf(
  subject: Subject,
  element: Product,
  address: { instance: number; solid?: number; link: number },
): LinkTarget | null {
  const shape = shapeOf(subject.model, element);
  const path = instancesOf(shape)[address.instance]?.path ?? [];
  const solids = solidsAt(subject.model, shape, path);
  const solid = solids[Math.min(address.solid ?? mainSolidIndex(solids), solids.length - 1)];
  const link = linksThrough(subject, element, path, solid)[address.link];
  const step = solid?.steps[address.link];
  return link ? { element, path, link, ...(step && { inside: { solid, step } }) } : null;
}
