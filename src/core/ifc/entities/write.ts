import { Enumeration, integer, Typed, type Reference, type StepValue } from '../../step/values.ts';
import { writeUnit, type AddEntity, type Unit } from '../units.ts';
import { optionFor, type Attribute, type Entity, type Value, type ValueType } from './description.ts';
import { describe } from './registry.ts';

/** Where new entities go. */
export interface EntitySink {
  add: AddEntity;
  /** IFC4X3 gives point lists an attribute more. */
  readonly isIfc4x3: boolean;
  /** The value of an attribute that belongs to the file around the entity. */
  outside(attribute: string): StepValue;
}

export function encodeValue(type: ValueType, value: Value | undefined, sink: EntitySink): StepValue {
  if (value === null || value === undefined) return null;
  switch (type.kind) {
    case 'integer':
      return integer(value as number);
    case 'boolean':
    case 'logical':
      return new Enumeration(value === 'unknown' ? 'U' : value ? 'T' : 'F');
    case 'enum':
      return new Enumeration(value as string);
    case 'point':
    case 'direction':
      return sink.add(type.kind === 'point' ? 'IfcCartesianPoint' : 'IfcDirection', [value as number[]]);
    case 'unit':
      return writeUnit(value as Unit, sink.add);
    case 'entity':
      return writeEntity(value as Entity, sink);
    case 'typed':
      return new Typed((value as Entity).type, encodeValue(type.of, (value as Entity).value, sink));
    case 'list':
      return (value as Value[]).map((item) => encodeValue(type.of, item, sink));
    case 'select':
      return encodeValue(optionFor(type.options, value), value, sink);
    default:
      return value as StepValue;
  }
}

/** The attributes that have a place in the entity's own line, in that order. */
export const writtenAttributes = (type: string): Attribute[] =>
  describe(type).attributes.filter((attribute) => attribute.type.kind !== 'wellKnownText');

export function encodeAttributes(entity: Entity, sink: EntitySink): StepValue[] {
  const values: StepValue[] = [];
  // The points of an IfcOffsetCurveByDistances lie along its own BasisCurve.
  const alongBasis: EntitySink = {
    add: (type, attributes) => sink.add(type, attributes),
    isIfc4x3: sink.isIfc4x3,
    outside: () => values[0] ?? null,
  };
  for (const { name, type } of writtenAttributes(entity.type))
    values.push(
      type.kind === 'outside'
        ? sink.outside(name)
        : encodeValue(type, entity[name], name === 'OffsetValues' ? alongBasis : sink),
    );
  return sink.isIfc4x3 && entity.type.startsWith('IfcCartesianPointList') ? [...values, null] : values;
}

/** Adds the entity after all that it refers to. */
export function writeEntity(entity: Entity, sink: EntitySink): Reference {
  const reference = sink.add(entity.type, encodeAttributes(entity, sink));
  if (typeof entity.WellKnownText === 'string')
    sink.add('IfcWellKnownText', [entity.WellKnownText, reference]);
  return reference;
}
