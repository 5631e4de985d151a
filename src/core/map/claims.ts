import { Matrix4 } from 'three';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { readDirection, readEntity } from '../ifc/entities/read.ts';
import { perModel } from '../ifc/incremental.ts';
import type { Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { axisPlacementOf, matrixIn } from '../placement/transforms.ts';
import { attempt, IfcProblem, orNull } from '../ifc/problem.ts';
import { conversionFromPropertySets, propertiesOf, unitIdIn } from './property-sets.ts';
import { chosenPosition, readSite, type SiteClaim } from './site.ts';

export interface StatedOperation {
  /** The IfcCoordinateOperation or, in IFC2X3, the property set that stands in for it. */
  id: number;
  contextId: number | null;
  crsId: number | null;
  entity: CoordinateOperation;
}

/** All that a file says about where it is. */
export interface Claims {
  contextId: number | null;
  wcs: { id: number; matrix: Matrix4 } | null;
  trueNorth: { id: number; direction: number[] } | null;
  /** The one in force: that of the model's 3D context. */
  operation: StatedOperation | null;
  operations: StatedOperation[];
  site: SiteClaim | null;
  problems: IfcProblem[];
}

/** IFC4X3's release candidates give IfcMapConversion a ScaleY and a ScaleZ, each Scale if omitted. */
export const draftScalesOf = ({ values, model, id }: Instance): (number | null)[] =>
  values.length === 10 && model.typeOf(id)?.name === 'IfcMapConversion'
    ? values.slice(8).map((value) => (typeof value === 'number' ? value : null))
    : [];

function withDraftScales(entity: CoordinateOperation, instance: Instance): CoordinateOperation {
  const scales = draftScalesOf(instance);
  if (entity.type !== 'IfcMapConversion' || scales.every((scale) => scale === null)) return entity;
  const [FactorY, FactorZ] = scales.map((scale) => (scale === null ? 1 : scale / (entity.Scale || 1)));
  return { ...entity, FactorY, FactorZ };
}

function readOperation(model: Model, id: number): StatedOperation {
  const instance = model.get(id);
  const source = orNull(() => instance.get('SourceCRS', 'IfcGeometricRepresentationContext'));
  const contextId = orNull(() => source?.optionalReference('ParentContext')) ?? source?.id ?? null;
  return {
    id,
    contextId,
    crsId: orNull(() => instance.reference('TargetCRS')),
    entity: withDraftScales(readEntity<CoordinateOperation>(model, id), instance),
  };
}

export const contextsOf = (model: Model): Instance[] =>
  [...model.all('IfcGeometricRepresentationContext')].filter(
    (context) => !context.isA('IfcGeometricRepresentationSubContext'),
  );

export const claimsOf = perModel((model): Claims => {
  const problems: IfcProblem[] = [];
  const read = <T>(id: number, work: () => T): T | null => {
    const result = attempt(id, work);
    if (result instanceof IfcProblem) problems.push(result);
    return result instanceof IfcProblem ? null : result;
  };
  const operations = model
    .idsOf('IfcCoordinateOperation')
    .flatMap((id) => read(id, () => readOperation(model, id)) ?? []);
  const rank = (context: Instance): number =>
    (operations.some(({ contextId }) => contextId === context.id) ? 4 : 0) +
    (context.text('ContextType')?.toLowerCase() === 'model' ? 2 : 0) +
    (context.values[2] === 3 ? 1 : 0);
  const [context] = contextsOf(model).sort((a, b) => rank(b) - rank(a));
  const fromSets = operations.length === 0 ? read(0, () => conversionFromPropertySets(model)) : null;
  if (fromSets) operations.push({ ...fromSets, contextId: context?.id ?? null });

  const sites = [...model.all('IfcSite')].map(readSite);
  const claims: Claims = {
    contextId: context?.id ?? null,
    wcs: null,
    trueNorth: null,
    operation: operations.find(({ contextId }) => contextId === context?.id) ?? operations[0] ?? null,
    operations,
    site: sites.find(chosenPosition) ?? sites.find((site) => site.lonLat) ?? sites[0] ?? null,
    problems,
  };
  if (!context) return claims;
  claims.wcs = read(context.id, () => {
    const id = axisPlacementOf(context, 'WorldCoordinateSystem');
    return { id, matrix: matrixIn(model, id) };
  });
  claims.trueNorth = read(context.id, () => {
    const id = context.optionalReference('TrueNorth', 'IfcDirection');
    return id === null ? null : { id, direction: readDirection(model, id) };
  });
  return claims;
});

/** Project coordinates to those that the map conversion starts from, as the model's reading has it. */
export function wcsMatrixOf(model: Model): Matrix4 {
  const matrix = claimsOf(model).wcs?.matrix.clone();
  if (!matrix || model.readings.wcs === 'ignored') return new Matrix4();
  return model.readings.wcs === 'inverted' ? matrix.invert() : matrix;
}

/** The entity that MapUnit refers to; null if there is none. */
export function mapUnitIdOf(model: Model, { crsId }: StatedOperation): number | null {
  if (crsId === null) return null;
  return orNull(() => {
    const crs = model.get(crsId);
    if (crs.isA('IfcPropertySet')) return unitIdIn(propertiesOf(crs).get('MapUnit'));
    return crs.isA('IfcProjectedCRS') ? crs.optionalReference('MapUnit') : null;
  });
}
