import type { Geodesy } from '../map/crs/load.ts';
import type { Operation } from '../operations/operation.ts';
import type { Georeference } from '../map/georeference.ts';
import type { Model } from '../ifc/model.ts';
import type { IfcFile } from '../ifc/open.ts';
import type { SchemaName } from '../ifc/schema.ts';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a rule is about: the file's text and structure, a shape, a position, a curve, or the map. */
export type Category = 'file' | 'shape' | 'position' | 'curve' | 'map';

export interface Context {
  file: IfcFile;
  /** The file's model with any pending edits. */
  model: Model;
  geodesy: Geodesy | null;
  georeference: Georeference | null;
}

/** Where a fix takes some elements, so that they can be drawn there before it is applied. */
export interface Ghost {
  elements: readonly number[];
  /** `Matrix4.elements`, in project coordinates and the project's unit. It may scale or mirror. */
  motion: readonly number[];
}

export interface Fix extends Operation<unknown> {
  ghosts?: readonly Ghost[];
  /** The file leaves no doubt that this is what was meant, so it may be applied unasked. Otherwise a person chooses. */
  recommended?: boolean;
}

/** One fault at one place. */
export interface Observation {
  entity: number | null;
  /**
   * The first sentence says in short what is wrong, and is all that a list shows. The others are the detail: what
   * the user will see because of it, and the numbers. The elements affected are named after them, so leave them out.
   */
  message: string;
  /** Observations of one rule with the same cause become one finding. By default the cause is the message. */
  cause?: string;
  /** A WHERE rule's own name, in place of the module's. */
  rule?: string;
  severity?: Severity;
  title?: string;
  line?: number;
  /** While it stands, other values may be misread too, so no other fix is recommended. */
  unsettles?: boolean;
  /** By default, the products that depend on the entity. */
  elements?: readonly number[];
  /** Several if the file does not say which is meant. At most one is recommended. One that observations share is applied once. */
  fixes?: Fix[];
  /** The elements are out of place, and a person may move them by hand. */
  movable?: boolean;
  /** Whether another rule's observation is only a symptom of this one, and is to be left out. */
  explains?(rule: string, other: Observation): boolean;
}

/** What a check stands on, so that no findings is not taken for more than it is. Each entry is a sentence. */
export interface Coverage {
  checked: string[];
  unchecked: string[];
}

export interface Rule {
  id: string;
  category: Category;
  severity: Severity;
  /** A few plain words, for a heading. */
  title: string;
  firesWhen: string;
  /** For a rule with a buildingSMART id: where ours differs from theirs on purpose. */
  differs?: string;
  /** Where it applies; everywhere if left out. */
  schemas?: readonly SchemaName[];
  /** The `lesson/step` that explains it. */
  lesson?: string;
  /** It reads all the geometry, which takes longer than all the other rules together. */
  measuresShapes?: boolean;
  check(context: Context): Iterable<Observation>;
  coverage?(context: Context): Partial<Coverage>;
}
