import { isSolidLink } from '../../../core/explain/chain.ts';
import type { Entity } from '../../../core/ifc/entities/description.ts';
import type { Readings } from '../../../core/ifc/model.ts';
import { countOf } from '../../../core/text/wording.ts';
import type { Revision } from '../../document/document.ts';
import { Drawing, NO_DRAWING } from '../../scene/drawing.ts';
import { afterDrag, currentGesture } from '../../ui/gesture.ts';
import { messageOf } from '../../ui/Toasts.tsx';
import { addressOf } from '../chain/link-view.ts';
import { Latest, type Fresh } from './latest.ts';
import type { Session } from './model-state.ts';
import type { Pictures } from './pictures.ts';
import type { StateOwner } from './state-owner.ts';

/** Typing pauses this long before the worker is told. */
const SETTLE_MS = 200;

/** Changes the open models, and brings the screen up to date with each change. */
export class Edits {
  private readonly reaching = new Latest();
  private readonly showing = new WeakMap<Session, Latest>();
  /** For each model, how many changes its document has yet to answer. */
  private readonly unanswered = new WeakMap<Session, number>();
  /** An edit of a link that waits for typing or dragging to end. */
  private pending: { send: () => void; callOff: () => void } | null = null;

  constructor(
    private readonly workspace: StateOwner,
    private readonly pictures: Pictures,
  ) {
    workspace.follow(
      ({ models }) => [models],
      async () => this.announceUnsaved(),
    );
  }

  isUnsaved(session: Session): boolean {
    return (
      Boolean(this.workspace.modelOf(session)?.revision.unsaved) ||
      Boolean(this.unanswered.get(session)) ||
      (this.pending !== null && this.workspace.state.active === session)
    );
  }

  private announceUnsaved(): void {
    const { services, state } = this.workspace;
    services.onUnsaved(state.models.some(({ session }) => this.isUnsaved(session)));
  }

  /** Set as each answer of the worker arrives, so that it follows edits and saves in their true order. */
  setUnsaved(session: Session, unsaved: boolean): void {
    const revision = this.workspace.modelOf(session)?.revision;
    if (revision && revision.unsaved !== unsaved)
      this.workspace.setModel(session, { revision: { ...revision, unsaved } });
  }

  /** Sends an edit that is still waiting, before anything else can come between. */
  flush(): void {
    this.pending?.send();
  }

  dropPending(): void {
    this.pending?.callOff();
    this.pending = null;
  }

  /** Forgets the answers that are on their way about a model that is being closed. */
  cancel(session: Session): void {
    this.showing.get(session)?.cancel();
    if (this.workspace.state.active === session) this.dropPending();
  }

  /** Finds what an edit of the open link would move. */
  async findReach(): Promise<void> {
    const { workspace } = this;
    await this.reaching.run(async (fresh) => {
      const { active, detail, linkIndex } = workspace.state;
      if (!active || !detail || linkIndex === null || linkIndex >= detail.links.length) return;
      const reach = await fresh(active.document.reach(addressOf(detail), linkIndex));
      // Selecting anything else closes the link.
      if (workspace.state.linkIndex !== null) workspace.set({ reach });
    });
  }

  /** Shows a link's new values at once, and makes the edit when the drag or the typing ends. */
  readonly editSelectedLink = (entity: Entity): void => {
    const { workspace } = this;
    const { active: session, detail, linkIndex, draft, scope } = workspace.state;
    const link = detail?.links[linkIndex ?? -1];
    if (!session || !detail || !link || linkIndex === null) return;
    workspace.set({ draft: { entity, drawn: draft ? draft.drawn : link.matrix } });

    const gesture = currentGesture();
    const send = (): void => {
      this.dropPending();
      const revising = session.document.editLink(addressOf(detail), linkIndex, entity, scope, gesture);
      revising.catch(() => workspace.set({ draft: null }));
      workspace.inBackground(this.show(session, revising, entity));
    };
    this.dropPending();
    // The page can only guess at a curved grid or alignment, so those links go to the worker even during a drag.
    const isGuessed = link.kind === 'grid-placement' || link.kind === 'linear-placement';
    let stopWaiting = (): void => undefined;
    const timer = setTimeout(() => (isGuessed ? send() : (stopWaiting = afterDrag(send))), SETTLE_MS);
    this.pending = {
      send,
      callOff() {
        clearTimeout(timer);
        stopWaiting();
      },
    };
    this.announceUnsaved();
  };

  /** The one way to change a model, by default the active one. It settles when the screen shows the result. */
  revise(
    change: (session: Session) => Promise<Revision>,
    session = this.workspace.state.active,
  ): Promise<void> {
    this.flush();
    return session ? this.show(session, change(session)) : Promise.resolve();
  }

