import { Enumeration, Reference, Typed, type StepValue } from '../../step/values.ts';
import { perModel } from '../incremental.ts';
import { unwrapped, type Instance } from '../instance.ts';
import { MAX_ENTITY_DEPTH, MAX_ENTITY_PARTS } from '../limits.ts';
import type { Model } from '../model.ts';
import { IfcProblem, orNull } from '../problem.ts';
import { readUnit } from '../units.ts';
import type { Attribute, Entity, Value, ValueType } from './description.ts';
import { DESCRIPTIONS } from './registry.ts';

const LOGICALS: Record<string, boolean | 'unknown'> = {
  T: true,
  F: false,
  U: 'unknown',
  TRUE: true,
  FALSE: false,
  UNKNOWN: 'unknown',
};
/** Subtypes that add nothing but a restriction. */
const READ_AS: Record<string, string> = { Ifc2DCompositeCurve: 'IfcCompositeCurve' };
const MEASURE_WORDS =
  /POSITIVE|NON|NEGATIVE|PLANE|ANGLE|LENGTH|RATIO|AREA|MEASURE|REAL|INTEGER|PARAMETER|VALUE|IFC/g;

const wellKnownTexts = perModel((model) => {
  const texts = new Map<number | null, string | null>();
  for (const text of model.all('IfcWellKnownText'))
    texts.set(
      orNull(() => text.reference('CoordinateReferenceSystem')),
      text.text('WellKnownText'),
    );
  return texts;
});

function coordinatesOf(instance: Instance, attribute: string): number[] {
  const numbers = instance.numbers(attribute);
  for (const value of numbers) instance.withinRange(attribute, value);
  if (numbers.length >= 1 && numbers.length <= 3) return numbers;
  throw instance.wrongType(attribute, 'a list of two or three numbers', numbers);
}

const numbers = new Float64Array(3);
const listOf = (count: number): number[] =>
  count === 3
    ? [numbers[0]!, numbers[1]!, numbers[2]!]
    : count === 2
      ? [numbers[0]!, numbers[1]!]
      : [numbers[0]!];

export function readPoint(model: Model, id: number): number[] {
  const count = model.source.typeOf(id) === 'IFCCARTESIANPOINT' ? model.skimmer.coordinates(id, numbers) : 0;
  return count > 0 ? listOf(count) : coordinatesOf(model.get(id), 'Coordinates');
}

/** The first point of an IfcCartesianPointList, without reading the thousands that may follow it. */
export function readFirstListedPoint(model: Model, id: number): number[] | null {
  const count = model.skimmer.coordinates(id, numbers, true);
  const first = count > 0 ? listOf(count) : model.get(id).list('CoordList')[0];
  return Array.isArray(first) && first.every((value) => typeof value === 'number') ? first : null;
}

export function readDirection(model: Model, id: number): number[] {
  const count = model.source.typeOf(id) === 'IFCDIRECTION' ? model.skimmer.coordinates(id, numbers) : 0;
  return count > 0 ? listOf(count) : coordinatesOf(model.get(id), 'DirectionRatios');
}

class Reader {
  private readonly open: number[] = [];
  private parts = 0;

  constructor(
    private readonly model: Model,
    private readonly onEntity?: (id: number, entity: Entity) => void,
  ) {}

  entity(id: number): Entity {
    const instance = this.model.get(id);
    const description = DESCRIPTIONS.get(READ_AS[instance.type.name] ?? instance.type.name);
    if (!description)
      throw new IfcProblem(
        'unsupported',
        id,
        `${instance.label} is of a kind that cannot be evaluated here.`,
      );
    if (this.open.push(id) > MAX_ENTITY_DEPTH)
      throw new IfcProblem(
        'limit',
        this.open[0]!,
        `${this.model.label(this.open[0]!)} nests more than ${MAX_ENTITY_DEPTH} entities deep, which is the limit.`,
      );
    const entity: Record<string, Value> = { type: description.name };
    let index = 0;
    for (const attribute of description.attributes) {
      const { name, type } = attribute;
      if (type.kind === 'wellKnownText') {
        entity[name] = wellKnownTexts(this.model).get(id) ?? null;
        continue;
      }
      const value = instance.values[index++];
      if (value === undefined && !attribute.optional)
        throw instance.wrongCount(instance.type.attributes.length);
      if (type.kind === 'outside') continue;
      if (attribute.dispensable)
        entity[name] = orNull(() =>
          new Reader(this.model, this.onEntity).value(instance, attribute, type, value ?? null),
        );
      else
        entity[name] =
          attribute.optional && (value ?? null) === null
            ? null
            : this.value(instance, attribute, type, value ?? null);
    }
    this.open.pop();
    this.onEntity?.(id, entity as Entity);
    return entity as Entity;
  }

