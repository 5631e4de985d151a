// What is kept in the browser. Users have copies in this format, so any change to it, or to the types that it uses,
// needs a new version and a tested migration. A new field that may be missing is no change.
import type { FrameName } from '../../../core/compare/common-frame.ts';
import type { Readings } from '../../../core/ifc/model.ts';
import type { PlanSettings } from './plan-state.ts';
import type { FormsState } from './forms-state.ts';
import type { Tab } from './state.ts';

export const KEPT_VERSION = 1;

export interface KeptModel {
  /** Names its file and its history among the keys. */
  key: string;
  name: string;
  /** How many of its changes are in force. */
  changes: number;
  isUnsaved: boolean;
  readings: Readings;
  visible: boolean;
  forms: FormsState;
}

/** One tab's workspace. It is small, and is written whenever anything in it changes. */
export interface KeptIndex {
  version: typeof KEPT_VERSION;
  /** In milliseconds since 1970. */
  time: number;
  isSample: boolean;
  models: KeptModel[];
  plans?: (PlanSettings & { key: string; name: string })[];
  /** The keys of the active model, and of a reference that the user chose. */
  active: string | null;
  reference: string | null;
  frame: FrameName;
  tab: Tab;
}

/** Holds a `KeptIndex`. */
export const indexKey = (id: string): string => `${id}/index`;
/** Holds the `File` as it was opened. */
export const fileKey = (id: string, key: string): string => `${id}/file/${key}`;
/** Holds a `HistoryRecord`. A model with no changes has none. */
export const historyKey = (id: string, key: string): string => `${id}/history/${key}`;
export const idOfKey = (key: string): string => key.split('/')[0]!;

/** Null for anything else, such as the index of a newer version. */
export function readIndex(stored: unknown): KeptIndex | null {
  const index = stored as Partial<KeptIndex> | null | undefined;
  return index?.version === KEPT_VERSION && Array.isArray(index.models) ? (index as KeptIndex) : null;
}
