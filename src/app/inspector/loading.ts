import { Mesher } from '../meshing/mesher.ts';
import { Drawing } from '../scene/drawing.ts';
import { currentGesture } from '../ui/gesture.ts';
import { messageOf } from '../ui/Toasts.tsx';
import { drawWhole } from './meshing.ts';
import type { ModelState } from './model-state.ts';
import { inspector, modelOf, setInspector, setModel } from './store.ts';

/** Models are drawn in turn and by one mesher, so that there is never more than one web-ifc heap. */
let drawingTurn: Promise<void> = Promise.resolve();
let mesher: Mesher | undefined;

async function draw(
  { session, overview }: ModelState,
  turn: Promise<void> | null,
  warm?: Mesher,
): Promise<void> {
  const job = session.document.wholeFeed().then((feed) => ({ feed, metresPerUnit: overview.length.size }));
  // `drawWhole` reports a failure, when its turn has come.
  job.catch(() => undefined);
  await turn;
  if (!modelOf(session)) return warm?.close();
  if (mesher?.isOpen) warm?.close();
  else mesher = warm ?? new Mesher();
  const { chunks, failure } = await drawWhole(
    session,
    job,
    (step) =>
      setModel(session, 'chunk' in step ? { arriving: step.chunk } : { drawingProgress: step.fraction }),
    mesher,
  );
  setModel(session, {
    drawing: new Drawing(chunks),
    arriving: null,
    drawingProgress: null,
    drawingFailure: failure,
  });
}

async function check({ session, overview }: ModelState): Promise<void> {
  const gesture = currentGesture();
  const findings = await session.document.findings();
  setModel(session, { findings });
  // Errors come to the front, unless the user has begun something else meanwhile.
  const { task, models } = inspector();
  const isIdle = gesture === currentGesture() && !task && models.length === 1 && modelOf(session);
  if (isIdle && findings.some(({ severity }) => severity === 'error')) setInspector({ leftTab: 'findings' });
  // The first chain would otherwise wait for the file's lines to be counted.
  const last = overview.tree.ids.at(-1);
  if (last !== undefined && modelOf(session)) await session.document.detail({ elementId: last });
}

/** Draws and checks a model that has just been read. `warm` is a mesher that has been started for it. */
export function fillIn(model: ModelState, warm?: Mesher): void {
  // A closed workspace never answers, so a lone model waits for nobody.
  const before = inspector().models.length > 1 ? drawingTurn : null;
  // Asked for in this order, so that web-ifc is at work while the checks run.
  const turn = (drawingTurn = draw(model, before, warm));
  void turn.then(() => turn === drawingTurn && mesher?.close());
  check(model).catch((error: unknown) => {
    if (!modelOf(model.session)) return;
    const failure = `${model.session.name} could not be checked. ${messageOf(error)}`;
    setInspector(({ failures }) => ({ failures: [...failures, failure] }));
  });
}
