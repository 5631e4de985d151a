import { v4 as newId } from 'uuid';
import type { HistoryRecord } from '../../document/history.ts';
import { messageOf } from '../../ui/Toasts.tsx';
import { fileKey, historyKey, idOfKey, indexKey, KEPT_VERSION, type KeptIndex } from './kept-format.ts';
import type { Session } from './model-state.ts';
import type { StateOwner } from './state-owner.ts';
import type { Keeping, Workers, WorkspaceState } from './state.ts';

/** The copy of one set of open models. */
interface Copy {
  id: string;
  workers: Workers;
  endClaim: (() => void) | null;
  /** For each model, the revision whose history has been written. */
  written: Map<Session, string>;
}

const keyOf = ({ serial }: Session): string => String(serial);

const planKeyOf = (serial: number): string => `plan-${serial}`;

function indexOf({
  workers,
  models,
  plans,
  active,
  reference,
  isReferenceChosen,
  frame,
  tab,
}: WorkspaceState): KeptIndex {
  return {
    version: KEPT_VERSION,
    time: Date.now(),
    isSample: workers?.isSample ?? false,
    models: models.map(({ session, revision, visible, forms }) => ({
      key: keyOf(session),
      name: session.name,
      changes: revision.done,
      isUnsaved: revision.unsaved,
      readings: revision.readings,
      visible,
      forms,
    })),
    plans: plans.map(({ serial, file, chosen, visible, hiddenLayers }) => ({
      key: planKeyOf(serial),
      name: file.name,
      chosen,
      visible,
      hiddenLayers,
    })),
    active: active && keyOf(active),
    reference: isReferenceChosen && reference ? keyOf(reference) : null,
    frame,
    tab,
  };
}

const troubleWith = (error: unknown): Keeping => ({
  trouble:
    (error as Error | null)?.name === 'QuotaExceededError'
      ? 'The browser’s storage is full.'
      : `The browser refused to store it. ${messageOf(error)}`,
});

/** Keeps a copy of the open files, their changes and their forms in the browser, for as long as they are open. */
export class Keeper {
  private copy: Copy | null = null;
  private writing: Promise<void> = Promise.resolve();

  constructor(private readonly workspace: StateOwner) {
    workspace.follow(
      ({ workers, opening, models, plans, active, reference, isReferenceChosen, frame, tab }) => [
        workers,
        opening === null,
        active,
        isReferenceChosen && reference,
        frame,
        tab,
        plans,
        ...models.flatMap(({ revision, visible, forms }) => [revision, visible, forms]),
      ],
      // Writes go in turn, and one that is overtaken while it waits is left out.
      (_, signal) => (this.writing = this.writing.then(() => (signal.aborted ? undefined : this.update()))),
    );
  }

  /** Settles once the copy is up to date, or has failed. */
  async settled(): Promise<void> {
    for (let last; last !== this.writing;) await (last = this.writing);
  }

  private async update(): Promise<void> {
    const { workspace } = this;
    const { state } = workspace;
    // A lesson makes its puzzle again, and the puzzle is nothing without its question.
    const workers = state.task ? null : state.workers;
    const report = (keeping: Keeping): void => {
      if (workspace.state.workers === workers && workspace.state.keeping?.trouble !== keeping.trouble)
        workspace.set({ keeping });
    };
    if (this.copy && this.copy.workers !== workers) await this.remove(this.copy);
    // Copying a large file would slow the reading of the next.
    if (!workers || state.opening) return;
    try {
      await this.write((this.copy ??= await this.start(workers)), state);
      report({ trouble: null });
    } catch (error) {
      report(troubleWith(error));
    }
  }

  private async start(workers: Workers): Promise<Copy> {
    const id = newId();
    return { id, workers, endClaim: await this.workspace.services.claims.claim(id), written: new Map() };
  }

  private async remove({ id, endClaim }: Copy): Promise<void> {
    const { storage } = this.workspace.services;
    this.copy = null;
    // Storage that cannot be read has nothing in it.
    await storage
      .keys()
      .then((keys) => storage.delete(keys.filter((key) => idOfKey(key) === id)))
      .catch(() => undefined);
    endClaim?.();
  }

  /** Whatever fails, the rest is still written. The index comes last, so that it never names what is not there. */
  private async write({ id, written }: Copy, state: WorkspaceState): Promise<void> {
    const { storage } = this.workspace.services;
    const stored = new Set((await storage.keys()).filter((key) => idOfKey(key) === id));
    const index = indexOf(state);
    const wanted = new Set([
      indexKey(id),
      ...index.models.flatMap(({ key }) => [fileKey(id, key), historyKey(id, key)]),
      ...state.plans.map(({ serial }) => fileKey(id, planKeyOf(serial))),
    ]);
    const closed = [...stored].filter((key) => !wanted.has(key));
    if (closed.length > 0) await storage.delete(closed);
    for (const session of written.keys()) if (!this.workspace.modelOf(session)) written.delete(session);

    const failures: unknown[] = [];
    // Where there is room for only some, those with changes matter most.
    for (const { session, revision } of state.models.toSorted((a, b) => b.revision.done - a.revision.done)) {
      const [file, history] = [fileKey(id, keyOf(session)), historyKey(id, keyOf(session))];
      const stamp = `${revision.serial} ${revision.unsaved}`;
      try {
        if (!stored.has(file)) await storage.set(file, session.file);
        stored.add(file);
        if (revision.steps.length === 0 || (stored.has(history) && written.get(session) === stamp)) continue;
        const record = await this.historyOf(session);
        if (record) await storage.set(history, record);
        written.set(session, stamp);
      } catch (error) {
        failures.push(error);
      }
    }
    for (const { serial, file } of state.plans) {
      const key = fileKey(id, planKeyOf(serial));
      if (!stored.has(key)) await storage.set(key, file).catch((error: unknown) => failures.push(error));
    }
    const models = index.models.filter(({ key }) => stored.has(fileKey(id, key)));
    if (models.length > 0) await storage.set(indexKey(id), { ...index, models });
    else await storage.delete([indexKey(id)]);
    if (failures.length > 0) throw failures[0];
  }

  /** Null if the model is closed first, since a closed reader never answers. */
  private historyOf(session: Session): Promise<HistoryRecord | null> {
    const { workspace } = this;
    return new Promise((resolve, reject) => {
      if (!workspace.modelOf(session)) return resolve(null);
      const stop = workspace.store.subscribe(() => {
        if (workspace.modelOf(session)) return;
        stop();
        resolve(null);
      });
      void session.document.historyRecord().then(resolve, reject).finally(stop);
    });
  }
}
