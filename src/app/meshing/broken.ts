import { Matrix4 } from 'three';
import { isFiniteMatrix } from '../../core/geometry/matrices.ts';
import { placementOf } from '../../core/geometry/transform.ts';
import type { Model } from '../../core/ifc/model.ts';
import { orNull } from '../../core/ifc/problem.ts';
import type { Product } from '../../core/ifc/products.ts';
import type { Editor } from '../../core/operations/editor.ts';
import { mappingGraphOf, representationIn, type Representation } from '../../core/placement/mapping.ts';
import { lineageOf, placementOfProduct, resolvePlacement } from '../../core/placement/resolve.ts';
import { axisPlacementOf, matrixIn } from '../../core/placement/transforms.ts';
import { Reference } from '../../core/step/values.ts';

/** Object to project coordinates as far as the chain is known: a link that cannot be read changes nothing. */
export function knownWorldOf(model: Model, element: Product): Matrix4 {
  const placement = placementOfProduct(model, element);
  if (placement?.world) return placement.world;
  const world = new Matrix4();
  const lineage = lineageOf(placement);
  for (const { local } of lineage) if (local) world.premultiply(local);
  // A placement whose own numbers are broken may still name a sound parent.
  const last = lineage.at(-1);
  const parentId =
    last?.broken && orNull(() => model.get(last.id).reference('PlacementRelTo', 'IfcObjectPlacement'));
  const outer = parentId ? resolvePlacement(model, parentId).world : null;
  if (outer) world.premultiply(outer);
  return isFiniteMatrix(world) ? world : new Matrix4();
}

export const addPlacement = (editor: Editor, world = new Matrix4()): Reference =>
  editor.add('IfcLocalPlacement', [null, editor.write(placementOf(world))]);

/** A mapped item like this one, whose unreadable origin or target changes nothing. Null if it leads nowhere. */
function addKnownItem(editor: Editor, model: Model, id: number): Reference | null {
  const item = model.get(id);
  const map = model.get(item.reference('MappingSource', 'IfcRepresentationMap'));
  const mappedId = map.reference('MappedRepresentation', 'IfcRepresentation');
  if (representationIn(model, mappedId).problem) return null;
  const origin = orNull(() => matrixIn(model, axisPlacementOf(map, 'MappingOrigin'))) ?? new Matrix4();
  const target = orNull(() => {
    const targetId = item.reference('MappingTarget', 'IfcCartesianTransformationOperator');
    return isFiniteMatrix(matrixIn(model, targetId)) ? new Reference(targetId) : null;
  });
  return editor.add('IfcMappedItem', [
    editor.add('IfcRepresentationMap', [editor.write(placementOf(origin)), new Reference(mappedId)]),
    target ??
      editor.add('IfcCartesianTransformationOperator3D', [
        null,
        null,
        editor.add('IfcCartesianPoint', [[0, 0, 0]]),
        null,
        null,
      ]),
  ]);
}

function keepKnownItems(editor: Editor, model: Model, { id, solids, items }: Representation): void {
  const sound = new Set([...solids, ...items.map((item) => item.id)]);
  const Items = (orNull(() => model.get(id).references('Items')) ?? []).flatMap((item) =>
    sound.has(item) ? new Reference(item) : (orNull(() => addKnownItem(editor, model, item)) ?? []),
  );
  editor.set(id, { Items });
}

/** Rewrites broken chains to what is known of them, since web-ifc would guess at a gap, and hang on a cycle. */
export function bridgeBreaks(editor: Editor, model: Model, elements: readonly Product[]): void {
  for (const element of elements)
    if (!placementOfProduct(model, element)?.world)
      editor.set(element.id, { ObjectPlacement: addPlacement(editor, knownWorldOf(model, element)) });
  for (const representation of mappingGraphOf(model).representations)
    if (representation.problem) orNull(() => keepKnownItems(editor, model, representation));
}
