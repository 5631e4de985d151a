import type { Vector3 } from 'three';
import { perModel } from '../../ifc/incremental.ts';
import type { Instance } from '../../ifc/instance.ts';
import type { Model } from '../../ifc/model.ts';
import { orNull } from '../../ifc/problem.ts';
import { productsOf } from '../../ifc/products.ts';
import { ancestorsOf } from '../../ifc/spatial.ts';
import { firstPointIn } from '../../placement/first-point.ts';
import { placementOfProduct, type ResolvedPlacement } from '../../placement/resolve.ts';
import { Reference } from '../../step/values.ts';
import { placementsInUse } from '../move/placements.ts';

/** Attributes of one entity whose geometry is in the coordinates of one placement, or else of the project. */
export interface PlacedGeometry {
  id: number;
  indices: number[];
  placement: ResolvedPlacement | null;
  /** A point of that geometry in project coordinates, where it tells where the model is. */
  anchor: Vector3 | null;
}

const REPRESENTATION = 6;

/** The relation, and the products in whose coordinates the two halves of its ConnectionGeometry are. */
const CONNECTIONS = [
  ['IfcRelSpaceBoundary', 'RelatingSpace', 'RelatedBuildingElement'],
  ['IfcRelConnectsElements', 'RelatingElement', 'RelatedElement'],
  ['IfcRelInterferesElements', 'RelatingElement', 'RelatedElement'],
] as const;

/** The segments of heights and of cant are drawn over the distance along their alignment, and lie nowhere. */
const liesAlongDistance = ({ model, values }: Instance): boolean =>
  values.some(
    (value) =>
      value instanceof Reference &&
      /^IFCALIGNMENT(VERTICAL|CANT)SEGMENT$/.test(model.source.typeOf(value.id) ?? ''),
  );

/** All the geometry of a model, by the frame that it lies in. That of a broken placement is left out. */
export const placedGeometryOf = perModel((model: Model): PlacedGeometry[] => {
  const found: PlacedGeometry[] = [];
  const products = productsOf(model);
  const placementOf = (id: number | null | undefined): ResolvedPlacement | null => {
    const owner = products.get(id ?? 0);
    return owner ? placementOfProduct(model, owner) : null;
  };
  const hold = (
    { id, values }: Instance,
    indices: number[],
    placement: ResolvedPlacement | null,
    tells = false,
  ): void => {
    if (placement?.problem) return;
    const anchor = tells
      ? firstPointIn(
          model,
          indices.map((index) => values[index] ?? null),
        )
      : null;
    found.push({
      id,
      indices,
      placement,
      anchor: placement ? (anchor?.applyMatrix4(placement.world!) ?? null) : anchor,
    });
  };

  const ownerOfShape = new Map<number | null, number>();
  for (const instance of model.all('IfcProduct')) {
    const { id, values } = instance;
    const { problem, shapeId } = products.get(id)!;
    if (problem || liesAlongDistance(instance)) continue;
    if (!ownerOfShape.has(shapeId)) ownerOfShape.set(shapeId, id);
    hold(instance, [REPRESENTATION], placementOf(id), true);
    // A grid has its axes there, and an alignment its design.
    if (instance.isA('IfcElement') || instance.isA('IfcSpatialStructureElement')) continue;
    const alignment = ancestorsOf(model, id).find((each) => model.isA(each, 'IfcAlignment'));
    const frame = instance.isA('IfcAlignment') || instance.isA('IfcGrid') ? id : (alignment ?? id);
    hold(instance, [...values.keys()].slice(REPRESENTATION + 1), placementOf(frame), true);
  }
  for (const { id, parent } of placementsInUse(model))
    if (model.isA(id, 'IfcLinearPlacement'))
      hold(model.get(id), [...model.get(id).values.keys()], parent, true);
  for (const [type, ...ends] of CONNECTIONS) {
    for (const relation of model.all(type)) {
      const geometry = orNull(() =>
        relation.get(
          relation.isA('IfcRelInterferesElements') ? 'InterferenceGeometry' : 'ConnectionGeometry',
        ),
      );
      if (geometry)
        ends.forEach((end, index) =>
          hold(geometry, [index], placementOf(orNull(() => relation.reference(end)))),
        );
    }
  }
  for (const aspect of model.all('IfcShapeAspect')) {
    const shape = orNull(() => aspect.reference('PartOfProductDefinitionShape'));
    if (shape !== null && ownerOfShape.has(shape)) hold(aspect, [0], placementOf(ownerOfShape.get(shape)));
  }
  return found;
});
