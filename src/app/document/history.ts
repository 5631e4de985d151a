import { mergePatches } from '../../core/operations/pending.ts';
import type { IfcFile } from '../../core/ifc/open.ts';
import type { Patch } from '../../core/step/patch.ts';

/** The pending patches after each edit. Undo and redo only move along this list. */
export class History {
  private states: Patch[][] = [[]];
  private index = 0;
  private saved = this.patches;
  private gesture: number | null = null;

  constructor(private readonly file: IfcFile) {}

  get patches(): Patch[] {
    return this.states[this.index]!;
  }

  get status(): { canUndo: boolean; canRedo: boolean; unsaved: boolean } {
    return {
      canUndo: this.index > 0,
      canRedo: this.index < this.states.length - 1,
      unsaved: this.patches !== this.saved && this.patches.length + this.saved.length > 0,
    };
  }

  /** Edits of one gesture, such as typing a number, are one step. */
  commit(patches: readonly Patch[], gesture: number | null = null): void {
    if (patches.length === 0) return;
    const merged = mergePatches(this.file, this.patches, patches);
    if (gesture === null || gesture !== this.gesture) this.index++;
    this.states = [...this.states.slice(0, this.index), merged];
    this.gesture = gesture;
  }

  travel(steps: number): void {
    this.index = Math.min(Math.max(this.index + steps, 0), this.states.length - 1);
    this.gesture = null;
  }

  markSaved(): void {
    this.saved = this.patches;
  }
}
