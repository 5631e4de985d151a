import { Matrix4 } from 'three';
import type { Model } from '../../ifc/model.ts';
import { placedProductsOf, productsOf, type Product } from '../../ifc/products.ts';
import { ancestorsOf } from '../../ifc/spatial.ts';
import {
  lineageOf,
  placementOfProduct,
  resolvePlacement,
  worldOf,
  type ResolvedPlacement,
} from '../../placement/resolve.ts';
import { Reference } from '../../step/values.ts';
import type { Editor } from '../editor.ts';
import { tidyPlacementOf } from '../frames.ts';
import { analysisModelsOf } from './analysis-models.ts';

/** The placements that products and analysis models hang from and whose position is known, each after its parent. */
export function placementsInUse(model: Model): ResolvedPlacement[] {
  const used = new Set<ResolvedPlacement>();
  const include = (placement: ResolvedPlacement | null): void => {
    for (let link = placement; link && !used.has(link); link = link.parent) used.add(link);
  };
  for (const element of placedProductsOf(model)) include(placementOfProduct(model, element));
  for (const { placementId } of analysisModelsOf(model))
    if (placementId !== null) include(resolvePlacement(model, placementId));
  return [...used].filter(({ world }) => world).sort((a, b) => a.depth - b.depth);
}

/**
 * The placements whose parent is missing from the file. Where they are is unknown, but viewers draw them as if they
 * had no parent, and there they must keep up with the rest.
 */
export function strandedRootsOf(model: Model): ResolvedPlacement[] {
  const roots = placedProductsOf(model).flatMap((element) => {
    const placement = placementOfProduct(model, element);
    return placement?.problem?.code === 'missing-reference' ? lineageOf(placement).slice(-1) : [];
  });
  return [...new Set(roots)].filter(({ id, local }) => local && model.isA(id, 'IfcLocalPlacement'));
}

/** Whether it has geometry that lies in project coordinates for want of a placement. */
export const isUnplaced = (model: Model, { id, placementId, shapeId, problem }: Product): boolean =>
  placementId === null &&
  !problem &&
  (shapeId !== null || model.isA(id, 'IfcGrid') || model.isA(id, 'IfcAlignment'));

/** Drafts of the schema give a linear placement no PlacementRelTo. */
export const takesParent = (model: Model, id: number): boolean =>
  [3, 5].includes(model.source.attributes(id).length);

/**
 * Gives a frame to whatever lies in project coordinates without one, so that it can be moved like the rest.
 * Nothing changes its position.
 */
export function placeTheUnplaced(editor: Editor, isWanted: (element: Product) => boolean): void {
  const { model } = editor;
  const products = productsOf(model);
  const originIn = (parent: Product | undefined): Reference => {
    const frame = parent ? worldOf(model, parent)!.clone().invert() : new Matrix4();
    return editor.add('IfcLocalPlacement', [
      parent ? new Reference(parent.placementId!) : null,
      editor.write(tidyPlacementOf(frame)),
    ]);
  };
  // A container on a grid or an alignment may hang from the very thing that is being placed.
  const canHold = (container: Product | undefined): boolean => {
    let link = container ? placementOfProduct(model, container) : null;
    while (link?.parent) link = link.parent;
    return Boolean(link && worldOf(model, container!) && model.isA(link.id, 'IfcLocalPlacement'));
  };
  const unplaced = new Set(
    [...products.values()].filter((element) => isUnplaced(model, element) && isWanted(element)),
  );
  for (const { id, placementId, members } of analysisModelsOf(model)) {
    const items = members
      .flatMap((member) => products.get(member) ?? [])
      .filter((item) => unplaced.delete(item));
    if (items.length === 0) continue;
    const shared = placementId === null ? originIn(undefined) : new Reference(placementId);
    if (placementId === null) editor.set(id, { SharedPlacement: shared });
    for (const item of items) editor.set(item.id, { ObjectPlacement: shared });
  }
  for (const element of unplaced) {
    const containers = ancestorsOf(model, element.id).map((id) => products.get(id));
    editor.set(element.id, { ObjectPlacement: originIn(containers.find(canHold)) });
  }

  if (!model.idsOf('IfcAlignment').every((id) => isWanted(products.get(id)!))) return;
  let common: Reference | undefined;
  for (const { id, parent } of placementsInUse(model))
    if (!parent && model.isA(id, 'IfcLinearPlacement') && takesParent(model, id))
      editor.set(id, { PlacementRelTo: (common ??= originIn(undefined)) });
}
