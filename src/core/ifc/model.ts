import { StepSyntaxError } from '../step/errors.ts';
import { PatchedSource, type Patch } from '../step/patch.ts';
import { asId, Skimmer } from '../step/skim.ts';
import type { StepSource } from '../step/source.ts';
import { StepFile } from '../step/file.ts';
import { Instance } from './instance.ts';
import { IfcProblem, orNull } from './problem.ts';
import { schemaNamed, type EntityType, type Schema } from './schema.ts';

/** The choices where the standard is unclear. */
export interface Readings {
  mappingOrigin: 'applied' | 'inverted';
  wcs: 'inverted' | 'ignored' | 'applied';
  /** The frame of a linear placement's axes. `stated` is whichever CartesianPosition bears out, or else the curve's. */
  linearAxes: 'stated' | 'curve' | 'parent';
}

export const CHOSEN_READINGS: Readings = { mappingOrigin: 'applied', wcs: 'inverted', linearAxes: 'stated' };

/** Entities with their IFC meaning. A model never changes: an edit makes another one over the same bytes. */
export class Model {
  /** What incremental.ts remembers of it. */
  readonly results: unknown[] = [];
  readonly skimmer: Skimmer;
  private readonly idsByName = new Map<string, readonly number[]>();
  private retyped: number[] | undefined;
  /** By a file's own numbering of its types. */
  private readonly typesByCode: (EntityType | undefined)[] = [];

  constructor(
    readonly source: StepSource,
    readonly schema: Schema,
    readonly readings: Readings = CHOSEN_READINGS,
    /** The model that it is an edit of. */
    readonly parent: Model | null = null,
  ) {
    this.skimmer = new Skimmer(source);
  }

  /** It takes over the results that the patches cannot have changed. */
  withPatches(patches: Iterable<Patch>, readings = this.readings): Model {
    return new Model(new PatchedSource(this.source, patches), this.schema, readings, this);
  }

  has(id: number): boolean {
    return this.source.typeOf(id) !== undefined;
  }

  typeOf(id: number): EntityType | undefined {
    const { source } = this;
    if (source instanceof StepFile) {
      const row = source.table.rowOf(id);
      if (row < 0) return undefined;
      const code = source.table.types[row]!;
      return (this.typesByCode[code] ??= this.typeNamed(source.typeNames()[code]!));
    }
    const key = this.source.typeOf(id);
    return key === undefined ? undefined : this.typeNamed(key);
  }

  /** A file that uses an entity of another IFC version is still read. */
  typeNamed(key: string): EntityType | undefined {
    return (
      this.schema.type(key) ??
      schemaNamed('IFC4X3').type(key) ??
      schemaNamed('IFC4').type(key) ??
      schemaNamed('IFC2X3').type(key)
    );
  }

  isA(id: number, name: string): boolean {
    return this.typeOf(id)?.lineage.has(name) ?? false;
  }

  label(id: number): string {
    return `${this.typeOf(id)?.name ?? this.source.typeOf(id) ?? 'entity'} #${id}`;
  }

  /** Throws IfcProblem. */
  get(id: number): Instance<this> {
    const type = this.typeOf(id);
    if (!type && !this.has(id)) throw new IfcProblem('missing-reference', id, `#${id} is missing.`);
    if (!type) throw new IfcProblem('syntax', id, `${this.label(id)} is not an entity of any IFC schema.`);
    const count = this.skimmer.read(id);
    if (count > 0 && count <= type.attributes.length) return new Instance(this, id, type, null);
    try {
      return new Instance(this, id, type, this.source.attributes(id));
    } catch (error) {
      if (!(error instanceof StepSyntaxError)) throw error;
      throw new IfcProblem('syntax', id, `${this.label(id)} cannot be read: ${error.message}.`);
    }
  }

  /** All entities of a type or its subtypes, by rising id. */
  idsOf(name: string): readonly number[] {
    let ids = this.idsByName.get(name);
    if (!ids) this.idsByName.set(name, (ids = this.findIds(name)));
    return ids;
  }

  private findIds(name: string): readonly number[] {
    const { parent, source } = this;
    if (parent && source instanceof PatchedSource) {
      this.retyped ??= [...source.patches.keys()].filter(
        (id) => source.typeOf(id) !== parent.source.typeOf(id),
      );
      const earlier = parent.idsOf(name);
      const gone = new Set(this.retyped.filter((id) => parent.isA(id, name)));
      const added = this.retyped.filter((id) => this.isA(id, name));
      if (gone.size + added.length === 0) return earlier;
      return (gone.size > 0 ? earlier.filter((id) => !gone.has(id)) : earlier)
        .concat(added)
        .sort((a, b) => a - b);
    }
    const keys = source.typeNames().filter((key) => this.typeNamed(key)?.lineage.has(name));
    const [first = [], ...others] = keys.map((key) => source.idsOfType(key));
    if (others.length === 0 && first.every((id, index) => index === 0 || first[index - 1]! < id))
      return first;
    const ids = first.concat(...others);
    new Float64Array(ids).sort().forEach((id, index) => (ids[index] = asId(id)));
    return ids;
  }

  /** The readable ones of `idsOf`. */
  *all(name: string): Generator<Instance<this>> {
    for (const id of this.idsOf(name)) {
      const instance = orNull(() => this.get(id));
      if (instance) yield instance;
    }
  }
}
