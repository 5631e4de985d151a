import { concatenate } from './concatenate.ts';
import type { StepFile } from './file.ts';
import { lineBreakOf } from './lines.ts';
import { parseAttributes, type Extent } from './parse.ts';
import { forEachReference } from './references.ts';
import type { StepSource } from './source.ts';
import type { StepValue } from './values.ts';
import { writeStatement, writeValue } from './write.ts';

/** A statement that replaces the entity with its id, or adds one. Bytes, so that kept text keeps its encoding. */
export interface Patch {
  id: number;
  type: string;
  bytes: Uint8Array;
}

const encoder = new TextEncoder();

export function statementPatch(id: number, type: string, values: StepValue[]): Patch {
  return { id, type: type.toUpperCase(), bytes: encoder.encode(writeStatement(id, type, values)) };
}

/** Changes attributes by index and keeps every other byte. With `newId`, it makes a changed copy instead. */
export function attributePatch(
  source: StepSource,
  id: number,
  changes: ReadonlyMap<number, StepValue>,
  newId = id,
): Patch {
  const bytes = source.statement(id);
  const extents: Extent[] = [];
  parseAttributes(bytes, 0, extents);
  const parts: Uint8Array[] = newId === id ? [] : [encoder.encode(`#${newId}`)];
  let at = newId === id ? 0 : bytes.indexOf(0x3d);
  extents.forEach(({ start, end }, index) => {
    const value = changes.get(index);
    if (value === undefined) return;
    parts.push(bytes.subarray(at, start), encoder.encode(writeValue(value)));
    at = end;
  });
  parts.push(bytes.subarray(at));
  return { id: newId, type: source.typeOf(id) ?? '', bytes: concatenate(parts) };
}

/** A source seen through patches, without copying it. Of two patches with one id, the later wins. */
export class PatchedSource implements StepSource {
  readonly patches = new Map<number, Patch>();
  maxId: number;
  private readonly gainedReferences = new Map<number, number>();

  constructor(
    readonly base: StepSource,
    patches: Iterable<Patch> = [],
  ) {
    this.maxId = base.maxId;
    for (const patch of patches) this.apply(patch);
  }

  apply(patch: Patch): void {
    const count = (bytes: Uint8Array, change: number): void =>
      forEachReference(bytes, (id) =>
        this.gainedReferences.set(id, (this.gainedReferences.get(id) ?? 0) + change),
      );
    if (this.typeOf(patch.id) !== undefined) count(this.statement(patch.id), -1);
    count(patch.bytes, 1);
    this.patches.set(patch.id, patch);
    this.maxId = Math.max(this.maxId, patch.id);
  }

  typeNames(): readonly string[] {
    return [...new Set([...this.base.typeNames(), ...Array.from(this.patches.values(), ({ type }) => type)])];
  }

  typeOf(id: number): string | undefined {
    return this.patches.get(id)?.type ?? this.base.typeOf(id);
  }

  idsOfType(type: string): readonly number[] {
    const isMoved = (patch: Patch): boolean =>
      (patch.type === type) !== (this.base.typeOf(patch.id) === type);
    if (![...this.patches.values()].some(isMoved)) return this.base.idsOfType(type);
    const ids = this.base.idsOfType(type).filter((id) => (this.patches.get(id)?.type ?? type) === type);
    for (const patch of this.patches.values()) {
      if (patch.type === type && this.base.typeOf(patch.id) !== type) ids.push(patch.id);
    }
    return ids;
  }

  attributes(id: number): StepValue[] {
    const patch = this.patches.get(id);
    return patch ? parseAttributes(patch.bytes, 0) : this.base.attributes(id);
  }

  statement(id: number): Uint8Array {
    return this.patches.get(id)?.bytes ?? this.base.statement(id);
  }

  referenceCount(id: number): number {
    return this.base.referenceCount(id) + (this.gainedReferences.get(id) ?? 0);
  }

  lineOf(id: number): number | null {
    return this.base.lineOf(id);
  }
}

/** The file with patches written in. New entities go after the last intact one; all other bytes stay. */
export function applyPatches(file: StepFile, patches: Iterable<Patch>): Uint8Array {
  const lineBreak = encoder.encode(lineBreakOf(file.bytes));
  let last = file.table.count - 1;
  while (last > 0 && file.isDamaged(file.table.ids[last]!)) last--;
  const tail = file.table.ends[last] ?? file.bytes.length;

  const splices = Array.from(new PatchedSource(file, patches).patches.values(), ({ id, bytes }) =>
    file.typeOf(id) === undefined
      ? { start: tail, end: tail, parts: [lineBreak, bytes] }
      : { ...file.extent(id), parts: [bytes] },
  ).sort((first, second) => first.start - second.start || first.end - second.end);

  const parts: Uint8Array[] = [];
  let at = 0;
  for (const splice of splices) {
    parts.push(file.bytes.subarray(at, splice.start), ...splice.parts);
    at = splice.end;
  }
  parts.push(file.bytes.subarray(at));
  return concatenate(parts);
}
