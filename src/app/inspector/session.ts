import { ModelClient } from '../document/client.ts';
import { Mesher } from '../meshing/mesher.ts';
import { hasWebGl } from '../scene/Stage.tsx';
import { MODEL_COLOURS } from '../../core/text/colours.ts';
import { listOf } from '../../core/text/wording.ts';
import { messageOf } from '../ui/Toasts.tsx';
import { dropEdit, hasUnsavedEdits } from './editing.ts';
import { fillIn } from './loading.ts';
import { stopDrawing } from './meshing.ts';
import { JUST_OPENED, type Session } from './model-state.ts';
import { watchStandings } from './models/standings.ts';
import { activate } from './selection.ts';
import { inspector, NOTHING_OPEN, setInspector, type Task, type Workspace } from './store.ts';

let opened = 0;
let requested = 0;

/** For a file that takes time to make: the function returned says whether none has been asked for since. */
export function requestFile(): () => boolean {
  const request = ++requested;
  return () => request === requested;
}

const openSessions = (): Session[] => inspector().models.map(({ session }) => session);

function mayDiscard(sessions: Session[]): boolean {
  const names = sessions.filter(hasUnsavedEdits).map(({ name }) => name);
  return (
    names.length === 0 ||
    confirm(`${listOf(names)} ${names.length > 1 ? 'have' : 'has'} edits that are not saved. Discard them?`)
  );
}

window.addEventListener(
  'beforeunload',
  (event) => openSessions().some(hasUnsavedEdits) && event.preventDefault(),
);

watchStandings();

function release(workspace: Workspace | null): void {
  workspace?.mesher.close();
  workspace?.client.close();
}

function releaseOpen(): void {
  dropEdit();
  openSessions().forEach(stopDrawing);
  release(inspector().workspace);
}

export function closeModel(session: Session): void {
  if (!mayDiscard([session])) return;
  const [next] = openSessions().filter((other) => other !== session);
  if (!next) {
    inspector().opening?.cancel();
    releaseOpen();
    return setInspector(NOTHING_OPEN, true);
  }
  if (inspector().active === session) {
    dropEdit();
    activate(next);
  }
  stopDrawing(session);
  void inspector().workspace?.client.api.close(session.serial);
  setInspector(({ models, reference }) => ({
    models: models.filter((model) => model.session !== session),
    reference: reference === session ? next : reference,
  }));
}

function unusedColour(): string {
  const used = openSessions().map(({ colour }) => colour);
  return (
    MODEL_COLOURS.find((colour) => !used.includes(colour)) ??
    MODEL_COLOURS[used.length % MODEL_COLOURS.length]!
  );
}

/** Reads files in turn. A new workspace replaces the open one as soon as one of them has been read. */
async function readInto(workspace: Workspace, files: readonly File[], task: Task | null): Promise<Session[]> {
  const isOpen = (): boolean => inspector().workspace === workspace;
  const sessions: Session[] = [];
  const failures: string[] = [];
  let warm: Mesher | undefined = new Mesher();
  let isCancelled = false;
  const cancel = (): void => {
    isCancelled = true;
    if (!isOpen()) release(workspace);
    warm?.close();
    if (inspector().opening?.cancel === cancel) setInspector({ opening: null });
  };
  for (const [index, file] of files.entries()) {
    const serial = ++opened;
    const name = files.length > 1 ? `${file.name} (${index + 1} of ${files.length})` : file.name;
    const showProgress = (fraction: number): void => {
      if (!isCancelled) setInspector({ opening: { name, fraction, cancel } });
    };
    showProgress(0);
    try {
      const reading = workspace.client.open(serial, file, showProgress);
      // Slow the first time, so it is asked while there is nothing else to do.
      hasWebGl();
      const document = await reading;
      if (!isCancelled) warm?.warmUp();
      const overview = await document.overview();
      if (isCancelled) {
        await workspace.client.api.close(serial);
        break;
      }
      const isFirst = !isOpen();
      const colour = isFirst ? MODEL_COLOURS[0]! : unusedColour();
      const session: Session = {
        serial,
        name: file.name,
        colour,
        document,
        mesher: workspace.mesher,
        running: new Set(),
      };
      const model = { ...JUST_OPENED, session, overview };
      if (isFirst) {
        releaseOpen();
        setInspector(
          {
            ...NOTHING_OPEN,
            workspace,
            models: [model],
            active: session,
            reference: session,
            task,
            failures: [...failures],
          },
          true,
        );
      } else setInspector(({ models }) => ({ models: [...models, model] }));
      sessions.push(session);
      fillIn(model, warm);
      warm = undefined;
    } catch (error) {
      if (isCancelled) break;
      failures.push(`${file.name} could not be opened. ${messageOf(error)}`);
      setInspector({ failures: [...failures] });
    }
  }
  cancel();
  // Whoever opens several models wants to know whether they fit.
  if (isOpen() && sessions.length > 0 && inspector().models.length > 1 && !inspector().detail)
    setInspector({ rightTab: 'fit' });
  return sessions;
}

/** Opens files in place of those that are open. Returns the ones that could be read. */
export async function openFiles(
  files: readonly File[],
  task: Task | null = null,
  isSample = task !== null,
): Promise<Session[]> {
  if (!mayDiscard(openSessions())) return [];
  requestFile();
  inspector().opening?.cancel();
  setInspector({ failures: [] });
  adding = Promise.resolve([]);
  return readInto(
    { serial: ++opened, client: new ModelClient(), mesher: new Mesher(), isSample },
    files,
    task,
  );
}

export const openFile = (file: File, task: Task | null = null): Promise<Session[]> => openFiles([file], task);

let adding: Promise<Session[]> = Promise.resolve([]);

/** Opens files beside those that are open, after any that are still being added. */
export function addFiles(files: readonly File[]): Promise<Session[]> {
  const { workspace } = inspector();
  if (!workspace) return openFiles(files);
  setInspector({ failures: [] });
  return (adding = adding.then(() =>
    inspector().workspace === workspace ? readInto(workspace, files, null) : [],
  ));
}

/** Dropped files join the user's own models, and replace a sample. */
export const openDropped = (files: readonly File[]): Promise<Session[]> =>
  inspector().workspace?.isSample ? openFiles(files) : addFiles(files);