  private follow(owner: Instance, attribute: Attribute, value: StepValue, expected: string): number {
    if (++this.parts > MAX_ENTITY_PARTS)
      throw new IfcProblem(
        'limit',
        this.open[0]!,
        `${this.model.label(this.open[0]!)} has more than 1,000,000 parts, which is the limit.`,
      );
    if (
      attribute.typeRule &&
      value instanceof Reference &&
      this.model.isA(value.id, 'IfcPoint') &&
      !this.model.isA(value.id, expected)
    ) {
      throw new IfcProblem(
        `${owner.type.name}.${attribute.typeRule}`,
        owner.id,
        owner.wrongType(attribute.name, `an ${expected}`, value).message,
      );
    }
    const id = owner.follow(attribute.name, value, expected);
    if (this.open.includes(id))
      throw new IfcProblem(
        'invalid-geometry',
        owner.id,
        `${attribute.name} of ${owner.label} leads back to #${id}: the curve refers to itself.`,
      );
    return id;
  }

  private value(owner: Instance, attribute: Attribute, type: ValueType, value: StepValue): Value {
    const fail = (expected: string): never => {
      throw owner.wrongType(attribute.name, expected, value);
    };
    const bare = unwrapped(value);
    switch (type.kind) {
      case 'real':
        return typeof bare === 'number' ? owner.withinRange(attribute.name, bare) : fail('a number');
      case 'integer':
        return typeof bare === 'number' && Number.isSafeInteger(bare) ? bare : fail('a whole number');
      case 'text':
        return typeof bare === 'string' ? bare : fail('a text');
      case 'boolean':
      case 'logical': {
        const logical = bare instanceof Enumeration ? LOGICALS[bare.name] : undefined;
        if (type.kind === 'logical') return logical ?? (bare === null ? 'unknown' : fail('.T., .F. or .U.'));
        return typeof logical === 'boolean' ? logical : fail('.T. or .F.');
      }
      case 'enum':
        return value instanceof Enumeration && type.values.includes(value.name)
          ? value.name
          : fail(`one of ${type.values.join(', ')}`);
      case 'point':
        return readPoint(this.model, this.follow(owner, attribute, value, 'IfcCartesianPoint'));
      case 'direction':
        return readDirection(this.model, this.follow(owner, attribute, value, 'IfcDirection'));
      case 'tuple':
        return Array.isArray(value) &&
          value.length <= 3 &&
          value.length > 0 &&
          value.every((item) => typeof item === 'number')
          ? value.map((item) => owner.withinRange(attribute.name, item))
          : fail('a list of coordinates');
      case 'unit':
        return readUnit(this.model.get(this.follow(owner, attribute, value, 'IfcNamedUnit')));
      case 'entity': {
        const id = this.follow(owner, attribute, value, type.supertype);
        const name = this.model.typeOf(id)?.name ?? '';
        return DESCRIPTIONS.has(name) && !type.types.includes(name)
          ? fail(type.types.join(' or '))
          : this.entity(id);
      }
      case 'typed': {
        if (!(value instanceof Typed))
          return typeof value === 'number' && type.of.kind === 'real'
            ? { type: type.types[0]!, value }
            : fail(`a typed value such as ${type.types[0]}(…)`);
        // A measure of another type is kept, so that a rule can name it.
        const known = type.types.find((name) => name.toUpperCase() === value.type);
        if (!known && type.of.kind !== 'real') fail(type.types.join(' or '));
        const name =
          known ?? value.type.replace(MEASURE_WORDS, (word) => word.charAt(0) + word.slice(1).toLowerCase());
        return { type: name, value: this.value(owner, attribute, type.of, value.value) };
      }
      case 'list':
        return Array.isArray(value)
          ? value.map((item) => this.value(owner, attribute, type.of, item))
          : fail('a list');
      case 'select':
        return this.value(
          owner,
          attribute,
          type.options.find(({ kind }) => (kind === 'point') === value instanceof Reference) ??
            type.options[0]!,
          value,
        );
      default:
        return null;
    }
  }
}

/** The entity with all that it refers to. `onEntity` sees each entity in it, and then itself. Throws IfcProblem. */
export function readEntity<T extends Entity = Entity>(
  model: Model,
  id: number,
  onEntity?: (id: number, entity: Entity) => void,
): T {
  return new Reader(model, onEntity).entity(id) as T;
}
