import type { RecordedChange } from '../../core/changes/changes-file.ts';
import type { Patch } from '../../core/step/patch.ts';

/** One change, with all the patches that the file has after it. */
export interface Step {
  change: RecordedChange & { sentence: string };
  patches: Patch[];
}

/** A history as plain data, for the browser to keep. */
export interface HistoryRecord {
  steps: Step[];
  /** How many of the steps are in force. The rest have been undone. */
  done: number;
  /** How many were in force when the file was last saved; null if it was saved after steps that are gone. */
  saved: number | null;
}

/** The changes made to a file. Undo and redo only move along this list. */
export class History {
  private record: HistoryRecord = { steps: [], done: 0, saved: 0 };
  private gesture: string | null = null;

  get all(): HistoryRecord {
    return this.record;
  }

  get patches(): Patch[] {
    return this.patchesAfter(this.record.done);
  }

  get isUnsaved(): boolean {
    const { done, saved } = this.record;
    return saved === null || (done !== saved && this.patches.length + this.patchesAfter(saved).length > 0);
  }

  patchesAfter(count: number): Patch[] {
    return this.record.steps[count - 1]?.patches ?? [];
  }

  /** A step replaces the one before it if both are of one gesture, such as typing a number. */
  add(step: Step, gesture: string | null = null): void {
    const { steps, done, saved } = this.record;
    const kept = gesture !== null && gesture === this.gesture ? done - 1 : done;
    this.record = {
      steps: [...steps.slice(0, kept), step],
      done: kept + 1,
      saved: saved !== null && saved <= kept ? saved : null,
    };
    this.gesture = gesture;
  }

  travel(by: number): void {
    const { steps, done } = this.record;
    this.restore({ ...this.record, done: Math.min(Math.max(done + by, 0), steps.length) });
  }

  markSaved(): void {
    this.restore({ ...this.record, saved: this.record.done });
  }

  restore(record: HistoryRecord): void {
    this.record = record;
    this.gesture = null;
  }
}
