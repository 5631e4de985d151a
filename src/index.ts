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

/** A transformation operator or an axis placement. Throws a TypeError that names a malformed attribute. */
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

/** IfcMapConversion, IfcMapConversionScaled or IfcRigidOperation. */
export function evaluateMapConversion(
  attributes: Attributes<CoordinateOperation>,
): MapTransform & { rules: Verdict[] } {
  const entity = validEntity<CoordinateOperation>(attributes, OPERATION_TYPES);
  return { ...convert(asConversion(entity)), rules: verdictsWithin(entity) };
}

/** IfcOffsetCurve2D or 3D. Throws an error that names the attribute if the curve cannot be evaluated. */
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

/** What `ifc-lab explain --json` prints. Rejects with UnreadableFileError. */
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

/** The findings that `ifc-lab check --json` prints, with `name` as their file. Rejects with UnreadableFileError. */
export async function check(bytes: Uint8Array, name = ''): Promise<ReportedFinding[]> {
  const context = await contextOf(openIfc(bytes));
  return runChecks(context).map((finding) => reported(context.model, name, finding));
}
