// IFC2X3 has no entity for a map conversion, so two property sets stand in for it. Programs look for them in different
// places: IfcOpenShell for “ePSet_” on the project, and IfcGref for “ePset_” on the site.
import type { MapConversion } from '../ifc/entities/coordinate-operations.ts';
import { sameValue, type Entity } from '../ifc/entities/description.ts';
import { unwrapped, type Instance } from '../ifc/instance.ts';
import type { Model } from '../ifc/model.ts';
import { orNull } from '../ifc/problem.ts';
import type { Unit } from '../ifc/units.ts';
import { globalIdMaker } from '../ifc/writing/global-id.ts';
import { conversionFromPropertySets, propertiesOf, setsNamed, type SetName } from '../map/property-sets.ts';
import { forEachReference } from '../step/references.ts';
import { Reference, Typed, type StepValue } from '../step/values.ts';
import type { Editor } from './editor.ts';
import { Refusal } from './operation.ts';
import { ownerHistoryFor } from './owner-history.ts';

/** The properties of each set, with the types that buildingSMART's guide to georeferencing gives them. */
const TYPES: Record<SetName, Record<string, string>> = {
  ePSet_MapConversion: {
    TargetCRS: 'IfcLabel',
    Eastings: 'IfcLengthMeasure',
    Northings: 'IfcLengthMeasure',
    OrthogonalHeight: 'IfcLengthMeasure',
    XAxisAbscissa: 'IfcReal',
    XAxisOrdinate: 'IfcReal',
    Scale: 'IfcReal',
  },
  ePSet_ProjectedCRS: {
    Name: 'IfcLabel',
    Description: 'IfcText',
    GeodeticDatum: 'IfcIdentifier',
    VerticalDatum: 'IfcIdentifier',
    MapProjection: 'IfcIdentifier',
    MapZone: 'IfcIdentifier',
    MapUnit: 'IfcIdentifier',
  },
};

export const NOT_READ_BY_REVIT =
  'IFC2X3 has no map conversion, so two property sets hold it. IfcOpenShell reads them, but Revit does not. For Revit, “bake” puts the offset and turn into the placements.';

type Values = Record<string, string | number | null | undefined>;

function valuesOf(entity: Entity | null): Values {
  const unit = entity?.MapUnit as Unit | null | undefined;
  return { ...entity, TargetCRS: null, MapUnit: unit?.name.toUpperCase() } as Values;
}

const membersOf = (set: Instance): number[] => orNull(() => set.references('HasProperties')) ?? [];
const referencesTo = (ids: readonly number[]): Reference[] => ids.map((id) => new Reference(id));
const nominalValueOf = (property?: Instance): StepValue =>
  orNull(() => property?.value('NominalValue')) ?? null;

function saysTheSame(first: Instance, second: Instance): boolean {
  const others = orNull(() => propertiesOf(second));
  return [...propertiesOf(first)].every(([name, property]) =>
    sameValue(unwrapped(nominalValueOf(property)), unwrapped(nominalValueOf(others?.get(name)))),
  );
}

/** The objects that a set is related to. */
function holdersOf(model: Model, setId: number): number[] {
  const leadsToSet = (id: number): boolean => {
    let last = 0;
    forEachReference(model.source.statement(id), (each) => void (last = each));
    return last === setId;
  };
  return model
    .idsOf('IfcRelDefinesByProperties')
    .filter(leadsToSet)
    .flatMap((id) => orNull(() => model.get(id).references('RelatedObjects')) ?? []);
}

/** Makes sure that the project has a set of exactly this name. `sets` are those that hold these `members`. */
function giveToProject(
  editor: Editor,
  name: SetName,
  sets: readonly Instance[],
  members: readonly number[],
): void {
  const { model } = editor;
  const [project] = model.all('IfcProject');
  if (!project) {
    if (sets.length > 0) return;
    throw new Refusal('The file has no IfcProject, which the georeferencing must belong to.');
  }
  const isIfcGrefs = (set: Instance): boolean =>
    set.text('Name') === name.replace('PSet', 'Pset') &&
    holdersOf(model, set.id).some((id) => model.isA(id, 'IfcSite'));
  const ours = sets.filter((set) => !isIfcGrefs(set));
  const held = ours.find(({ id }) => holdersOf(model, id).includes(project.id));
  const kept = held ?? ours[0];
  if (kept && kept.text('Name') !== name) editor.set(kept.id, { Name: name });
  if (held) return;

  const history = ownerHistoryFor(editor);
  const globalId = globalIdMaker(`${project.text('GlobalId')} ${name} ${model.source.maxId}`);
  const set = kept
    ? new Reference(kept.id)
    : editor.add('IfcPropertySet', [globalId(), history, name, null, referencesTo(members)]);
  editor.add('IfcRelDefinesByProperties', [globalId(), history, null, null, referencesTo([project.id]), set]);
}

