// The library. Every name here is a promise to keep, so there are few.
import { contextOf, reported, runChecks, type ReportedFinding } from './core/checks/check.ts';
import { DEFAULT_CURVE_OPTIONS, type CurveOptions } from './core/geometry/curves/build.ts';
import type { OffsetCurve } from './core/geometry/curves/entities.ts';
import { evaluateOffset } from './core/geometry/curves/evaluate-offset.ts';
import { entitiesFor } from './core/geometry/from-matrix.ts';
import { evaluateMapConversion as convert, type MapTransform } from './core/geometry/map-conversion.ts';
import {
  evaluateTransform as transform,
  type Transform,
  type TransformEntity,
} from './core/geometry/transform.ts';
import {
  asConversion,
  OPERATION_TYPES,
  type CoordinateOperation,
} from './core/ifc/entities/coordinate-operations.ts';
import { TRANSFORM_TYPES } from './core/ifc/entities/transforms.ts';
import { validEntity } from './core/ifc/entities/validate.ts';
import { verdictsWithin, type Verdict } from './core/ifc/entities/where-rules.ts';
import { explainProduct, preambleOf, type ExplainedProduct } from './core/explain/explain.ts';
import { openIfc } from './core/ifc/open.ts';
import { mappingGraphOf } from './core/placement/mapping.ts';
import { placedProductsOf } from './core/ifc/products.ts';
import { metresPerUnit } from './core/ifc/units.ts';
import type { SurveyPoint } from './core/operations/survey/fit.ts';
import { Matrix4, type Vector3 } from 'three';

export { UnreadableFileError } from './core/step/errors.ts';
export { Refusal } from './core/operations/operation.ts';
export { apply, fix, georeference, move, normalize, rebase } from './library/changes.ts';
export { compare, federate } from './library/compare.ts';
export { extract } from './library/extract.ts';
export type { Change, Edited, GeoreferenceOptions } from './library/changes.ts';
export type { ExplainedProduct, ReportedFinding as Finding, SurveyPoint };

/** An entity by its IFC attribute names. An attribute that may be omitted (`$`) may be null or left out. */
export type Attributes<T> = T extends readonly (infer Item)[]
  ? readonly Attributes<Item>[]
  : T extends object
    ? { [K in keyof T as null extends T[K] ? never : K]: Attributes<T[K]> } & {
        [K in keyof T as null extends T[K] ? K : never]?: Attributes<T[K]>;
      }
    : T;

export interface OffsetCurveResult {
  /** The raw offset, with its loops. A closed curve repeats its first point. */
  points: Vector3[];
  selfIntersects: boolean;
  crossings: Vector3[];
  cusps: Vector3[];
  corners: Vector3[];
  rules: Verdict[];
}

/**
 * The matrix of a transformation operator or an axis placement, exactly as the schema derives it, with the working.
 *
 * An entity that breaks a WHERE rule is still evaluated, and `rules` says so. Where the schema has no answer,
 * `indeterminate` says why. Throws a TypeError that names a malformed attribute.
 *
 * @example
 * const { matrix, mirrored } = evaluateTransform({
 *   type: 'IfcCartesianTransformationOperator3D',
 *   Axis1: [-1, 0, 0],
 *   LocalOrigin: [2, 0, 0],
 * });
 */
export function evaluateTransform(attributes: Attributes<TransformEntity>): Transform & { rules: Verdict[] } {
  const entity = validEntity<TransformEntity>(attributes, TRANSFORM_TYPES);
  return { ...transform(entity), rules: verdictsWithin(entity) };
}

/**
 * The plainest entities that make a matrix, innermost first, as `evaluateTransform` takes them. That is one
 * placement or operator, or two operators for a shear. Z is up. Numbers that look rounded for printing are snapped
 * to exact axes. Throws a RangeError for a singular or projective matrix.
 *
 * @example
 * const [operator] = fromMatrix(new Matrix4().makeScale(-1, 1, 1)); // Axis1 is [-1, 0, 0].
 */
