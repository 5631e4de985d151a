import { perModel } from '../../ifc/incremental.ts';
import type { Model } from '../../ifc/model.ts';
import { forEachReference } from '../../step/references.ts';
import { mapReferences, Reference, type StepValue } from '../../step/values.ts';
import { writeValue } from '../../step/write.ts';
import type { Editor } from '../editor.ts';

export type Changes = Map<number, StepValue>;

/** A changed version of an entity. Whether it takes the entity's id or a new one is settled last. */
class Version extends Reference {
  declare id: number;

  constructor(
    readonly original: number,
    readonly changes: Changes,
  ) {
    super(original);
  }
}

/** These refer to geometry in order to describe it, wherever it lies: the entity, and the attribute. */
const DESCRIBERS = [
  ['IfcStyledItem', 'Item'],
  ['IfcIndexedColourMap', 'MappedTo'],
  ['IfcIndexedTextureMap', 'MappedTo'],
  ['IfcTextureMap', 'MappedTo'],
  ['IfcPresentationLayerAssignment', 'AssignedItems'],
  ['IfcShapeAspect', 'PartOfProductDefinitionShape'],
  ['IfcTypeProduct', 'RepresentationMaps'],
  ['IfcVirtualGridIntersection', 'IntersectingAxes'],
  ['IfcMaterialProfile', 'Profile'],
  ['IfcProfileProperties', 'ProfileDefinition'],
] as const;

function eachReferenceIn(value: StepValue, visit: (reference: Reference) => void): void {
  mapReferences(value, (reference) => (visit(reference), reference));
}

/** By entity: what describes it. */
const describersOf = perModel((model): ReadonlyMap<number, number[]> => {
  const found = new Map<number, number[]>();
  for (const [type, attribute] of DESCRIBERS) {
    for (const describer of model.all(type)) {
      // An IFC2X3 annotation is a styled item that is listed in place of its geometry, and so holds it.
      if (describer.isA('IfcAnnotationOccurrence')) continue;
      eachReferenceIn(describer.values[describer.type.indexOf.get(attribute) ?? -1] ?? null, ({ id }) =>
        append(found, id, describer.id),
      );
    }
  }
  return found;
});

function append<T>(lists: Map<number, T[]>, key: number, item: T): void {
  if (lists.get(key)?.push(item) === undefined) lists.set(key, [item]);
}

/** The index of a file tells only whether something is shared, so those that are get counted here. */
const sharedCountsOf = perModel(({ source }): ReadonlyMap<number, number> => {
  const counts = new Map<number, number>();
  const count = (id: number): unknown =>
    source.referenceCount(id) > 1 && counts.set(id, (counts.get(id) ?? 0) + 1);
  for (const type of source.typeNames())
    for (const id of source.idsOfType(type)) forEachReference(source.statement(id), count);
  return counts;
});

/** How many references hold an entity, as against describing it. */
export const holderCountOf = (model: Model, id: number): number =>
  (sharedCountsOf(model).get(id) ?? model.source.referenceCount(id)) -
  (describersOf(model).get(id)?.length ?? 0);

/**
 * Changes to geometry that may be shared. An entity is changed in place if nothing needs it as it was, and is
 * otherwise copied, with its style and its layer.
 */
export class Rewrites {
  /** Each after the versions that it refers to. */
  private readonly versions: Version[] = [];
  private readonly versioned = new Set<number>();
  private readonly holders = new Map<number, Changes>();

  constructor(private readonly model: Model) {}

  version(id: number, changes: Changes): Reference {
    const version = new Version(id, changes);
    this.versions.push(version);
    this.versioned.add(id);
    return version;
  }

  /** Changes something that is never copied, such as a product. */
  inPlace(id: number, changes: Changes): void {
    if (changes.size > 0) this.holders.set(id, new Map([...(this.holders.get(id) ?? []), ...changes]));
  }

  commit(editor: Editor): void {
    const free = this.unneeded();
    const inPlace = [...this.holders];
    const copies: Version[] = [];
    for (const version of this.versions) {
      if (free.delete(version.original)) inPlace.push([version.original, version.changes]);
      else {
        version.id = editor.setAt(version.original, version.changes, true);
        copies.push(version);
      }
    }
    for (const [id, changes] of inPlace) {
      const values = editor.attributes(id);
      editor.setAt(
        id,
        new Map(
          [...changes].filter(([index, value]) => writeValue(value) !== writeValue(values[index] ?? null)),
        ),
      );
    }

    const layered = new Map<number, Reference[]>();
    for (const copy of copies) {
      for (const id of describersOf(this.model).get(copy.original) ?? []) {
        if (this.model.isA(id, 'IfcStyledItem')) editor.set(id, { Item: copy }, true);
        else if (this.model.typeOf(id)?.indexOf.has('MappedTo')) editor.set(id, { MappedTo: copy }, true);
        else if (this.model.isA(id, 'IfcPresentationLayerAssignment')) append(layered, id, copy);
      }
    }
    for (const [id, added] of layered)
      editor.set(id, { AssignedItems: [...this.model.get(id).list('AssignedItems'), ...added] });
  }

  /** The changed entities that nothing refers to any more, once every new version stands in its place. */
  private unneeded(): Set<number> {
    const { source } = this.model;
    const users = new Map([...this.versioned].map((id) => [id, holderCountOf(this.model, id)]));
    const gone = new Set([
      ...this.holders.keys(),
      ...[...this.versioned].filter((id) => users.get(id) === 0),
    ]);
    const count = (id: number, change: number): number | undefined =>
      users.has(id) ? users.set(id, users.get(id)! + change).get(id) : undefined;
    const keep = (id: number, changes: Changes): void =>
      source
        .attributes(id)
        .forEach((value, index) =>
          eachReferenceIn(
            changes.get(index) ?? value,
            (kept) => kept instanceof Version || count(kept.id, 1),
          ),
        );
    for (const { original, changes } of this.versions) keep(original, changes);
    for (const [id, changes] of this.holders) keep(id, changes);

    for (const id of gone)
      forEachReference(source.statement(id), (used) => {
        if (count(used, -1) === 0) gone.add(used);
      });
    return gone;
  }
}
