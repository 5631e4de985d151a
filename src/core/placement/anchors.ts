import { Vector3 } from 'three';
import { medianPointOf } from '../geometry/median.ts';
import { toTriple, type Triple } from '../geometry/vectors.ts';
import { gathered, perEntity, perModel } from '../ifc/incremental.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { placedProductsOf, type Product } from '../ifc/products.ts';
import { containersOf } from '../ifc/spatial.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { firstPointOf } from './first-point.ts';
import { representationIn, shapeOf, type Representation } from './mapping.ts';
import { placementOfProduct } from './resolve.ts';

/** Coordinates smaller than this are a site's own business, not a map's. */
export const MAP_SIZED_METRES = 10_000;
/** The same in the project's unit. */
export const mapSizeIn = perModel((model) => MAP_SIZED_METRES / metresPerUnit(model));

const sharedPoint = perEntity(firstPointOf);
/** Some exporters list one solid in the shapes of many elements. */
const pointOfSolid = (model: Model, id: number): Vector3 | null | undefined =>
  model.source.referenceCount(id) > 1 ? sharedPoint(model, id)?.clone() : firstPointOf(model, id);

const furtherOf = (known: Vector3 | null, point: Vector3 | null | undefined): Vector3 | null =>
  point && point.lengthSq() > (known?.lengthSq() ?? -1) ? point : known;

/** Of the items' first points, the one furthest out. */
function pointIn(model: Model, { items, solids }: Representation): Vector3 | null {
  let furthest: Vector3 | null = null;
  for (const { mapped, matrix } of items)
    furthest = furtherOf(furthest, pointInMap(model, mapped.id)?.clone().applyMatrix4(matrix));
  for (const solid of solids) furthest = furtherOf(furthest, pointOfSolid(model, solid));
  return furthest;
}

const pointInMap = perEntity((model, id): Vector3 | null => pointIn(model, representationIn(model, id)));

const isBody = ({ identifier }: Representation): boolean => identifier === 'Body';
const readablePointIn = (model: Model, body: Representation): Vector3 | null =>
  orNull(() => pointIn(model, body));

export interface Anchor {
  element: Product;
  point: Vector3;
}

/**
 * One point on the geometry of a product, in project coordinates. It is for screening every element of a large file;
 * `extentOf` tells where a shape really is.
 */
export function anchorOf(model: Model, element: Product): Vector3 | null {
  const placement = placementOfProduct(model, element);
  if (!placement || placement.problem) return null;
  const { representations, problem } = shapeOf(model, element);
  const body = representations.find(isBody) ?? representations[0];
  const point = body && !problem ? readablePointIn(model, body) : null;
  if (point) placement.toWorld(point);
  return point && Number.isFinite(point.lengthSq()) ? point : placement.toWorld(new Vector3());
}

const GRAPHS = /^IfcAlignment(Vertical|Cant)$/;

/** An alignment's heights and cant are drawn over its stations, which are no place in the project. */
function isGraph(model: Model, { id, type }: Product): boolean {
  if (!type.startsWith('IfcAlignment')) return false;
  return GRAPHS.test(type) || GRAPHS.test(model.typeOf(containersOf(model).get(id) ?? -1)?.name ?? '');
}

function anchored(model: Model, element: Product): Anchor | null {
  const point = isGraph(model, element) ? null : anchorOf(model, element);
  return point && { element, point };
}

const ofShapes = gathered(
  placedProductsOf,
  (model, element) => element.shapeId !== null && anchored(model, element),
);
const ofAll = gathered(placedProductsOf, anchored);
const hasShapes = (model: Model): boolean => placedProductsOf(model).some(({ shapeId }) => shapeId !== null);

/** Those of the products with geometry; in a file without geometry, the origins of all. */
export const anchorsOf = (model: Model): readonly Anchor[] => (hasShapes(model) ? ofShapes : ofAll)(model);

/** `gathered`, from the anchors. */
export function gatheredFromAnchors<T>(
  find: (model: Model, anchor: Anchor) => T | null,
): (model: Model) => readonly T[] {
  const [withShapes, without] = [gathered(ofShapes, find), gathered(ofAll, find)];
  return (model) => (hasShapes(model) ? withShapes : without)(model);
}

/** Where a model is, in its own unit: the median of the anchors, which a stray element does not drag away. */
export const middleOfModel = perModel((model): Vector3 =>
  medianPointOf(anchorsOf(model).map(({ point }) => point)),
);

export const middleInMetres = (model: Model): Triple =>
  toTriple(middleOfModel(model).clone().multiplyScalar(metresPerUnit(model)));
