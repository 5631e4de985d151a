import type { Entity } from '../ifc/entities/description.ts';
import type { Readings } from '../ifc/model.ts';
import { Drawing, NO_DRAWING } from '../scene/drawing.ts';
import { afterDrag, currentGesture } from '../ui/gesture.ts';
import { inBackground, toast } from '../ui/Toasts.tsx';
import { download } from '../ui/transfer.ts';
import type { Revision } from '../document/document.ts';
import { inspector, setInspector, type Session } from './store.ts';

/** Typing pauses this long before the worker is told. */
const SETTLE_MS = 200;

let latest = 0;
let pending: { send: () => void; callOff: () => void } | null = null;
/** The serial of the session whose worker has yet to answer the latest change. */
let unanswered: number | null = null;

export function hasUnsavedEdits(): boolean {
  const { session, revision } = inspector();
  return revision.unsaved || pending !== null || unanswered === session?.serial;
}

/** Set as each answer of the worker arrives, so that it follows edits and saves in their true order. */
const setUnsaved = (unsaved: boolean): void =>
  setInspector((state) =>
    state.revision.unsaved === unsaved ? state : { revision: { ...state.revision, unsaved } },
  );

/** Brings everything on screen up to a new revision. `drawn` is the draft that it makes real, if any. */
async function show(session: Session, revising: Promise<Revision>, drawn?: Entity): Promise<void> {
  const asked = ++latest;
  const isStale = (): boolean => asked !== latest || inspector().session !== session;
  const { document, mesher } = session;
  unanswered = session.serial;
  const revision = await revising.finally(() => asked === latest && (unanswered = null));
  if (isStale()) return;
  setUnsaved(revision.unsaved);
  const selected = inspector().detail;
  const detail =
    selected && (await document.detail({ elementId: selected.elementId, instance: selected.instance }));
  if (isStale()) return;
  setInspector({
    revision: { ...revision, unsaved: inspector().revision.unsaved },
    ...(inspector().detail === selected && { detail }),
    ...(!drawn && { draft: null }),
  });

  // A copy made for one element is no longer shared.
  const { linkIndex: open } = inspector();
  if (detail && open !== null && open < detail.links.length) {
    const reach = await document.reach({ elementId: detail.elementId, instance: detail.instance }, open);
    if (isStale()) return;
    if (inspector().detail === detail && inspector().linkIndex === open) setInspector({ reach });
  }

  const metresPerUnit = inspector().overview?.length.size ?? 1;
  const feed = revision.changed.length > 0 ? await document.partFeed(revision.changed) : null;
  if (isStale()) return;
  const [meshes, findings, overview] = await Promise.all([
    feed && mesher.run({ feed, metresPerUnit }),
    document.findings(),
    document.overview(),
  ]);
  if (isStale()) return;
  const { draft, linkIndex, drawingFailure } = inspector();
  setInspector({
    findings,
    overview,
    flagged: null,
    drawingFailure: meshes?.failure ?? drawingFailure,
    revised: { drawing: meshes ? new Drawing(meshes.chunks) : NO_DRAWING, ids: new Set(revision.changed) },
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
  const { session, detail, linkIndex, draft, scope } = inspector();
  const link = detail?.links[linkIndex ?? -1];
  if (!session || !detail || !link || linkIndex === null) return;
  setInspector({ draft: { entity, drawn: draft ? draft.drawn : link.matrix } });

  const gesture = currentGesture();
  const send = (): void => {
    dropEdit();
    const revising = session.document.editLink(
      { elementId: detail.elementId, instance: detail.instance },
      linkIndex,
      entity,
      scope,
      gesture,
    );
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
}

function revise(change: (session: Session) => Promise<Revision>): Promise<void> {
  flushEdit();
  const { session } = inspector();
  return session ? show(session, change(session)) : Promise.resolve();
}

export const undoEdit = (): void => inBackground(revise(({ document }) => document.travel(-1)));
export const redoEdit = (): void => inBackground(revise(({ document }) => document.travel(1)));
export const chooseReadings = (readings: Readings): void =>
  inBackground(revise(({ document }) => document.setReadings(readings)));

export async function applyFix(findingKey: string, fixIndex: number): Promise<void> {
  await revise(({ document }) => document.applyFix(findingKey, fixIndex));
  const { changed } = inspector().revision;
  if (changed.length > 0) setInspector({ focus: { ids: new Set(changed) } });
  toast('Fixed. Undo takes it back, and Save writes the file.');
}

export const renamed = (name: string, suffix: string, extension?: string): string =>
  name.replace(/(\.\w+)?$/, (own) => `-${suffix}${extension ?? (own || '.ifc')}`);

export async function saveEdits({ document, name }: Session): Promise<void> {
  flushEdit();
  download(renamed(name, 'edited'), await document.save());
  setUnsaved(false);
}

export async function saveNormalised({ document, name }: Session): Promise<void> {
  flushEdit();
  const { bytes, changes, skipped } = await document.saveNormalised();
  download(renamed(name, 'normalised'), bytes);
  toast(
    `${changes === 0 ? 'Nothing needed rewriting' : `Rewrote ${changes} of the entities`}.${skipped > 0 ? ` ${skipped} could not be evaluated, and stay as they were.` : ''}`,
  );
}
