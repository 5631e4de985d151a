import { MAX_ENTITY_DEPTH } from '../limits.ts';
import { isEntity, isList, optionFor, type Entity, type Value, type ValueType } from './description.ts';
import { describe } from './registry.ts';

const isNumber = (value: unknown): boolean => typeof value === 'number' && Number.isFinite(value);
const isName = (value: unknown): boolean => typeof value === 'string' && /^[A-Za-z]\w*$/.test(value);

function fits(type: ValueType, value: Value): boolean {
  switch (type.kind) {
    case 'real':
      return isNumber(value);
    case 'integer':
      return Number.isSafeInteger(value);
    case 'boolean':
    case 'logical':
      return typeof value === 'boolean' || (type.kind === 'logical' && value === 'unknown');
    case 'enum':
      return typeof value === 'string' && type.values.includes(value);
    case 'point':
    case 'direction':
    case 'tuple':
      return isList(value) && value.length >= 1 && value.length <= 3 && value.every(isNumber);
    case 'unit':
      return (
        isEntity(value) &&
        isName(value.kind) &&
        typeof value.name === 'string' &&
        Number(value.size) > 1e-30 &&
        Number(value.size) < 1e30 &&
        isNumber(value.size)
      );
    case 'typed':
      return isEntity(value) && isName(value.type) && fits(type.of, value.value ?? null);
    case 'list':
      return isList(value) && value.every((item) => fits(type.of, item));
    case 'select':
      return fits(optionFor(type.options, value), value);
    case 'entity':
      return isEntity(value);
    default:
      return typeof value === 'string';
  }
}

function cleaned(type: ValueType, value: Value, path: string, depth: number): Value {
  if (!fits(type, value)) throw new TypeError(`${path} is not a valid ${type.kind}.`);
  if (type.kind === 'entity') return validEntity(value, type.types, path, depth + 1);
  return type.kind === 'list' ? (value as Value[]).map((item) => cleaned(type.of, item, path, depth)) : value;
}

/**
 * Checks data from outside against the entity's description, and returns just the described attributes.
 * An optional attribute may be left out. Throws a TypeError that names the attribute.
 */
export function validEntity<T extends Entity = Entity>(
  data: unknown,
  types: readonly string[],
  path = 'The entity',
  depth = 0,
): T {
  const given = data as Value;
  if (depth > MAX_ENTITY_DEPTH) throw new TypeError(`Entities nest more than ${MAX_ENTITY_DEPTH} deep.`);
  if (!isEntity(given) || !types.includes(given.type))
    throw new TypeError(`${path} must have one of these types: ${types.join(', ')}.`);
  const entity: Record<string, Value> = { type: given.type };
  for (const { name, type, optional, dispensable } of describe(given.type).attributes) {
    if (type.kind === 'outside') continue;
    const value = given[name] ?? null;
    entity[name] =
      value === null && (optional || dispensable)
        ? null
        : cleaned(type, value, `${name} of ${given.type}`, depth);
  }
  return entity as T;
}
