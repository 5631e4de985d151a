/** An entity as a tree of plain values, with attributes under their IFC names. Null is an omitted one. */
export type Entity = { readonly type: string; readonly [attribute: string]: Value | undefined };
export type Value = null | number | boolean | string | Entity | readonly Value[];

export type ValueType =
  | { kind: 'real' | 'integer' | 'boolean' | 'logical' | 'text' }
  | { kind: 'enum'; values: readonly string[] }
  /** A reference to an IfcCartesianPoint or IfcDirection, or a bare list; each is held as its numbers. */
  | { kind: 'point' | 'direction' | 'tuple' }
  | { kind: 'unit'; unitKind: 'LENGTHUNIT' | 'PLANEANGLEUNIT' }
  /** `supertype` tells an entity that we cannot evaluate from one that does not belong here. */
  | { kind: 'entity'; types: readonly string[]; supertype: string }
  /** IFCPARAMETERVALUE(0.5) and its like, held as `{type, value}`. */
  | { kind: 'typed'; types: readonly string[]; of: ValueType }
  | { kind: 'list'; of: ValueType }
  | { kind: 'select'; options: readonly ValueType[] }
  /** A reference that belongs to the file around the entity. It is not read, and an edit leaves it alone. */
  | { kind: 'outside' }
  /** The text of the IfcWellKnownText that points here. It has no place among the attributes in a file. */
  | { kind: 'wellKnownText' };

// Methods are used for their looser typing, which lets a description of one entity stand for any.
export interface Attribute<T = Entity> {
  name: string;
  type: ValueType;
  about: string;
  optional?: boolean;
  /** Required, but the entity can be evaluated without it, so a missing one reads as null. */
  dispensable?: boolean;
  /** The value in force when it is omitted. */
  byDefault?(entity: T): Value;
  /** The axis whose colour it takes. */
  axis?: 0 | 1 | 2;
  /** The WHERE rule that a reference to another type breaks. */
  typeRule?: string;
}

export interface WhereRule<T = Entity> {
  declaredBy: string;
  name: string;
  /** Its name in IFC2X3. */
  alias?: string;
  requires: string;
  /** In EXPRESS, for the entities that have a Standard page. */
  formula?: string;
  /** For a rule about Dim: the attribute that it counts, and the count that it wants. */
  dim?: { attribute: string; count: number };
  /** Null if the rule holds; otherwise what is wrong. Absent if reading the entity enforces the rule. */
  fault?(entity: T): string | null;
}

/** All that the form, STEP reading and writing, the rule list and links need to know of an entity. */
export interface Description<T = Entity> {
  name: string;
  attributes: readonly Attribute<T>[];
  rules: readonly WhereRule<T>[];
  /** What the form starts from when this type is chosen. */
  example: T;
}

export const REAL: ValueType = { kind: 'real' };
export const INTEGER: ValueType = { kind: 'integer' };
export const BOOLEAN: ValueType = { kind: 'boolean' };
export const LOGICAL: ValueType = { kind: 'logical' };
export const TEXT: ValueType = { kind: 'text' };
export const POINT: ValueType = { kind: 'point' };
export const DIRECTION: ValueType = { kind: 'direction' };
export const OUTSIDE: ValueType = { kind: 'outside' };
export const listType = (of: ValueType): ValueType => ({ kind: 'list', of });
export const enumType = (...values: string[]): ValueType => ({ kind: 'enum', values });
export const measureType = (...types: string[]): ValueType => ({ kind: 'typed', types, of: REAL });
export const entityType = (supertype: string, ...types: string[]): ValueType => ({
  kind: 'entity',
  supertype,
  types: types.length > 0 ? types : [supertype],
});

/** The EXPRESS test of a value's type. */
export const isOfType = (type: string, value: string): string =>
  `'IFC4X3_ADD2.${type.toUpperCase()}' IN TYPEOF(${value})`;

export const isList = (value: Value | undefined): value is readonly Value[] => Array.isArray(value);
export const isEntity = (value: Value | undefined): value is Entity =>
  typeof value === 'object' && value !== null && !isList(value);
export const sameValue = (first: unknown, second: unknown): boolean =>
  first === second ||
  (typeof first === 'object' &&
    typeof second === 'object' &&
    first !== null &&
    second !== null &&
    Object.keys(first).length === Object.keys(second).length &&
    Object.entries(first).every(([key, value]) =>
      sameValue(value, (second as Record<string, unknown>)[key]),
    ));

/** Which option of a SELECT a value is. Ours are all between a list of numbers and something with a type. */
export function optionFor(options: readonly ValueType[], value: Value): ValueType {
  return options.find((option) => (option.kind === 'point') === isList(value)) ?? options[0]!;
}
