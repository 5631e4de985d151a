import { MODEL_COLOURS } from '../../../core/text/colours.ts';
import { listOf } from '../../../core/text/wording.ts';
import { messageOf } from '../../ui/Toasts.tsx';
import { reportUnchecked } from './checks.ts';
import type { Edits } from './edits.ts';
import { Latest } from './latest.ts';
import { JUST_OPENED, type ModelState, type Session } from './model-state.ts';
import { isPlanName } from '../../../core/exchange/plans/formats.ts';
import type { Plans } from './plans.ts';
import type { Pictures } from './pictures.ts';
import type { Selection } from './selection.ts';
import type { Tessellator } from './services.ts';
import type { Sketches } from './sketches.ts';
import { NOTHING_OPEN, type Task, type Workers } from './state.ts';
import type { StateOwner } from './state-owner.ts';

/** The parts of the workspace that have work to start or stop for each model. */
interface Parts {
  edits: Edits;
  selection: Selection;
  pictures: Pictures;
  plans: Plans;
  sketches: Sketches;
}

function release(workers: Workers | null): void {
  workers?.mesher.close();
  workers?.reader.close();
}

/** Opens and closes the models. */
export class Files {
  private serial = 0;
  private readonly making = new Latest();
  private adding: Promise<Session[]> = Promise.resolve([]);
  /** For each open model, what stops its sketch from following it. */
  private readonly stops = new Map<Session, () => void>();

  constructor(private readonly workspace: StateOwner & Parts) {}

  /** Opens files in place of those that are open. Returns the ones that could be read. */
  async open(files: readonly File[], task: Task | null = null, isSample = task !== null): Promise<Session[]> {
    const { workspace } = this;
    // Plans alone replace nothing.
    if (files.length > 0 && files.every(({ name }) => isPlanName(name))) return this.addPlans(files, []);
    if (!this.mayDiscard(this.sessions)) return [];
    this.making.cancel();
    workspace.state.opening?.cancel();
    workspace.set({ failures: [] });
    const { newReader, newMesher } = workspace.services;
    const workers = { serial: ++this.serial, reader: newReader(), mesher: newMesher(), isSample };
    return (this.adding = this.readInto(workers, files, task));
  }

  /** Opens files of our own that take time to make, unless others are opened meanwhile. */
  async openSample(make: () => Promise<File[]>): Promise<Session[]> {
    const files = await this.making.run((fresh) => fresh(make()));
    return files ? this.open(files, null, true) : [];
  }

  /** Opens files beside those that are open, after any that are still being read. */
  add(files: readonly File[]): Promise<Session[]> {
    const { workspace } = this;
    const { workers } = workspace.state;
    if (!workers) return this.open(files);
    workspace.set({ failures: [] });
    return (this.adding = this.adding.then(() =>
      workspace.state.workers === workers ? this.readInto(workers, files, null) : [],
    ));
  }

  /** Dropped files join the user's own models, and replace a sample. */
  drop(files: readonly File[]): Promise<Session[]> {
    return this.workspace.state.workers?.isSample ? this.open(files) : this.add(files);
  }

  close(session: Session): void {
    const { workspace } = this;
    if (!this.mayDiscard([session])) return;
    const next = this.sessions.find((other) => other !== session);
    if (!next) {
      workspace.state.opening?.cancel();
      this.releaseOpen();
      return workspace.set(NOTHING_OPEN);
    }
    this.forget(session);
    if (workspace.state.active === session) workspace.selection.activate(next);
    void workspace.state.workers?.reader.api.close(session.serial);
    workspace.set(({ models }) => ({ models: models.filter((model) => model.session !== session) }));
  }

  /** Those of some files that are plans, once the models among them are open. */
  private async addPlans(files: readonly File[], sessions: Session[]): Promise<Session[]> {
    for (const file of files) if (isPlanName(file.name)) await this.workspace.plans.add(file);
    return sessions;
  }

  private get sessions(): Session[] {
    return this.workspace.state.models.map(({ session }) => session);
  }

  private mayDiscard(sessions: Session[]): boolean {
    const { edits, services } = this.workspace;
    const names = sessions.filter((session) => edits.isUnsaved(session)).map(({ name }) => name);
    return (
      names.length === 0 ||
      services.confirm(
        `${listOf(names)} ${names.length > 1 ? 'have' : 'has'} changes that are not saved. Discard them?`,
      )
    );
  }

