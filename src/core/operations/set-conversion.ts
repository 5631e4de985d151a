import { Reference } from '../step/values.ts';
import {
  asConversion,
  originOf,
  projectedCrs,
  type CoordinateOperation,
} from '../ifc/entities/coordinate-operations.ts';
import { sameValue } from '../ifc/entities/description.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import { claimsOf, draftScalesOf, mapUnitIdOf, type StatedOperation } from '../map/claims.ts';
import type { Geodesy } from '../map/crs/load.ts';
import { frameIn } from '../map/georeference.ts';
import { scaleFitsUnits } from '../map/map-frame.ts';
import { conversionFromPropertySets } from '../map/property-sets.ts';
import { lengthUnitOfSize, metresPerUnit, writeUnit, type Unit } from '../ifc/units.ts';
import { tidy } from '../text/wording.ts';
import { writeConversionSets } from './conversion-sets.ts';
import type { Editor } from './editor.ts';

/** Of a CRS, or of the property set that stands in for one or, failing that, for the conversion. */
export function setCrsName(editor: Editor, id: number, Name: string): void {
  if (!editor.model.isA(id, 'IfcPropertySet')) return void editor.set(id, { Name });
  const { entity } = conversionFromPropertySets(editor.model)!;
  writeConversionSets(editor, {
    ...entity,
    TargetCRS: { ...(entity.TargetCRS ?? projectedCrs(Name)), Name },
  });
}

/** A unit that only the CRS uses is rewritten where it stands, so that no wrong one is left behind. */
export function setMapUnit(editor: Editor, stated: StatedOperation, unit: Unit): void {
  const id = mapUnitIdOf(editor.model, stated);
  if (id === null || editor.isShared(id)) return;
  let count = 0;
  writeUnit(unit, (type, values) => {
    // An SI unit is written alone, and any other after the entities that it refers to.
    const isUnit = ++count === 1 ? type === 'IfcSIUnit' : type === 'IfcConversionBasedUnit';
    if (!isUnit) return editor.add(type, values);
    editor.replace(id, type, values);
    return new Reference(id);
  });
}

/** The metre, the foot and the US survey foot. */
const MAP_UNIT_SIZES = [1, 0.3048, 1200 / 3937];

/**
 * An omitted MapUnit is the CRS's unit to us, and the project's to the standard and to Revit, so new numbers must
 * say which is meant. While Scale contradicts the CRS, the file does not settle that, and it stays omitted.
 */
function withMapUnit(
  model: Model,
  geodesy: Geodesy | null,
  operation: CoordinateOperation,
): CoordinateOperation {
  const crs = operation.TargetCRS;
  if (crs?.type !== 'IfcProjectedCRS' || crs.MapUnit) return operation;
  const { unit, angular, matrix } = frameIn(model, geodesy, operation);
  const scale = operation.type === 'IfcRigidOperation' ? matrix.getMaxScaleOnAxis() : (operation.Scale ?? 1);
  const missOf = ({ size }: Unit): number => Math.abs(metresPerUnit(model) / size - scale);
  const [MapUnit] = unit
    ? [unit]
    : MAP_UNIT_SIZES.map(lengthUnitOfSize).sort((a, b) => missOf(a) - missOf(b));
  return !angular && scaleFitsUnits(scale, metresPerUnit(model) / MapUnit!.size)
    ? { ...operation, TargetCRS: { ...crs, MapUnit: MapUnit! } }
    : operation;
}

const numbersOf = (operation: CoordinateOperation): unknown => [
  originOf(operation),
  asConversion(operation).Scale ?? 1,
];

/** An operation in a file, with the means to know its CRS's unit. */
export interface EditableOperation {
  stated: StatedOperation;
  geodesy: Geodesy | null;
}

/** Changes a coordinate operation, and every copy of it in other contexts and in property sets. */
export function setOperation(
  editor: Editor,
  { stated, geodesy }: EditableOperation,
  wanted: CoordinateOperation,
): void {
  const { model } = editor;
  const next = sameValue(numbersOf(stated.entity), numbersOf(wanted))
    ? wanted
    : withMapUnit(model, geodesy, wanted);
  const [before, after] = [stated.entity.TargetCRS, next.TargetCRS];
  if (
    before?.type === 'IfcProjectedCRS' &&
    after?.type === 'IfcProjectedCRS' &&
    after.MapUnit &&
    !sameValue(after.MapUnit, before.MapUnit)
  )
    setMapUnit(editor, stated, after.MapUnit);
  const inSets = orNull(() => conversionFromPropertySets(model));
  if (
    inSets &&
    next.type === 'IfcMapConversion' &&
    sameValue(originOf(inSets.entity), originOf(stated.entity))
  )
    writeConversionSets(editor, next);
  if (model.isA(stated.id, 'IfcPropertySet')) return;
  const twins = claimsOf(model).operations.filter(
    ({ id, entity }) => id !== stated.id && sameValue(entity, stated.entity),
  );
  editor.update(stated.id, next);
  if (next.type === 'IfcMapConversion')
    draftScalesOf(model.get(stated.id)).forEach((scale, at) => {
      const meant = tidy((next.Scale ?? 1) * ([next.FactorY, next.FactorZ][at] ?? 1));
      if (scale !== null && scale !== meant) editor.setAt(stated.id, new Map([[8 + at, meant]]));
    });
  const [, ...values] = editor.attributes(stated.id);
  for (const { id } of twins) editor.replace(id, next.type, [editor.attributes(id)[0] ?? null, ...values]);
}
