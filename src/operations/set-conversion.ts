import { Reference, Typed, type StepValue } from '../step/values.ts';
import type { CoordinateOperation } from '../ifc/entities/coordinate-operations.ts';
import { sameValue, type Entity } from '../ifc/entities/description.ts';
import { claimsOf, type StatedOperation } from '../map/claims.ts';
import { propertiesOf } from '../map/property-sets.ts';
import type { Unit } from '../ifc/units.ts';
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
  const before = set.references('HasProperties');
  let members = before;
  for (const [name, value] of Object.entries(next)) {
    if (['type', 'TargetCRS', 'WellKnownText'].includes(name) || sameValue(current[name], value)) continue;
    const property = properties.get(name.toLowerCase());
    const NominalValue = nominalValue(name, value, property?.value('NominalValue') ?? null);
    const id = property
      ? editor.set(property.id, { NominalValue }, editor.isShared(property.id))
      : editor.add('IfcPropertySingleValue', [name, null, NominalValue, null]).id;
    members = property ? members.map((member) => (member === property.id ? id : member)) : [...members, id];
  }
  if (!sameValue(members, before))
    editor.set(setId, { HasProperties: members.map((id) => new Reference(id)) });
}

/** Changes a coordinate operation, and the identical ones of the other contexts, which must stay identical. */
export function setOperation(editor: Editor, stated: StatedOperation, next: CoordinateOperation): void {
  const { model } = editor;
  if (model.isA(stated.id, 'IfcPropertySet')) {
    setProperties(editor, stated.id, stated.entity, next);
    if (stated.crsId !== null && stated.entity.TargetCRS && next.TargetCRS)
      setProperties(editor, stated.crsId, stated.entity.TargetCRS, next.TargetCRS);
    return;
  }
  const twins = claimsOf(model).operations.filter(
    ({ id, entity }) => id !== stated.id && sameValue(entity, stated.entity),
  );
  editor.update(stated.id, next);
  const [, ...values] = editor.attributes(stated.id);
  for (const { id } of twins) editor.replace(id, next.type, [editor.attributes(id)[0] ?? null, ...values]);
}