export function fromMatrix(matrix: Matrix4 | ArrayLike<number>): TransformEntity[] {
  const given: ArrayLike<unknown> = (Object(matrix) as Partial<Matrix4>).elements ?? Object(matrix);
  const elements = Array.from(given);
  if (elements.length !== 16 || !elements.every((value) => typeof value === 'number'))
    throw new TypeError('The matrix must be a Matrix4, or its 16 elements.');
  return entitiesFor(new Matrix4().fromArray(elements)).entities;
}

/**
 * The matrix from project to map coordinates of an IfcMapConversion, IfcMapConversionScaled or IfcRigidOperation.
 *
 * It knows nothing of the file around it, so it leaves out the WorldCoordinateSystem, and cannot tell whether Scale
 * suits the units. `explain` and `check` do both. Throws a TypeError that names a malformed attribute.
 *
 * @example
 * const { matrix } = evaluateMapConversion({
 *   type: 'IfcMapConversion',
 *   Eastings: 420000,
 *   Northings: 5600000,
 *   OrthogonalHeight: 100,
 * });
 */
export function evaluateMapConversion(
  attributes: Attributes<CoordinateOperation>,
): MapTransform & { rules: Verdict[] } {
  const entity = validEntity<CoordinateOperation>(attributes, OPERATION_TYPES);
  return { ...convert(asConversion(entity)), rules: verdictsWithin(entity) };
}

/**
 * An IfcOffsetCurve2D or 3D as a polyline within `tolerance` of it, with its cusps and crossings.
 *
 * Loops are kept. The standard defines no offset at a corner, so `join` chooses one. Throws an error that names the
 * attribute if the curve cannot be evaluated.
 *
 * @example
 * const { points } = evaluateOffsetCurve({
 *   type: 'IfcOffsetCurve2D',
 *   BasisCurve: { type: 'IfcPolyline', Points: [[0, 0], [4, 0]] },
 *   Distance: 1,
 *   SelfIntersect: false,
 * });
 */
export function evaluateOffsetCurve(
  attributes: Attributes<OffsetCurve>,
  { tolerance, ...options }: Partial<CurveOptions> & { tolerance?: number } = {},
): OffsetCurveResult {
  const entity = validEntity<OffsetCurve>(attributes, ['IfcOffsetCurve2D', 'IfcOffsetCurve3D']);
  const { points, selfIntersects, crossings, offset } = evaluateOffset(entity, tolerance, {
    ...DEFAULT_CURVE_OPTIONS,
    ...options,
  });
  return {
    points,
    selfIntersects,
    crossings,
    cusps: offset.cusps,
    corners: offset.corners,
    rules: verdictsWithin(entity),
  };
}

/**
 * Where every placed product of a file is, and the chain that puts it there, as `ifc-lab explain --json` prints it.
 *
 * A product with a broken chain has a null `placement` and a `problem`. Rejects with UnreadableFileError, or with a
 * RangeError if mapped items expand to too many instances.
 *
 * @example
 * const { products } = await explain(bytes);
 * const mirrored = products.filter(({ mappedItems }) => mappedItems.some((item) => item.mirrored));
 */
export async function explain(
  bytes: Uint8Array,
): Promise<
  ReturnType<typeof preambleOf> & { schema: string; metresPerUnit: number; products: ExplainedProduct[] }
> {
  const { file, model, georeference: onMap } = await contextOf(openIfc(bytes));
  const { overflow } = mappingGraphOf(model);
  if (overflow) throw new RangeError(overflow.message);
  return {
    schema: model.schema.name,
    metresPerUnit: metresPerUnit(model),
    ...preambleOf(file, onMap),
    products: placedProductsOf(model).map((element) => explainProduct(model, element, onMap)),
  };
}

/**
 * What is wrong with a file's placements and shapes, as `ifc-lab check --json` prints it, with `name` as the file.
 *
 * It runs every rule on the calling thread, which can take seconds on a large model. No findings is no proof that a
 * model is in the right place: `federate` holds it against others. Rejects with UnreadableFileError.
 *
 * @example
 * const errors = (await check(bytes, 'model.ifc')).filter(({ severity }) => severity === 'error');
 */
export async function check(bytes: Uint8Array, name = ''): Promise<ReportedFinding[]> {
  const context = await contextOf(openIfc(bytes));
  return runChecks(context).map((finding) => reported(context.model, name, finding));
}
