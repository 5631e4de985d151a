import { concatenate } from './concatenate.ts';
import type { StepFile } from './file.ts';
import { CARRIAGE_RETURN, isLineBreak, LINE_FEED } from './lexing.ts';
import { lineBreakOf } from './lines.ts';
import { parseAttributes, type Extent } from './parse.ts';
import { forEachReference } from './references.ts';
import type { StepSource } from './source.ts';
import type { StepValue } from './values.ts';
import { writeStatement, writeValue } from './write.ts';

/**
 * A statement that replaces the entity with its id, or adds one. Bytes, so that kept text keeps its encoding.
 * With no type and no bytes, it removes the entity.
 */
export interface Patch {
  id: number;
  type: string;
  bytes: Uint8Array;
}

const encoder = new TextEncoder();

export const removalOf = (id: number): Patch => ({ id, type: '', bytes: new Uint8Array() });
export const isRemoval = ({ bytes }: Patch): boolean => bytes.length === 0;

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
    if (isRemoval(patch) && this.base.typeOf(patch.id) === undefined) this.patches.delete(patch.id);
    else this.patches.set(patch.id, patch);
    this.maxId = Math.max(this.maxId, patch.id);
  }

  typeNames(): readonly string[] {
    const patched = [...this.patches.values()].filter((patch) => !isRemoval(patch));
    return [...new Set([...this.base.typeNames(), ...patched.map(({ type }) => type)])];
  }

  typeOf(id: number): string | undefined {
    const patch = this.patches.get(id);
    if (!patch) return this.base.typeOf(id);
    return isRemoval(patch) ? undefined : patch.type;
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

  exactReferenceCount(id: number): number {
    return this.base.exactReferenceCount(id) + (this.gainedReferences.get(id) ?? 0);
  }

  /** The entities that the patches added, or left with fewer references than they had. */
  addedOrDropped(): number[] {
    const added = [...this.patches.keys()].filter((id) => this.base.typeOf(id) === undefined);
    return added.concat([...this.gainedReferences].flatMap(([id, gain]) => (gain < 0 ? id : [])));
  }

  lineOf(id: number): number | null {
    return this.base.lineOf(id);
  }
}

const isBlank = (byte: number | undefined): boolean => byte === 0x20 || byte === 0x09;

/** A statement that has a line to itself takes that line with it. */
function withItsLine(bytes: Uint8Array, extent: Extent): Extent {
  let [start, after] = [extent.start, extent.end];
  while (isBlank(bytes[start - 1])) start--;
  while (isBlank(bytes[after])) after++;
  if (!isLineBreak(bytes[start - 1] ?? 0) || !isLineBreak(bytes[after] ?? LINE_FEED)) return extent;
  const isPair = bytes[start - 2] === CARRIAGE_RETURN && bytes[start - 1] === LINE_FEED;
  return { start: start - (isPair ? 2 : 1), end: extent.end };
}

/** The file with patches written in. New entities go after the last intact one; all other bytes stay. */
export function applyPatches(file: StepFile, patches: Iterable<Patch>): Uint8Array {
  const lineBreak = encoder.encode(lineBreakOf(file.bytes));
  let last = file.table.count - 1;
  while (last > 0 && file.isDamaged(file.table.ids[last]!)) last--;
  const tail = file.table.ends[last] ?? file.bytes.length;

  const spliceOf = (patch: Patch): Extent & { parts: Uint8Array[] } => {
    if (file.typeOf(patch.id) === undefined)
      return { start: tail, end: tail, parts: [lineBreak, patch.bytes] };
    const extent = file.extent(patch.id);
    return { ...(isRemoval(patch) ? withItsLine(file.bytes, extent) : extent), parts: [patch.bytes] };
  };
  const splices = Array.from(new PatchedSource(file, patches).patches.values(), spliceOf).sort(
    (first, second) => first.start - second.start || first.end - second.end,
  );

  const parts: Uint8Array[] = [];
  let at = 0;
  for (const splice of splices) {
    parts.push(file.bytes.subarray(at, splice.start), ...splice.parts);
    at = splice.end;
  }
  parts.push(file.bytes.subarray(at));
  return concatenate(parts);
}
