// What a validator would say of a file that we wrote. It shares no code with what writes one.
import type { Instance } from '../core/ifc/instance.ts';
import type { Model } from '../core/ifc/model.ts';
import { parseAttributes, type Extent } from '../core/step/parse.ts';
import { forEachReference } from '../core/step/references.ts';
import { Enumeration, Reference } from '../core/step/values.ts';

const idsIn = ({ source }: Model) => source.typeNames().flatMap((type) => source.idsOfType(type));

function referencesOf({ source }: Model, id: number) {
  const ids: number[] = [];
  forEachReference(source.statement(id), (each) => void ids.push(each));
  return ids;
}

/** These belong to the first entity that they refer to, which need not refer to them. */
const DESCRIBING = ['IfcWellKnownText', 'IfcStyledItem', 'IfcIndexedColourMap', 'IfcCoordinateOperation'];

/** The entities that nothing with a GlobalId leads to, as in buildingSMART's rule IFC106. */
export function orphansOf(model: Model) {
  const describing = new Map<number | undefined, number[]>();
  for (const id of DESCRIBING.flatMap((type) => model.idsOf(type))) {
    const [owner] = referencesOf(model, id);
    describing.set(owner, [...(describing.get(owner) ?? []), id]);
  }
  const used = new Set(
    ['IfcRoot', 'IfcRepresentationContext', 'IfcShapeAspect'].flatMap((type) => model.idsOf(type)),
  );
  for (const id of used)
    if (model.has(id))
      for (const next of [...referencesOf(model, id), ...(describing.get(id) ?? [])]) used.add(next);
  return idsIn(model).filter((id) => !used.has(id));
}

/** Such as “IfcDirection #12”. What an earlier orphan refers to cannot be removed, so it does not count. */
export function newOrphans(before: Model, after: Model) {
  const excused = new Set(orphansOf(before));
  for (const id of excused) {
    if (!after.has(id)) continue;
    const holds = !after.isA(id, 'IfcPresentationLayerAssignment');
    if (holds) for (const next of referencesOf(after, id)) excused.add(next);
  }
  return orphansOf(after)
    .filter((id) => !excused.has(id))
    .map((id) => after.label(id));
}

const NAMED = ['IfcProject', 'IfcBuildingElementProxy', 'IfcProxy', 'IfcTypeObject', 'IfcPropertySet'];

const isUserDefined = (value: unknown) => value instanceof Enumeration && value.name === 'USERDEFINED';

/** By object, the type of what the relations of a kind give it. */
function relatedBy(model: Model, type: string, objects: string, other: string) {
  const related = new Map<number, string | undefined>();
  for (const relation of model.all(type)) {
    const [target] = [relation.value(other)].flat();
    for (const object of [relation.value(objects)].flat())
      if (object instanceof Reference && target instanceof Reference)
        related.set(object.id, model.typeOf(target.id)?.name);
  }
  return related;
}

function* faultsOfAttributes(instance: Instance) {
  const { type, values, model } = instance;
  const valueOf = (name: string) => values[type.indexOf.get(name) ?? -1];
  if (values.length !== type.attributes.length) yield 'has the wrong number of attributes';
  const [statement, extents] = [model.source.statement(instance.id), [] as Extent[]];
  parseAttributes(statement, 0, extents);
  const isOmitted = (index: number) =>
    String.fromCharCode(statement[extents[index]?.start ?? -1] ?? 0) === '$';
  for (const [index, name] of type.attributes.entries())
    if (isOmitted(index) && !type.optional.has(name)) yield `has no ${name}`;
  if (NAMED.some((name) => instance.isA(name)) && valueOf('Name') === null) yield 'has no Name';
  if (
    instance.isA('IfcDerivedUnit') &&
    isUserDefined(valueOf('UnitType')) &&
    valueOf('UserDefinedType') === null
  )
    yield 'breaks WR2';
  if (instance.isA('IfcObject') && isUserDefined(valueOf('PredefinedType')) && valueOf('ObjectType') === null)
    yield 'is USERDEFINED with no ObjectType';
  if (
    instance.isA('IfcPerson') &&
    values.slice(model.schema.name === 'IFC2X3' ? 1 : 0, 3).every((value) => value === null)
  )
    yield 'has no name';
  if (referencesOf(model, instance.id).some((id) => !model.has(id))) yield 'refers to a missing entity';
}

export interface SchemaFault {
  id: number;
  /** Such as “IfcWallStandardCase has no material usage”. */
  fault: string;
}

export function schemaFaultsOf(model: Model) {
  const materials = relatedBy(model, 'IfcRelAssociatesMaterial', 'RelatedObjects', 'RelatingMaterial');
  const ports = relatedBy(model, 'IfcRelConnectsPortToElement', 'RelatingPort', 'RelatedElement');
  const globalIds = new Set<unknown>();
  const faults: SchemaFault[] = [];
  for (const id of idsIn(model)) {
    let instance;
    try {
      instance = model.get(id);
    } catch {
      faults.push({ id, fault: `${model.source.typeOf(id)} cannot be read` });
      continue;
    }
    const { name } = instance.type;
    const found = [...faultsOfAttributes(instance)];
    if (
      /^Ifc(Wall|Slab|Plate|Beam|Column|Member)StandardCase$/.test(name) &&
      !materials.get(id)?.endsWith('Usage')
    )
      found.push('has no material usage');
    if (model.schema.name === 'IFC2X3' && instance.isA('IfcPort') && !ports.has(id))
      found.push('has no ContainedIn');
    if (instance.isA('IfcRoot') && globalIds.size === globalIds.add(instance.values[0]).size)
      found.push('repeats a GlobalId');
    faults.push(...found.map((fault) => ({ id, fault: `${name} ${fault}` })));
  }
  return faults;
}

/** The faults of `after` that `before` lacks. An extract has other ids, so there only the kind of fault counts. */
export function newSchemaFaults(before: Model, after: Model, isRenumbered = false) {
  const keyOf = ({ id, fault }: SchemaFault) => (isRenumbered ? fault : `#${id} ${fault}`);
  const known = new Set(schemaFaultsOf(before).map(keyOf));
  return [...new Set(schemaFaultsOf(after).map(keyOf))].filter((key) => !known.has(key));
}