/** Writes what differs between `current` and `next` into the first of `sets`, and gives the others its properties. */
function writeSet(
  editor: Editor,
  name: SetName,
  sets: readonly Instance[],
  current: Values,
  next: Values,
): void {
  const known = (set?: Instance): Map<string, Instance> =>
    (set && orNull(() => propertiesOf(set))) ?? new Map();
  const properties = known(sets[0]);
  const members = new Map([...properties].map(([key, { id }]) => [key, id]));
  for (const [key, type] of Object.entries(TYPES[name])) {
    const [property, value = null] = [properties.get(key), next[key]];
    const before = nominalValueOf(property);
    // A number in a text is read here, but is of no use to other programs.
    const isOfKind = before instanceof Typed && typeof before.value === typeof value;
    const keepsType = isOfKind && before.type !== 'IFCINTEGER';
    const isKept =
      (current[key] ?? null) === value && (value === null || isOfKind || (property && key === 'MapUnit'));
    if (isKept && (!property || property.text('Name') === key)) continue;
    const NominalValue = value === null ? null : new Typed(keepsType ? before.type : type, value);
    if (property?.isA('IfcPropertySingleValue')) {
      const uses = sets.filter((set) => membersOf(set).includes(property.id)).length;
      const changes = isKept ? {} : { NominalValue, ...(key === 'MapUnit' && { Unit: null }) };
      const isOthersToo = editor.model.source.exactReferenceCount(property.id) > uses;
      members.set(key, editor.set(property.id, { Name: key, ...changes }, isOthersToo));
    } else if (NominalValue)
      members.set(key, editor.add('IfcPropertySingleValue', [key, null, NominalValue, null]).id);
    else members.delete(key);
  }
  if (members.size === 0) return;

  for (const set of sets) {
    const keys = new Map([...known(set)].map(([key, { id }]) => [id, key]));
    const replaced = membersOf(set).flatMap((id) => (keys.has(id) ? (members.get(keys.get(id)!) ?? []) : id));
    const all = [...new Set([...replaced, ...members.values()])];
    if (!sameValue(all, membersOf(set))) editor.set(set.id, { HasProperties: referencesTo(all) });
  }
  giveToProject(editor, name, sets, [...members.values()]);
}

/**
 * Writes both sets, where other programs find them. A copy elsewhere in the file changes too if it said the same,
 * and with `replacesAll` whatever it said.
 */
export function writeConversionSets(editor: Editor, next: MapConversion, replacesAll = false): void {
  const { model } = editor;
  const stated = orNull(() => conversionFromPropertySets(model));
  const setsFor = (name: SetName, id: number | null = null): Instance[] => {
    const main = id === null ? null : model.get(id);
    const copies = setsNamed(model, name).filter(
      (set) => set.id !== id && (replacesAll || (main && saysTheSame(main, set))),
    );
    return main ? [main, ...copies] : copies;
  };
  // What could not be read is all written anew.
  const unread = (name: SetName): Values =>
    Object.fromEntries(Object.keys(TYPES[name]).map((key) => [key, NaN]));
  const [was, now] = [stated?.entity.TargetCRS ?? null, next.TargetCRS];

  const conversions = setsFor('ePSet_MapConversion', stated?.id);
  const namesCrs = conversions[0] && orNull(() => propertiesOf(conversions[0]!).has('TargetCRS'));
  writeSet(
    editor,
    'ePSet_MapConversion',
    conversions,
    stated
      ? { ...valuesOf(stated.entity), TargetCRS: namesCrs ? was?.Name : null }
      : unread('ePSet_MapConversion'),
    { ...valuesOf(next), TargetCRS: namesCrs ? now?.Name : null },
  );
  if (!now) return;
  const current = stated?.crsId ? valuesOf(was) : unread('ePSet_ProjectedCRS');
  writeSet(
    editor,
    'ePSet_ProjectedCRS',
    setsFor('ePSet_ProjectedCRS', stated?.crsId),
    current,
    valuesOf(now),
  );
}
