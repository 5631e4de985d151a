import { perModel } from '../../../ifc/incremental.ts';
import { countOf } from '../../../text/wording.ts';
import type { Model } from '../../../ifc/model.ts';
import type { IfcFile } from '../../../ifc/open.ts';
import { isFinalSchema, type EntityType } from '../../../ifc/schema.ts';
import { kindOf, kindsIn, type Kind } from '../../../step/signatures.ts';
import type { StepValue } from '../../../step/values.ts';

/** The entities with attributes that a subtype derives, for which `*` is right. */
const DERIVES = /^Ifc(SIUnit|GeometricRepresentationSubContext|OrientedEdge|MirroredProfileDef)$/;
/** No draft has changed these. */
const STABLE =
  /^IFC(CARTESIANPOINT|DIRECTION|AXIS2PLACEMENT[23]D|LOCALPLACEMENT|CARTESIANTRANSFORMATION\w+|MAPPEDITEM|REPRESENTATIONMAP|SHAPEREPRESENTATION|EXTRUDEDAREASOLID|POLYLINE|POLYLOOP|SIUNIT|UNITASSIGNMENT)$/;

const withArticle = (kind: string): string => `${kind === 'enumeration' ? 'an' : 'a'} ${kind}`;

function faultOf(model: Model, name: string, count: number, found: readonly Kind[]): string | null {
  const type = model.schema.type(name);
  if (!type) return name.startsWith('!') ? null : `is not an entity of ${model.schema.name}`;
  if (count !== type.attributes.length)
    return `has ${countOf(count, 'attribute')}, but ${model.schema.name} gives it ${type.attributes.length}`;
  const wrong = found.findIndex(
    (kind, index) =>
      kind !== 'any' && kind !== 'star' && type.kinds[index]?.length && !type.kinds[index].includes(kind),
  );
  if (wrong < 0) return null;
  const [kind, needed] = [found[wrong]!, type.kinds[wrong]![0]!];
  return `has ${withArticle(kind)} for ${type.attributes[wrong]}, which must be ${withArticle(needed)}${kind === 'list with text' && needed === 'list' ? ' without' : ''}`;
}

/** What is wrong with an entity's name, or the number or kinds of its attributes. */
export const shapeFaultOf = (model: Model, name: string, values: StepValue[]): string | null =>
  faultOf(model, name, values.length, values.map(kindOf));

/** The optional attributes that have `*` where `$` is meant. */
export const starsIn = (type: EntityType | undefined, found: readonly Kind[]): string[] =>
  type && !DERIVES.test(type.name)
    ? type.attributes.filter((attribute, index) => found[index] === 'star' && type.optional.has(attribute))
    : [];

export interface OddTypes {
  /** Those of which some entity is written wrongly. */
  faulty: Set<string>;
  /** Those that the file's own schema may well have otherwise than ours, with the first such entity. */
  differing: Map<string, number>;
}

const findOddTypes = perModel((model, { step, schemaIdentifier }: IfcFile): OddTypes => {
  const odd: OddTypes = { faulty: new Set(), differing: new Map() };
  const isFinal = isFinalSchema(schemaIdentifier);
  for (const { type, attributeCount, signature, firstId } of step.patterns()) {
    const found = kindsIn(signature);
    const fault = faultOf(model, type, attributeCount, found);
    if (fault && !isFinal && !STABLE.test(type)) odd.differing.set(type, odd.differing.get(type) ?? firstId);
    else if (fault || starsIn(model.schema.type(type), found).length > 0) odd.faulty.add(type);
  }
  for (const type of odd.differing.keys()) odd.faulty.delete(type);
  return odd;
});

/** By names in capitals, from the index alone. */
export const oddTypesOf = (file: IfcFile): OddTypes => findOddTypes(file.model, file);
