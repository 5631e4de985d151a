import type { Change } from '../../../core/changes/change.ts';
import { readChanges, writeChanges } from '../../../core/changes/changes-file.ts';
import type { Readings } from '../../../core/ifc/model.ts';
import { Refusal } from '../../../core/operations/operation.ts';
import type { Document, Revision } from '../document.ts';
import type { HistoryRecord } from '../history.ts';
import { linesBetween, type Lines } from '../preview.ts';

/** A list of changes is a few kilobytes, so anything far larger is some other file. */
const MAX_LIST_BYTES = 20_000_000;

export const make = (document: Document, change: Change): Promise<Revision> => document.make(change);

export const travel = (document: Document, steps: number): Promise<Revision> => document.travel(steps);

/** What one step of the history did to the file's lines. */
export const linesOfStep = ({ file, history }: Document, step: number): Lines =>
  linesBetween(file, history.patchesAfter(step), history.patchesAfter(step + 1));

/** The steps that are in force, as a changes file. */
export const changesFile = ({ history: { all } }: Document): string =>
  writeChanges(all.steps.slice(0, all.done).map(({ change }) => change));

export async function applyChangesFile(document: Document, list: File): Promise<Revision> {
  if (list.size > MAX_LIST_BYTES) throw new Refusal('It is too large to be a changes file.');
  return document.makeAll(readChanges(new Uint8Array(await list.arrayBuffer())));
}

export const historyRecord = ({ history }: Document): HistoryRecord => history.all;

export const restoreHistory = (
  document: Document,
  record: HistoryRecord | null,
  readings: Readings,
): Promise<Revision> => document.restore(record, readings);