  /** Makes a change to the active model, and says what it did. `onMade` is called before the screen has caught up with it. */
  async make(change: (session: Session) => Promise<Revision>, onMade?: () => void): Promise<void> {
    let said: string | undefined;
    await this.revise(async (session) => {
      const revision = await change(session);
      said = revision.steps[revision.done - 1];
      onMade?.();
      return revision;
    });
    if (said) this.workspace.services.notify(`${said}. Save writes the file.`);
  }

  /** Makes the changes of a changes file, each as a step, or none of them if one does not apply. */
  async applyList(list: File): Promise<void> {
    const { workspace } = this;
    const { session, revision: before } = workspace.modelOf() ?? {};
    if (!session || !before) return;
    try {
      await this.revise(({ document }) => document.applyChangesFile(list), session);
    } catch (error) {
      throw new Error(`Nothing of ${list.name} was applied to ${session.name}. ${messageOf(error)}`, {
        cause: error,
      });
    }
    const count = (workspace.modelOf(session)?.revision.done ?? 0) - before.done;
    workspace.set({ tab: 'changes', focus: { ids: new Set() } });
    workspace.services.notify(
      count > 0
        ? `Applied ${countOf(count, 'change')} from ${list.name}. Save writes the file.`
        : `${list.name} changes nothing in ${session.name}.`,
    );
  }

  /** Undoes steps of the active model's history, or with a positive number redoes them. */
  travel(steps: number): Promise<void> {
    return this.revise(({ document }) => document.travel(steps));
  }

  readonly undo = (): void => this.workspace.inBackground(this.travel(-1));
  readonly redo = (): void => this.workspace.inBackground(this.travel(1));

  chooseReadings(readings: Readings): void {
    this.workspace.inBackground(this.revise(({ document }) => document.setReadings(readings)));
  }

  /** `drawn` is the draft that the revision makes real, if any. A change that is refused supersedes nothing. */
  private async show(session: Session, revising: Promise<Revision>, drawn?: Entity): Promise<void> {
    const count = (by: number): void =>
      void this.unanswered.set(session, (this.unanswered.get(session) ?? 0) + by);
    count(1);
    this.announceUnsaved();
    let revision: Revision;
    try {
      revision = await revising;
      this.setUnsaved(session, revision.unsaved);
    } finally {
      count(-1);
      this.announceUnsaved();
    }
    if (!this.workspace.modelOf(session)) return;
    if (!this.showing.has(session)) this.showing.set(session, new Latest());
    await this.showing.get(session)!.run(async (fresh) => {
      await this.showChain(session, revision, drawn, fresh);
      await this.showPicture(session, revision, drawn, fresh);
    });
  }

  private async showChain(
    session: Session,
    revision: Revision,
    drawn: Entity | undefined,
    fresh: Fresh,
  ): Promise<void> {
    const { workspace } = this;
    const selected = workspace.state.active === session ? workspace.state.detail : null;
    const detail = selected && (await fresh(session.document.detail(addressOf(selected))));
    const { unsaved } = workspace.modelOf(session)!.revision;
    workspace.setModel(session, { revision: { ...revision, unsaved }, checking: 'statements' });
    if (workspace.state.active !== session) return;
    workspace.set({ ...(workspace.state.detail === selected && { detail }), ...(!drawn && { draft: null }) });
    // An edit inside a solid reshapes it.
    if (detail?.links.some(isSolidLink)) workspace.inBackground(this.pictures.drawOwnGeometry());
    // A copy made for one element is no longer shared.
    await fresh(this.findReach());
  }

  private async showPicture(
    session: Session,
    { changed }: Revision,
    drawn: Entity | undefined,
    fresh: Fresh,
  ): Promise<void> {
    const { workspace } = this;
    const { document, mesher } = session;
    const feed = changed.length > 0 ? await fresh(document.partFeed(changed)) : null;
    const [meshes, findings, overview] = await fresh(
      Promise.all([
        feed && mesher.run({ feed, metresPerUnit: workspace.modelOf(session)!.overview.length.size }),
        document.findings(),
        document.overview(),
      ]),
    );
    workspace.setModel(session, {
      findings,
      checking: 'shapes',
      overview,
      drawingFailure: meshes?.failure ?? workspace.modelOf(session)!.drawingFailure,
      revised: { drawing: meshes ? new Drawing(meshes.chunks) : NO_DRAWING, ids: new Set(changed) },
    });
    if (workspace.state.active !== session) return;
    workspace.set(({ draft, detail, linkIndex }) => ({
      flagged: null,
      draft:
        draft && draft.entity !== drawn
          ? { ...draft, drawn: detail?.links[linkIndex ?? -1]?.matrix ?? null }
          : null,
    }));
  }
}
