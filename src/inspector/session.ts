import { Drawing } from '../scene/drawing.ts';
import { hasWebGl } from '../scene/Stage.tsx';
import { currentGesture } from '../ui/gesture.ts';
import { messageOf } from '../ui/Toasts.tsx';
import { ModelClient } from '../document/client.ts';
import { Mesher } from '../meshing/mesher.ts';
import { closeSecond, isSecondUnsaved, mayDiscardSecond, openSecond, useCompare } from './compare/store.ts';
import { dropEdit, hasUnsavedEdits } from './editing.ts';
import { drawWhole, stopDrawing } from './meshing.ts';
import { inspector, NOTHING_OPEN, setInspector, type Session, type Task } from './store.ts';

let opened = 0;
let requested = 0;

/** For a file that takes time to make: the function returned says whether none has been asked for since. */
export function requestFile(): () => boolean {
  const request = ++requested;
  return () => request === requested;
}

const mayDiscard = (): boolean =>
  (!hasUnsavedEdits() ||
    confirm(`${inspector().session?.name} has edits that are not saved. Discard them?`)) &&
  mayDiscardSecond();

window.addEventListener(
  'beforeunload',
  (event) => (hasUnsavedEdits() || isSecondUnsaved()) && event.preventDefault(),
);

function release(): void {
  const { session } = inspector();
  dropEdit();
  closeSecond();
  if (!session) return;
  stopDrawing(session);
  session.mesher.close();
  session.client.close();
}

export function closeFile(): void {
  if (!mayDiscard()) return;
  inspector().opening?.cancel();
  release();
  setInspector(NOTHING_OPEN, true);
}

async function fillIn(session: Session, metresPerUnit: number, warm: Mesher): Promise<void> {
  const update: typeof setInspector = (changes) => {
    if (inspector().session === session) setInspector(changes);
  };
  // Asked for in this order, so that web-ifc is at work while the checks run.
  const job = session.document.wholeFeed().then((feed) => ({ feed, metresPerUnit }));
  const drawn = drawWhole(
    session,
    job,
    (step) => update('chunk' in step ? { arriving: step.chunk } : { drawingProgress: step.fraction }),
    warm,
  );
  const gesture = currentGesture();
  const findings = await session.document.findings();
  // Errors come to the front, unless the user has begun something else meanwhile.
  const isIdle = gesture === currentGesture() && !inspector().task;
  const hasErrors = findings.some(({ severity }) => severity === 'error');
  update({ findings, ...(hasErrors && isIdle && { leftTab: 'findings' }) });
  // The first chain would otherwise wait for the file's lines to be counted.
  const last = inspector().overview?.tree.ids.at(-1);
  if (last !== undefined && inspector().session === session)
    await session.document.detail({ elementId: last });
  const { chunks, failure } = await drawn;
  update({ drawing: new Drawing(chunks), arriving: null, drawingProgress: null, drawingFailure: failure });
}

/** Reads a file in a new worker. Until that has worked, the open file is left alone. Returns whether it opened. */
export async function openFile(file: File, task: Task | null = null): Promise<boolean> {
  if (!mayDiscard()) return false;
  requestFile();
  inspector().opening?.cancel();
  const [client, warm] = [new ModelClient(), new Mesher()];
  const cancel = (): void => {
    client.close();
    warm.close();
    setInspector({ opening: null });
  };
  const showProgress = (fraction: number): void => {
    if (inspector().opening?.cancel === cancel)
      setInspector({ opening: { name: file.name, fraction, cancel } });
  };
  setInspector({ opening: { name: file.name, fraction: 0, cancel }, failure: null });
  try {
    const opening = client.open(0, file, showProgress);
    // Slow the first time, so it is asked while there is nothing else to do.
    hasWebGl();
    const document = await opening;
    warm.warmUp();
    const overview = await document.overview();
    const session: Session = {
      serial: ++opened,
      name: file.name,
      client,
      document,
      mesher: new Mesher(),
      running: new Set(),
    };
    release();
    setInspector({ ...NOTHING_OPEN, session, overview, task, drawingProgress: 0 }, true);
    fillIn(session, overview.length.size, warm).catch((error: unknown) =>
      setInspector({ failure: `${file.name} could not be checked. ${messageOf(error)}` }),
    );
    return true;
  } catch (error) {
    cancel();
    setInspector({ failure: `${file.name} could not be opened. ${messageOf(error)}` });
    return false;
  }
}

export async function openDropped(file: File, isOnScreen: boolean): Promise<void> {
  await (isOnScreen && inspector().mode === 'compare' && !useCompare.getState().second
    ? openSecond(file)
    : openFile(file));
}
