import { Matrix4, Vector3 } from 'three';
import { medianPointOf } from '../geometry/median.ts';
import { toTriple, toVector3, type Triple } from '../geometry/vectors.ts';
import { gathered, perEntity, perModel } from '../ifc/incremental.ts';
import { firstReference } from '../step/references.ts';
import { decodeText } from '../step/strings.ts';
import { readPoint } from '../ifc/entities/read.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { placedProductsOf, skimmerOf, type Product } from '../ifc/products.ts';
import type { EntityType } from '../ifc/schema.ts';
import { containersOf } from '../ifc/spatial.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { representationIn, shapeOf, type Representation } from './mapping.ts';
import { placementOfProduct } from './resolve.ts';
import { operatorOf } from './solids.ts';
import { matrixIn, readPlain } from './transforms.ts';

const MAX_STEPS = 64;
/** Coordinates smaller than this are a site's own business, not a map's. */
export const MAP_SIZED_METRES = 10_000;
/** The same in the project's unit. */
export const mapSizeIn = perModel((model) => MAP_SIZED_METRES / metresPerUnit(model));

const frame = new Matrix4();

/** Its directrix or else its profile, and its Position. */
function partsOfSweep(model: Model, id: number, type: EntityType): [lead: number, position: number | null] {
  const skimmer = skimmerOf(model);
  if (!type.indexOf.has('Directrix') && skimmer.read(id, 2)) {
    const [profile, position] = [skimmer.reference(0), skimmer.reference(1)];
    if (profile !== null && model.has(profile) && (position === null || model.has(position)))
      return [profile, position];
  }
  const solid = model.get(id);
  return [
    solid.optionalReference('Directrix') ?? solid.reference('SweptArea'),
    solid.optionalReference('Position'),
  ];
}

/** The first point that an item leads to, without parsing the thousands that may follow it. */
function firstPoint(model: Model, start: number, depth = 0): Vector3 | null {
  let id: number | null = start;
  for (let step = depth; id !== null && step < MAX_STEPS; step++) {
    const type = model.typeOf(id);
    if (!type) return null;
    if (type.name === 'IfcCartesianPoint') return toVector3(readPoint(model, id));
    if (type.lineage.has('IfcCartesianPointList')) {
      const first = /\(([^()]*)\)/
        .exec(decodeText(model.source.statement(id).subarray(0, 400)))?.[1]
        ?.split(',')
        .map(Number);
      return first?.every(Number.isFinite) ? toVector3(first) : null;
    }
    if (type.lineage.has('IfcSweptAreaSolid')) {
      const [lead, position] = partsOfSweep(model, id, type);
      const point = firstPoint(model, lead, step + 1) ?? new Vector3();
      if (position === null) return point;
      return point.applyMatrix4(readPlain(model, position, frame) ? frame : matrixIn(model, position));
    }
    if (type.lineage.has('IfcDerivedProfileDef')) {
      const profile = model.get(id);
      const point = firstPoint(model, profile.reference('ParentProfile'), step + 1) ?? new Vector3();
      return point.applyMatrix4(operatorOf(profile));
    }
    id = firstReference(model.source.statement(id));
  }
  return null;
}

const sharedPoint = perEntity((model, id) => firstPoint(model, id));
/** Some exporters list one solid in the shapes of many elements. */
const pointOfSolid = (model: Model, id: number): Vector3 | null | undefined =>
  model.source.referenceCount(id) > 1 ? sharedPoint(model, id)?.clone() : firstPoint(model, id);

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
