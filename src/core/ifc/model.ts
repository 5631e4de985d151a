import { StepSyntaxError } from '../step/errors.ts';
import { PatchedSource, type Patch } from '../step/patch.ts';
import type { StepSource } from '../step/source.ts';
import { StepFile } from '../step/file.ts';
import { EntityMap } from './entities/read-cache.ts';
import { asId } from './entities/read-plain.ts';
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

/** How a model differs from an earlier one of the same file, whose results it may inherit. */
export interface EditDelta {
  /** It has no delta of its own. */
  from: Model;
  /** The changed entities and all that lead to them, by rising id. */
  touched: ReadonlySet<number>;
  /** Those that were added, taken back or given another type. */
  retyped: readonly number[];
}

/** Entities with their IFC meaning. A model never changes: an edit makes another one over the same bytes. */
export class Model {
  private readonly results = new Map<unknown, unknown>();
  /** Those of `perModel` again, by number: some are asked for many times for each element. */
  readonly slots: unknown[] = [];
  /** By a file's own numbering of its types. */
  private readonly typesByCode: (EntityType | undefined)[] = [];

  constructor(
    readonly source: StepSource,
    readonly schema: Schema,
    readonly readings: Readings = CHOSEN_READINGS,
    readonly delta: EditDelta | null = null,
  ) {}

  /** The model that keeps what follows from this entity and all that it refers to. */
  keeperOf(id: number): Model {
    return this.delta && !this.delta.touched.has(id) ? this.delta.from : this;
  }

  withPatches(patches: Iterable<Patch>, readings = this.readings): Model {
    return new Model(new PatchedSource(this.source, patches), this.schema, readings);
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
    try {
      return new Instance(this, id, type, this.source.attributes(id));
    } catch (error) {
      if (!(error instanceof StepSyntaxError)) throw error;
      throw new IfcProblem('syntax', id, `${this.label(id)} cannot be read: ${error.message}.`);
    }
  }

  /** All entities of a type or its subtypes, by rising id. */
  idsOf(name: string): readonly number[] {
    return this.once(name, () => {
      const { delta } = this;
      if (delta) {
        const earlier = delta.from.idsOf(name);
        const gone = new Set(delta.retyped.filter((id) => delta.from.isA(id, name)));
        const added = delta.retyped.filter((id) => this.isA(id, name));
        if (gone.size + added.length === 0) return earlier;
        return (gone.size > 0 ? earlier.filter((id) => !gone.has(id)) : earlier)
          .concat(added)
          .sort((a, b) => a - b);
      }
      const keys = this.source.typeNames().filter((key) => this.typeNamed(key)?.lineage.has(name));
      const [first = [], ...others] = keys.map((key) => this.source.idsOfType(key));
      if (others.length === 0 && first.every((id, index) => index === 0 || first[index - 1]! < id))
        return first;
      const ids = first.concat(...others);
      new Float64Array(ids).sort().forEach((id, index) => (ids[index] = asId(id)));
      return ids;
    });
  }

  /** The readable ones of `idsOf`. */
  *all(name: string): Generator<Instance<this>> {
    for (const id of this.idsOf(name)) {
      const instance = orNull(() => this.get(id));
      if (instance) yield instance;
    }
  }

  once<T>(key: unknown, compute: (model: Model) => T): T {
    let result = this.results.get(key);
    if (result === undefined && !this.results.has(key)) this.results.set(key, (result = compute(this)));
    return result as T;
  }
}

let slotCount = 0;

/** Makes a function of a model compute once for each model. */
export function perModel<T>(compute: (model: Model) => T): (model: Model) => T {
  const slot = slotCount++;
  return (model) => (model.slots[slot] ??= model.once(compute, compute)) as T;
}

/** The same for each entity of a model. A thrown IfcProblem is remembered too, and an edit that does not touch it inherits it. */
export function perEntity<T>(compute: (model: Model, id: number) => T): (model: Model, id: number) => T {
  const resultsOf = perModel(({ source }) => new EntityMap<T | IfcProblem>(source, false));
  return (edited, id) => {
    const model = edited.keeperOf(id);
    const results = resultsOf(model);
    let result = results.get(id);
    if (result === undefined) {
      try {
        result = compute(model, id);
      } catch (error) {
        if (!(error instanceof IfcProblem)) throw error;
        result = error;
      }
      results.set(id, result);
    }
    if (result instanceof IfcProblem) throw result;
    return result;
  };
}
