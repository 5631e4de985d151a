import { listOf } from '../../../core/text/wording.ts';
import { writtenAttributes } from '../../../core/ifc/entities/write.ts';
import { describe } from '../../../core/ifc/entities/registry.ts';
import { schemaNamed, type EntityType, type SchemaName } from '../../../core/ifc/schema.ts';
import { NOTES, type Notes } from './notes.ts';

export interface AttributeRow {
  kind: 'explicit' | 'derived' | 'inverse';
  /** In the STEP line. */
  position: number | null;
  name: string;
  type: string;
  about: string;
  formula?: string;
}

/** What the standard says of an entity, in IFC4X3. */
export interface StandardPage {
  definition: string;
  /** Where the entity comes from. */
  origin: string;
  points: string[];
  /** From the root down to the entity, each with the attributes that it adds. */
  lineage: { name: string; attributes: AttributeRow[] }[];
  rules: { declaredBy: string; name: string; requires: string; formula: string; about: string }[];
  changes: string[];
  lessons: NonNullable<Notes['lessons']>;
}

const typeIn = (schema: SchemaName, name: string): EntityType | undefined =>
  schemaNamed(schema).type(name.toUpperCase());

function attributesAddedBy(name: string, entity: string): AttributeRow[] {
  const own = typeIn('IFC4X3', name)!;
  const inherited = typeIn('IFC4X3', [...own.lineage][1] ?? '')?.attributes.length ?? 0;
  const { attributes = {}, derived = [], inverse = {} } = NOTES[name] ?? {};
  const explicit = writtenAttributes(entity)
    .map((attribute, index): AttributeRow => {
      const [type, about] = attributes[attribute.name] ?? ['', attribute.about];
      const reworded = [...typeIn('IFC4X3', entity)!.lineage]
        .map((each) => NOTES[each]?.inherited?.[attribute.name])
        .find(Boolean);
      const optional = attribute.optional ? 'OPTIONAL ' : '';
      return {
        kind: 'explicit',
        position: index + 1,
        name: attribute.name,
        type: optional + type,
        about: reworded ?? about,
      };
    })
    .slice(inherited, own.attributes.length);
  return [
    ...explicit,
    ...derived.map((each): AttributeRow => ({ kind: 'derived', position: null, ...each })),
    ...Object.entries(inverse).map(([key, [type, about]]): AttributeRow => ({
      kind: 'inverse',
      position: null,
      name: key,
      type,
      about,
    })),
  ];
}

/** Those that the schemas' tables and the rules' former names show. */
function changesOf(name: string, lineage: readonly string[]): string[] {
  const { rules } = describe(name);
  const old = typeIn('IFC2X3', name);
  const added = rules.filter(({ alias }) => !alias).map((rule) => rule.name);
  const newRules = added.length > 0 ? [`The rule ${listOf(added)} came with IFC4X3.`] : [];
  if (!typeIn('IFC4', name)) return ['It is new in IFC4X3. Neither IFC2X3 nor IFC4 has it.'];
  if (!old) return ['It came with IFC4, so IFC2X3 does not have it.', ...newRules];
  const renamed = lineage.toReversed().flatMap((declarer) => {
    const own = rules.filter(({ declaredBy, alias }) => alias && declaredBy === declarer);
    const whose =
      declarer === name ? 'Its rules had numbers in IFC2X3, and have names since IFC4' : `In ${declarer}`;
    return own.length > 0
      ? [`${whose}: ${listOf(own.map((rule) => `${rule.name} was ${rule.alias}`))}.`]
      : [];
  });
  return [
    ...(old.attributes.join() === typeIn('IFC4X3', name)!.attributes.join()
      ? ['IFC2X3 has the same attributes in the same order, so its STEP line is the same.']
      : []),
    ...lineage
      .filter((supertype) => !old.lineage.has(supertype))
      .map(
        (supertype) =>
          `Neither IFC2X3 nor IFC4 has the supertype ${supertype}. There the entity declares those attributes itself.`,
      ),
    ...renamed,
    ...newRules,
  ];
}

function originOf(name: string, lineage: readonly string[]): string {
  const adapted = lineage.findLast((each) => NOTES[each]?.iso);
  if (!adapted) return 'It is IFC’s own, and has no counterpart in ISO 10303-42, the geometry part of STEP.';
  const source = `${NOTES[adapted]!.iso} of ISO 10303-42, the geometry part of STEP`;
  return adapted === name
    ? `It is adapted from ${source}.`
    : `It is IFC’s own. Its supertype ${adapted} is adapted from ${source}.`;
}

export function standardPageOf(name: string): StandardPage {
  const lineage = [...typeIn('IFC4X3', name)!.lineage].toReversed();
  const notes = lineage.map((each) => NOTES[each] ?? {});
  return {
    definition: notes.findLast(({ definition }) => definition)?.definition ?? '',
    origin: originOf(name, lineage),
    points: notes.toReversed().flatMap(({ points = [] }) => points),
    lineage: lineage.map((each) => ({ name: each, attributes: attributesAddedBy(each, name) })),
    rules: describe(name).rules.map(({ declaredBy, name: rule, requires, formula = '' }) => ({
      declaredBy,
      name: rule,
      requires,
      formula,
      about: NOTES[declaredBy]?.rules?.[rule] ?? '',
    })),
    changes: [...changesOf(name, lineage), ...notes.toReversed().flatMap(({ changes = [] }) => changes)],
    lessons: notes.flatMap(({ lessons = [] }) => lessons),
  };
}
