import type { Matrix4 } from 'three';
import { createStore } from 'zustand/vanilla';
import { messageOf } from '../../ui/Toasts.tsx';
import { Latest, type Work } from './latest.ts';
import type { ModelState, Session } from './model-state.ts';
import type { Services } from './services.ts';
import { drawingsIn, matrixBetween, modelIn, NOTHING_OPEN, settled, type WorkspaceState } from './state.ts';

/** The part of a workspace that holds its state. All its other parts read and change the state through this. */
export class StateOwner {
  readonly store = createStore<WorkspaceState>(() => NOTHING_OPEN);

  constructor(readonly services: Services) {}

  get state(): WorkspaceState {
    return this.store.getState();
  }

  set(changes: Partial<WorkspaceState> | ((state: WorkspaceState) => Partial<WorkspaceState>)): void {
    const before = this.state;
    const now = settled(before, typeof changes === 'function' ? changes(before) : changes);
    this.store.setState(now, true);
    if (now.pick !== before.pick) before.pick?.answer(null);
    if (now.planPick !== before.planPick) before.planPick?.answer(null);
    if (now.models !== before.models || now.own !== before.own || now.sketches !== before.sketches) {
      // A drawing that has left the state gives its GPU buffers back.
      const kept = new Set(drawingsIn(now));
      for (const drawing of drawingsIn(before)) if (!kept.has(drawing)) drawing.dispose();
    }
  }

  /** By default the active one. Undefined once it is closed. */
  modelOf(session = this.state.active): ModelState | undefined {
    return modelIn(this.state, session);
  }

  /** Does nothing once the model is closed. */
  setModel(session: Session, changes: Partial<ModelState>): void {
    if (!this.modelOf(session)) return;
    this.set(({ models }) => ({
      models: models.map((model) => (model.session === session ? { ...model, ...changes } : model)),
    }));
  }

  /** From a model's project coordinates to those of another, by default the active one, which the view is in. */
  toView(session: Session, view = this.state.active): Matrix4 {
    return matrixBetween(this.modelOf(session), this.modelOf(view));
  }

  chooseReference(reference: Session): void {
    this.set({ reference, isReferenceChosen: true });
  }

  /** Starts work that nothing waits for, and tells the user if it fails. */
  inBackground(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.services.notify(messageOf(error), true));
  }

  /**
   * Does the work again whenever any of the things that it depends on is replaced, and drops the work before it.
   * While `dependencies` gives null there is nothing to do. Returns a function that stops following.
   */
  follow(dependencies: (state: WorkspaceState) => readonly unknown[] | null, work: Work<void>): () => void {
    const latest = new Latest();
    let last: readonly unknown[] | null = null;
    const unsubscribe = this.store.subscribe(() => {
      const [before, now] = [last, dependencies(this.state)];
      last = now;
      if (!now) return before && latest.cancel();
      if (before?.length !== now.length || now.some((part, at) => part !== before[at]))
        this.inBackground(latest.run(work));
    });
    return () => {
      unsubscribe();
      latest.cancel();
    };
  }
}
