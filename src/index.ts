// The library. Every name here is a promise to keep, so there are few.
import { contextOf, reported, runChecks, type ReportedFinding } from './core/checks/check.ts';
import { DEFAULT_CURVE_OPTIONS, type CurveOptions } from './core/geometry/curves/build.ts';
import type { OffsetCurve } from './core/geometry/curves/entities.ts';
import { evaluateOffset } from './core/geometry/curves/evaluate-offset.ts';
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
import { openIfc, saveIfc, type IfcFile } from './core/ifc/open.ts';
import { mappingGraphOf } from './core/placement/mapping.ts';
import { findProduct, placedProductsOf } from './core/ifc/products.ts';
import { metresPerUnit } from './core/ifc/units.ts';
import { ruleNamed } from './core/checks/catalogue.ts';
import { fixAll, type FixReport } from './core/checks/fix-all.ts';
import { loadGeodesy } from './core/map/crs/load.ts';
import { georeferencing, type Georeferenced } from './core/operations/georeference/georeference.ts';
import {
  mapPositionFor,
  type Position,
  type MapPositionRequest,
} from './core/operations/georeference/request.ts';
import { middleInMetres } from './core/placement/anchors.ts';
import { crsNamed, mapUnitOf, mapPositionOf } from './core/operations/georeference/map-position.ts';
import type { Move } from './core/operations/move/motion.ts';
import { moving, type Moved } from './core/operations/move/move.ts';
import { perform, Refusal, type Operation } from './core/operations/operation.ts';
import {
  geodesyForRebase,
  rebasing,
  type RebaseOptions,
  type Rebased,
} from './core/operations/rebase/rebase.ts';
import { reportedFit, type ReportedFit, type SurveyPoint } from './core/operations/survey/fit.ts';
import type { Vector3 } from 'three';

export { UnreadableFileError } from './core/step/errors.ts';
export { Refusal };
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

/** The changed file, packed as it came, beside what the command's `--json` prints. */
export type Edited<Report> = Report & { bytes: Uint8Array };

function edited<Report>(file: IfcFile, operation: Operation<Report>): Edited<Report> {
  const { patches, report } = perform(file.model, operation);
  return { ...report, bytes: saveIfc(file, patches) };
}

/** As `ifc-lab fix`. Like the three below, it rejects with UnreadableFileError or Refusal. */
export async function fix(
  bytes: Uint8Array,
  { rules }: { rules?: readonly string[] } = {},
): Promise<Edited<FixReport>> {
  const unknown = rules?.find((name) => !ruleNamed(name));
  if (unknown !== undefined) throw new Refusal(`There is no rule named ${unknown}.`);
  const file = openIfc(bytes);
  const { patches, report } = await fixAll(file, {
    only: rules && new Set(rules.map((name) => ruleNamed(name)!)),
  });
  return { ...report, bytes: saveIfc(file, patches) };
}

/** As `ifc-lab move`. `part` is the GlobalId or id of a site, building, storey or other product. */
export async function move(
  bytes: Uint8Array,
  { part, ...how }: Move & { part?: string | number },
): Promise<Edited<Moved>> {
  const file = openIfc(bytes);
  const product = part === undefined ? undefined : findProduct(file.model, String(part));
  if (part !== undefined && !product) throw new Refusal(`The file has no element ${part}.`);
  return Promise.resolve(edited(file, moving(how, product)));
}

/** `points` may also be a survey table, as bytes or text. */
export type GeoreferenceOptions =
  | { like: Uint8Array }
  | (Pick<MapPositionRequest, 'crs' | 'scaleFactor'> &
      (Position | { points: readonly SurveyPoint[] | Uint8Array | string; fitScale?: boolean }));

/** As `ifc-lab georeference`. */
export async function georeference(
  bytes: Uint8Array,
  options: GeoreferenceOptions,
): Promise<Edited<Georeferenced & Partial<ReportedFit>>> {
  const [file, geodesy] = [openIfc(bytes), await loadGeodesy()];
  if ('like' in options)
    return edited(file, georeferencing(file, geodesy, mapPositionOf(openIfc(options.like).model, geodesy)));
  let request = options as MapPositionRequest;
  if ('points' in options && (typeof options.points === 'string' || options.points instanceof Uint8Array)) {
    const { readSurveyTable } = await import('./core/exchange/table/table.ts');
    request = {
      ...options,
      points: readSurveyTable(options.points, mapUnitOf(crsNamed(geodesy, options.crs))),
    };
  }
  const { mapPosition, fit } = mapPositionFor(middleInMetres(file.model), geodesy, request);
  return { ...edited(file, georeferencing(file, geodesy, mapPosition)), ...(fit && reportedFit(fit)) };
}

/** As `ifc-lab rebase`. */
export async function rebase(bytes: Uint8Array, options: RebaseOptions = {}): Promise<Edited<Rebased>> {
  const file = openIfc(bytes);
  return edited(file, rebasing(file, await geodesyForRebase(file.model, options), options));
}
