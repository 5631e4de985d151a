import { respellingsOf } from '../step/numbers.ts';
import type { Skimmer } from '../step/skim.ts';
import type { StepSource } from '../step/source.ts';
import { decodeText } from '../step/strings.ts';
import { DERIVED, Enumeration, Reference, Typed, type StepValue } from '../step/values.ts';
import { writeValue } from '../step/write.ts';
import { MAX_MAGNITUDE } from './limits.ts';
import { IfcProblem } from './problem.ts';
import type { EntityType } from './schema.ts';

export const unwrapped = (value: StepValue): StepValue => (value instanceof Typed ? value.value : value);

/** What an entity needs of its model, to follow its references. */
export interface Entities {
  readonly source: StepSource;
  readonly skimmer: Skimmer;
  has(id: number): boolean;
  isA(id: number, name: string): boolean;
  typeOf(id: number): EntityType | undefined;
  get(id: number): Instance<this>;
}

function hasAll(model: Entities, ids: readonly number[]): boolean {
  for (const id of ids) if (!model.has(id)) return false;
  return true;
}

/**
 * One entity, whose attributes are read by name. A wrong type or a dangling reference throws IfcProblem. Sound
 * references and texts of a plainly written one come from the skimmer, and it is parsed only when more is asked.
 */
export class Instance<Owner extends Entities = Entities> {
  constructor(
    readonly model: Owner,
    readonly id: number,
    readonly type: EntityType,
    /** Null for an entity that the skimmer can read. */
    private parsed: StepValue[] | null,
  ) {
    if (parsed) this.tidy(parsed);
  }

  get values(): StepValue[] {
    if (!this.parsed) this.tidy((this.parsed = this.model.source.attributes(this.id)));
    return this.parsed;
  }

  /** Where the skimmer holds an attribute now; −1 if it must come from `values`. */
  private skimmed(attribute: string): number {
    const index = this.parsed ? undefined : this.type.indexOf.get(attribute);
    return index !== undefined && index < this.model.skimmer.read(this.id) ? index : -1;
  }

  private tidy(values: StepValue[]): void {
    const { type } = this;
    // Some exporters write * for $. Neither gives a value.
    for (let index = 0; index < values.length; index++) if (values[index] === DERIVED) values[index] = null;
    if (
      values.length > type.attributes.length &&
      type.kinds.some(([kind]) => kind === 'number') &&
      !values.some(Array.isArray)
    )
      this.refuseSplitNumbers();
  }

  /** Attributes too many are passed over, unless commas within numbers made them: then all the values are shifted. */
  private refuseSplitNumbers(): void {
    const text = decodeText(this.model.source.statement(this.id));
    const commasIn = (statement: string): number => statement.split(',').length;
    const excess = this.values.length - this.type.attributes.length;
    const split = respellingsOf(text).find((reading) => commasIn(text) - commasIn(reading.text) === excess);
    if (split)
      throw new IfcProblem(
        'syntax',
        this.id,
        `${this.label} has ${split.fault}, as in “${split.example[0]}”.`,
      );
  }

  get label(): string {
    return `${this.type.name} #${this.id}`;
  }

  isA(name: string): boolean {
    return this.type.lineage.has(name);
  }

  /** Null if it is omitted, or if this schema has no such attribute. */
  value(attribute: string): StepValue {
    const index = this.type.indexOf.get(attribute);
    if (index === undefined) return null;
    const value = this.values[index];
    if (value !== undefined || this.type.optional.has(attribute)) return value ?? null;
    throw this.wrongCount(this.type.attributes.length);
  }

  wrongCount(needed: number): IfcProblem {
    return new IfcProblem(
      'syntax',
      this.id,
      `${this.label} has ${this.values.length} attributes, and needs ${needed}.`,
    );
  }

  wrongType(attribute: string, expected: string, found: StepValue): IfcProblem {
    const target = found instanceof Reference ? this.model.typeOf(found.id)?.name : undefined;
    const shown =
      found === null ? 'omitted' : `${target ? `${target} ` : ''}${writeValue(found).slice(0, 40)}`;
    const isSplit =
      Array.isArray(found) && found.length > 3 && /^(Coordinates|DirectionRatios)$/.test(attribute);
    return new IfcProblem(
      'syntax',
      this.id,
      `${attribute} of ${this.label} must be ${expected}, but is ${shown}.${isSplit ? ' Thousands separators or decimal commas may have split its numbers.' : ''}`,
    );
  }

  /** Returns the number, unless it is so large that arithmetic with it could overflow. */
  withinRange(attribute: string, value: number): number {
    if (Math.abs(value) <= MAX_MAGNITUDE) return value;
    throw new IfcProblem(
      'invalid-geometry',
      this.id,
      `${attribute} of ${this.label} holds ${value}, and the limit is ${MAX_MAGNITUDE}.`,
    );
  }

  /** Checks that a value of this entity refers to an existing entity of the expected type. */
  follow(attribute: string, value: StepValue, expected?: string): number {
    if (value instanceof Reference) {
      if (expected && this.model.isA(value.id, expected)) return value.id;
      if (!this.model.has(value.id)) {
        throw new IfcProblem(
          'missing-reference',
          this.id,
          `${attribute} of ${this.label} refers to #${value.id}, which is missing.`,
        );
      }
      if (!expected) return value.id;
    }
    throw this.wrongType(attribute, expected ? `an ${expected}` : 'a reference', value);
  }

  reference(attribute: string, expected?: string): number {
    return this.optionalReference(attribute, expected) ?? this.follow(attribute, null, expected);
  }

  optionalReference(attribute: string, expected?: string): number | null {
    const { model } = this;
    const index = this.skimmed(attribute);
    if (index >= 0) {
      if (model.skimmer.isOmitted(index)) return null;
      const id = model.skimmer.reference(index);
      if (expected ? model.isA(id, expected) : model.has(id)) return id;
    }
    const value = this.value(attribute);
    return value === null ? null : this.follow(attribute, value, expected);
  }

  get(attribute: string, expected?: string): Instance<Owner> {
    return this.model.get(this.reference(attribute, expected));
  }

  list(attribute: string): StepValue[] {
    const value = this.value(attribute) ?? [];
    if (Array.isArray(value)) return value;
    throw this.wrongType(attribute, 'a list', value);
  }

  /** The entities in a list. Dangling references are passed over, so that the others stay usable. */
  references(attribute: string): number[] {
    const index = this.skimmed(attribute);
    const listed = index < 0 ? null : this.model.skimmer.references(index);
    if (listed && hasAll(this.model, listed)) return listed;
    const ids: number[] = [];
    for (const item of this.list(attribute))
      if (item instanceof Reference && this.model.has(item.id)) ids.push(item.id);
    return ids;
  }

  number(attribute: string): number {
    const value = unwrapped(this.value(attribute));
    if (typeof value === 'number') return this.withinRange(attribute, value);
    throw this.wrongType(attribute, 'a number', value);
  }

  numbers(attribute: string): number[] {
    const values = this.list(attribute);
    if (values.every((value) => typeof value === 'number')) return values;
    throw this.wrongType(attribute, 'a list of numbers', values);
  }

  /** A string or the name of an enumeration; null for anything else. */
  text(attribute: string): string | null {
    const { skimmer } = this.model;
    const index = this.skimmed(attribute);
    const text = index < 0 ? null : skimmer.text(index);
    if (text !== null || (index >= 0 && skimmer.isOmitted(index))) return text;
    const value = unwrapped(this.values[this.type.indexOf.get(attribute) ?? -1] ?? null);
    return typeof value === 'string' ? value : value instanceof Enumeration ? value.name : null;
  }
}
