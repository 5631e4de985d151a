import { isSolidLink } from '../../core/explain/chain.ts';
import type { Entity } from '../../core/ifc/entities/description.ts';
import type { Readings } from '../../core/ifc/model.ts';
import { Drawing, NO_DRAWING } from '../scene/drawing.ts';
import { afterDrag, currentGesture } from '../ui/gesture.ts';
import { inBackground, toast } from '../ui/Toasts.tsx';
import { markUnsaved } from '../ui/unsaved.ts';
import type { Revision } from '../document/document.ts';
import { addressOf } from './chain/link-view.ts';
import type { Session } from './model-state.ts';
import { drawOwnGeometry } from './own-geometry.ts';
import { inspector, modelOf, setInspector, setModel, useInspector } from './store.ts';

/** Typing pauses this long before the worker is told. */
const SETTLE_MS = 200;

/** For each model, the latest change that its document was asked for. */
const latest = new WeakMap<Session, Promise<Revision>>();
/** The models whose latest change has yet to be answered. */
const unanswered = new WeakSet<Session>();
let pending: { send: () => void; callOff: () => void } | null = null;

export const hasUnsavedEdits = (session: Session): boolean =>
  Boolean(modelOf(session)?.revision.unsaved) ||
  unanswered.has(session) ||
  (pending !== null && inspector().active === session);

const announceUnsaved = (): void =>
  markUnsaved(inspector().models.some(({ session }) => hasUnsavedEdits(session)));
useInspector.subscribe(announceUnsaved);

/** Set as each answer of the worker arrives, so that it follows edits and saves in their true order. */
export function setUnsaved(session: Session, unsaved: boolean): void {
  const revision = modelOf(session)?.revision;
  if (revision && revision.unsaved !== unsaved) setModel(session, { revision: { ...revision, unsaved } });
}

/** Brings everything on screen up to a new revision. `drawn` is the draft that it makes real, if any. */
async function show(session: Session, revising: Promise<Revision>, drawn?: Entity): Promise<void> {
  latest.set(session, revising);
  const isStale = (): boolean => latest.get(session) !== revising || !modelOf(session);
  const isActive = (): boolean => inspector().active === session;
  const { document, mesher } = session;
  unanswered.add(session);
  announceUnsaved();
  const revision = await revising.finally(() => isStale() || unanswered.delete(session));
  if (isStale()) return;
  setUnsaved(session, revision.unsaved);
  announceUnsaved();
  const selected = isActive() ? inspector().detail : null;
  const detail = selected && (await document.detail(addressOf(selected)));
  if (isStale()) return;
  setModel(session, { revision: { ...revision, unsaved: modelOf(session)!.revision.unsaved } });
  if (isActive())
    setInspector({ ...(inspector().detail === selected && { detail }), ...(!drawn && { draft: null }) });
  // An edit inside a solid reshapes it.
  if (detail?.links.some(isSolidLink)) inBackground(drawOwnGeometry(detail));

  // A copy made for one element is no longer shared.
  const { linkIndex: open } = inspector();
  if (detail && open !== null && open < detail.links.length) {
    const reach = await document.reach(addressOf(detail), open);
    if (isStale()) return;
    if (inspector().detail === detail && inspector().linkIndex === open) setInspector({ reach });
  }

  const feed = revision.changed.length > 0 ? await document.partFeed(revision.changed) : null;
  if (isStale()) return;
  const [meshes, findings, overview] = await Promise.all([
    feed && mesher.run({ feed, metresPerUnit: modelOf(session)!.overview.length.size }),
    document.findings(),
    document.overview(),
  ]);
  if (isStale()) return;
  setModel(session, {
    findings,
    overview,
    drawingFailure: meshes?.failure ?? modelOf(session)!.drawingFailure,
    revised: { drawing: meshes ? new Drawing(meshes.chunks) : NO_DRAWING, ids: new Set(revision.changed) },
  });
  if (!isActive()) return;
  const { draft, linkIndex } = inspector();
  setInspector({
    flagged: null,
    draft:
      draft && draft.entity !== drawn
        ? { ...draft, drawn: inspector().detail?.links[linkIndex ?? -1]?.matrix ?? null }
        : null,
  });
}

/** Sends an edit that is still waiting, before anything else can come between. */
export function flushEdit(): void {
  pending?.send();
}

export function dropEdit(): void {
  pending?.callOff();
  pending = null;
}

/** Shows a link's new values at once, and makes the edit when the drag or the typing ends. */
export function editSelectedLink(entity: Entity): void {
  const { active: session, detail, linkIndex, draft, scope } = inspector();
  const link = detail?.links[linkIndex ?? -1];
  if (!session || !detail || !link || linkIndex === null) return;
  setInspector({ draft: { entity, drawn: draft ? draft.drawn : link.matrix } });

  const gesture = currentGesture();
  const send = (): void => {
    dropEdit();
    const revising = session.document.editLink(addressOf(detail), linkIndex, entity, scope, gesture);
    revising.catch(() => setInspector({ draft: null }));
    inBackground(show(session, revising, entity));
  };
  pending?.callOff();
  // The page can only guess at a curved grid or alignment, so those links go to the worker even during a drag.
  let stopWaiting = (): void => undefined;
  const timer = setTimeout(
    () =>
      link.kind === 'grid-placement' || link.kind === 'linear-placement'
        ? send()
        : (stopWaiting = afterDrag(send)),
    SETTLE_MS,
  );
  pending = {
    send,
    callOff() {
      clearTimeout(timer);
      stopWaiting();
    },
  };
  announceUnsaved();
}

/** The one way to change a model, by default the active one. It settles when the screen shows the result. */
export function revise(
  change: (session: Session) => Promise<Revision>,
  session = inspector().active,
): Promise<void> {
  flushEdit();
  return session ? show(session, change(session)) : Promise.resolve();
}

export const undoEdit = (): void => inBackground(revise(({ document }) => document.travel(-1)));
export const redoEdit = (): void => inBackground(revise(({ document }) => document.travel(1)));
export const chooseReadings = (readings: Readings): void =>
  inBackground(revise(({ document }) => document.setReadings(readings)));

export async function applyFix(findingKey: string, fixIndex: number): Promise<void> {
  await revise(({ document }) => document.applyFix(findingKey, fixIndex));
  const changed = modelOf()?.revision.changed ?? [];
  if (changed.length > 0) setInspector({ focus: { ids: new Set(changed) } });
  toast('Fixed. Undo takes it back, and Save writes the file.');
}
