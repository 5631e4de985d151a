import { attributePatch, PatchedSource, removalOf, statementPatch, type Patch } from '../step/patch.ts';
import { Reference, type StepValue } from '../step/values.ts';
import { isEntity, sameValue, type Entity, type Value, type ValueType } from '../ifc/entities/description.ts';
import { readEntity } from '../ifc/entities/read.ts';
import {
  encodeAttributes,
  encodeValue,
  writeEntity,
  writtenAttributes,
  type EntitySink,
} from '../ifc/entities/write.ts';
import { Model } from '../ifc/model.ts';
import type { AddEntity } from '../ifc/units.ts';
import { withoutOrphans } from './orphans.ts';

/** Collects the patches of one edit. The model that it starts from stays as it is. */
export class Editor implements EntitySink {
  readonly isIfc4x3: boolean;
  private readonly source: PatchedSource;
  private readonly doubtful: number[] = [];
  private kept: StepValue = null;

  constructor(readonly model: Model) {
    this.source = new PatchedSource(model.source);
    this.isIfc4x3 = model.schema.name === 'IFC4X3';
  }

  /** The whole edit, which also removes what it has left unused. */
  get patches(): Patch[] {
    return withoutOrphans(this.model, this.source.patches.values(), this.doubtful);
  }

  get isEmpty(): boolean {
    return this.source.patches.size === 0;
  }

  /** The model with the edit so far. What is unused is still in it, since a later step may yet use it. */
  result(): Model {
    return this.model.withPatches(this.source.patches.values());
  }

  /** Goes on with an editor whose model has the edit so far, for a step that must see its effect. */
  next<T>(step: (editor: Editor) => T): T {
    const later = new Editor(this.isEmpty ? this.model : this.result());
    const result = step(later);
    for (const patch of later.source.patches.values()) this.source.apply(patch);
    this.doubtful.push(...later.doubtful);
    return result;
  }

  add: AddEntity = (type, values) => {
    const id = this.source.maxId + 1;
    this.replace(id, type, values);
    return new Reference(id);
  };

  outside(): StepValue {
    return this.kept;
  }

  write(entity: Entity): Reference {
    return writeEntity(entity, this);
  }

  replace(id: number, type: string, values: StepValue[]): void {
    this.source.apply(statementPatch(id, type, values));
  }

  /** For what stands free, such as a relationship. Anything else goes by itself once nothing refers to it. */
  remove(id: number): void {
    this.source.apply(removalOf(id));
  }

  /** For what may have been unused before the edit, and must not stay so. */
  removeIfUnused(id: number): void {
    this.doubtful.push(id);
  }

  /** Changes attributes by name, in place or in a copy. Returns the id of what it changed. */
  set(id: number, changes: Record<string, StepValue>, inCopy = false): number {
    const type = this.model.typeNamed(this.source.typeOf(id) ?? '');
    const indexed = Object.entries(changes).map(
      ([name, value]) => [type?.indexOf.get(name) ?? -1, value] as const,
    );
    return this.setAt(id, new Map(indexed), inCopy);
  }

  setAt(id: number, changes: ReadonlyMap<number, StepValue>, inCopy = false): number {
    const target = inCopy ? this.source.maxId + 1 : id;
    if (inCopy || changes.size > 0) this.source.apply(attributePatch(this.source, id, changes, target));
    return target;
  }

  attributes(id: number): StepValue[] {
    return this.source.attributes(id);
  }

  isShared(id: number): boolean {
    return this.source.referenceCount(id) > 1;
  }

  /**
   * Gives an entity new values, in place or in a copy, and returns its id. A point or direction that something
   * else uses is never changed: the entity gets a new one.
   */
  update(id: number, next: Entity, inCopy = false): number {
    const current = readEntity(new Model(this.source, this.model.schema), id);
    const values = this.attributes(id);
    const attributes = writtenAttributes(next.type);
    if (current.type !== next.type) {
      this.kept = values[attributes.findIndex(({ type }) => type.kind === 'outside')] ?? null;
      if (inCopy) return this.write(next).id;
      this.replace(id, next.type, encodeAttributes(next, this));
      return id;
    }
    const changes = new Map<number, StepValue>();
    attributes.forEach(({ name, type }, index) => {
      if (sameValue(current[name], next[name])) return;
      const changed = this.changedValue(type, values[index] ?? null, current[name], next[name], inCopy);
      if (!sameValue(changed, values[index])) changes.set(index, changed);
    });
    return this.setAt(id, changes, inCopy);
  }

  private changedValue(
    type: ValueType,
    stored: StepValue,
    current: Value | undefined,
    next: Value | undefined,
    ownerIsCopy: boolean,
  ): StepValue {
    if (!(stored instanceof Reference) || !current || !next) return encodeValue(type, next, this);
    const inCopy = ownerIsCopy || this.isShared(stored.id);
    if (type.kind === 'point' || type.kind === 'direction')
      return new Reference(this.setAt(stored.id, new Map([[0, next as number[]]]), inCopy));
    const sameKind =
      type.kind === 'entity' &&
      isEntity(current) &&
      isEntity(next) &&
      current.type === next.type &&
      (inCopy ? !next.WellKnownText : current.WellKnownText === next.WellKnownText);
    return sameKind ? new Reference(this.update(stored.id, next, inCopy)) : encodeValue(type, next, this);
  }
}