  private forget(session: Session): void {
    this.workspace.edits.cancel(session);
    this.workspace.pictures.stop(session);
    this.stops.get(session)?.();
    this.stops.delete(session);
  }

  private releaseOpen(): void {
    this.workspace.selection.cancel();
    for (const session of this.sessions) this.forget(session);
    release(this.workspace.state.workers);
  }

  private unusedColour(): string {
    const used = this.sessions.map(({ colour }) => colour);
    return (
      MODEL_COLOURS.find((colour) => !used.includes(colour)) ??
      MODEL_COLOURS[used.length % MODEL_COLOURS.length]!
    );
  }

  private async check({ session, overview }: ModelState): Promise<void> {
    const { workspace } = this;
    const findings = await session.document.findings();
    // An edit that was made meanwhile brings its own findings.
    if (workspace.modelOf(session)?.revision.serial === 0)
      workspace.setModel(session, { findings, checking: 'shapes' });
    // The first chain would otherwise wait for the file's lines to be counted.
    const last = overview.tree.ids.at(-1);
    if (last !== undefined && workspace.state.active === session)
      await session.document.detail({ elementId: last });
  }

  /** Shows a model that has just been read. New workers replace the open ones with their first model. */
  private show(model: ModelState, workers: Workers, task: Task | null, warm?: Tessellator): void {
    const { workspace } = this;
    const { session } = model;
    if (workspace.state.workers === workers) workspace.set(({ models }) => ({ models: [...models, model] }));
    else {
      this.releaseOpen();
      workspace.set(({ failures, opening }) => ({
        ...NOTHING_OPEN,
        workers,
        models: [model],
        active: session,
        reference: session,
        task,
        tab: task?.judge ? 'explain' : 'check',
        failures,
        opening,
      }));
    }
    this.stops.set(session, workspace.sketches.follow(session));
    // Asked for in this order, so that web-ifc is at work while the checks run.
    workspace.pictures.drawOpened(model, warm);
    this.check(model).catch((error: unknown) => reportUnchecked(workspace, model, error));
  }

  private async readInto(workers: Workers, all: readonly File[], task: Task | null): Promise<Session[]> {
    const files = all.filter(({ name }) => !isPlanName(name));
    const { workspace } = this;
    const isOpen = (): boolean => workspace.state.workers === workers;
    const sessions: Session[] = [];
    const reading = new Latest();
    let warm: Tessellator | undefined = workspace.services.newMesher();
    let stopWaiting = (): void => undefined;
    const cancel = (): void => {
      reading.cancel();
      stopWaiting();
      if (!isOpen()) release(workers);
      warm?.close();
      if (workspace.state.opening?.cancel === cancel) workspace.set({ opening: null });
    };
    const work = reading.run(async (fresh, signal) => {
      for (const [index, file] of files.entries()) {
        const serial = ++this.serial;
        const name = files.length > 1 ? `${file.name} (${index + 1} of ${files.length})` : file.name;
        const showProgress = (fraction: number): void => {
          if (!signal.aborted) workspace.set({ opening: { name, fraction, cancel } });
        };
        showProgress(0);
        try {
          const document = await fresh(workers.reader.open(serial, file, showProgress));
          warm?.warmUp();
          const overview = await fresh(document.overview());
          const colour = isOpen() ? this.unusedColour() : MODEL_COLOURS[0]!;
          const session: Session = {
            serial,
            name: file.name,
            file,
            colour,
            document,
            mesher: workers.mesher,
            running: new Set(),
          };
          sessions.push(session);
          this.show({ ...JUST_OPENED, session, overview }, workers, task, warm);
          warm = undefined;
        } catch (error) {
          if (signal.aborted) return workers.reader.api.close(serial);
          const failure = `${file.name} could not be opened. ${messageOf(error)}`;
          workspace.set(({ failures }) => ({ failures: [...failures, failure] }));
        }
      }
    });
    // A reader that has been closed never answers.
    await Promise.race([work, new Promise<void>((resolve) => (stopWaiting = resolve))]);
    cancel();
    // Whoever opens several models wants to know whether they fit.
    if (isOpen() && sessions.length > 0 && workspace.state.models.length > 1 && !workspace.state.detail)
      workspace.set({ tab: 'check' });
    return isOpen() ? this.addPlans(all, sessions) : sessions;
  }
}
