import { Reference, Typed, type StepValue } from '../step/values.ts';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { sameValue, type Entity } from '../ifc/entities/description.ts';
import { claimsOf, draftScalesOf, mapUnitIdOf, type StatedOperation } from '../map/claims.ts';
import { propertiesOf } from '../map/property-sets.ts';
import { writeUnit, type Unit } from '../ifc/units.ts';
import { tidy } from '../text/wording.ts';
import type { Editor } from './editor.ts';

function nominalValue(name: string, value: Entity[string], before: StepValue): StepValue {
  if (typeof value === 'number')
    return new Typed(
      before instanceof Typed && typeof before.value === 'number' && before.type !== 'IFCINTEGER'
        ? before.type
        : 'IfcReal',
      value,
    );
  const text = name === 'MapUnit' ? (value as Unit | null)?.name.toUpperCase() : value;
  return typeof text === 'string' ? new Typed('IfcLabel', text) : null;
}

/** Writes the changed values of an IFC2X3 property set. A property is copied if another set has it too. */
function setProperties(editor: Editor, setId: number, current: Entity, next: Entity): void {
  const set = editor.model.get(setId);
  const properties = propertiesOf(set);
  const before = editor.result().get(setId).references('HasProperties');
  let members = before;
  for (const [name, value] of Object.entries(next)) {
    if (
      ['type', 'WellKnownText'].includes(name) ||
      (name === 'TargetCRS' && typeof value !== 'string') ||
      sameValue(current[name], value)
    )
      continue;
    const property = properties.get(name);
    const NominalValue = nominalValue(name, value, property?.value('NominalValue') ?? null);
    const id = property?.isA('IfcPropertySingleValue')
      ? editor.set(
          property.id,
          { NominalValue, ...(name === 'MapUnit' && { Unit: null }) },
          editor.isShared(property.id),
        )
      : editor.add('IfcPropertySingleValue', [name, null, NominalValue, null]).id;
    members = property ? members.map((member) => (member === property.id ? id : member)) : [...members, id];
  }
  if (!sameValue(members, before))
    editor.set(setId, { HasProperties: members.map((id) => new Reference(id)) });
}

/** Of a CRS, or of the property set that stands in for one or, failing that, for the conversion. */
export function setCrsName(editor: Editor, id: number, name: string): void {
  const { model } = editor;
  if (!model.isA(id, 'IfcPropertySet')) editor.set(id, { Name: name });
  else {
    const key = id === claimsOf(model).operation?.id ? 'TargetCRS' : 'Name';
    setProperties(editor, id, { type: 'IfcPropertySet' }, { type: 'IfcPropertySet', [key]: name });
  }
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

/** Changes a coordinate operation, and the identical ones of the other contexts, which must stay identical. */
export function setOperation(editor: Editor, stated: StatedOperation, next: CoordinateOperation): void {
  const { model } = editor;
  const [before, after] = [stated.entity.TargetCRS, next.TargetCRS];
  if (
    before?.type === 'IfcProjectedCRS' &&
    after?.type === 'IfcProjectedCRS' &&
    after.MapUnit &&
    !sameValue(after.MapUnit, before.MapUnit)
  )
    setMapUnit(editor, stated, after.MapUnit);
  if (model.isA(stated.id, 'IfcPropertySet')) {
    setProperties(editor, stated.id, stated.entity, next);
    if (stated.crsId !== null && before && after) setProperties(editor, stated.crsId, before, after);
    else if (after?.Name && after.Name !== before?.Name) setCrsName(editor, stated.id, after.Name);
    return;
  }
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
