import type { StepValue } from './values.ts';

/** Entities by id: a file, or a file seen through patches. Type names are in capitals. */
export interface StepSource {
  readonly maxId: number;
  typeNames(): readonly string[];
  /** Undefined if no entity has this id. */
  typeOf(id: number): string | undefined;
  idsOfType(type: string): readonly number[];
  /** Parses on every call. Throws StepSyntaxError. */
  attributes(id: number): StepValue[];
  /** The statement's own bytes, from `#` to `;`. */
  statement(id: number): Uint8Array;
  /** How often it is referred to. A file only tells none, once, and Infinity for more often. */
  referenceCount(id: number): number;
  /** The same, exactly. For an entity that is referred to more than once, the first call reads the whole file. */
  exactReferenceCount(id: number): number;
  /** Null for an entity that only a patch has. */
  lineOf(id: number): number | null;
}
