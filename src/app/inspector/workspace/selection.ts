import type { Detail, Query } from '../../document/detail.ts';
import type { FindingView } from '../../document/questions/findings.ts';
import { NO_DRAWING } from '../../scene/drawing.ts';
import type { Edits } from './edits.ts';
import { Latest } from './latest.ts';
import type { Session } from './model-state.ts';
import type { Pictures } from './pictures.ts';
import { NOTHING_SELECTED, type WorkspaceState } from './state.ts';
import type { StateOwner } from './state-owner.ts';

/** The active model, the element that is selected in it, and the link of its chain that is open. */
export class Selection {
  private readonly selecting = new Latest();

  constructor(
    private readonly workspace: StateOwner,
    private readonly edits: Edits,
    private readonly pictures: Pictures,
  ) {}

  /** Forgets the answers that are on their way. */
  cancel(): void {
    this.selecting.cancel();
  }

  /** Makes a model the one that the panels show and edit. */
  activate(session: Session): void {
    const { workspace } = this;
    if (workspace.state.active === session) return;
    this.edits.flush();
    this.cancel();
    workspace.set(({ mode }) => ({
      ...NOTHING_SELECTED,
      active: session,
      mode: mode === 'map' ? mode : 'model',
    }));
  }

  /** Selects in the active model. `changes` wait for the chain, so that no redrawing of a large model gets in ahead of it. */
  async select(query: Query | null, changes: Partial<WorkspaceState> = {}): Promise<Detail | null> {
    const { workspace } = this;
    this.edits.flush();
    const selected = await this.selecting.run(async (fresh) => {
      const detail = (await fresh(query && workspace.state.active?.document.detail(query))) ?? null;
      const [model, { tab, isSourceOpen }] = [workspace.modelOf(), workspace.state];
      if (!model) return null;
      if (detail && model.hidden.has(detail.elementId))
        workspace.setModel(model.session, {
          hidden: new Set([...model.hidden].filter((id) => id !== detail.elementId)),
        });
      // Whoever is filling in a form picks elements for it, and does not ask why they are where they are.
      const isInForm = tab === 'place' && model.forms.open !== null;
      workspace.set({
        detail,
        own: NO_DRAWING,
        linkIndex: null,
        reach: null,
        scope: 'one',
        draft: null,
        trail: detail ? [detail.elementId] : [],
        tab: detail && !isInForm && !isSourceOpen ? 'explain' : tab,
        ...changes,
      });
      if (detail) workspace.inBackground(this.pictures.drawOwnGeometry());
      return detail;
    });
    return selected ?? null;
  }

  async selectLink(linkIndex: number | null): Promise<void> {
    const { workspace } = this;
    this.edits.flush();
    const link = workspace.state.detail?.links[linkIndex ?? -1];
    workspace.set({
      linkIndex,
      reach: null,
      scope: 'one',
      draft: null,
      ...(link && { trail: [link.holder] }),
    });
    await this.edits.findReach();
  }

  focusOn(ids: Iterable<number>): void {
    this.workspace.set({ focus: { ids: new Set(ids) } });
  }

  showSource(id: number): void {
    this.workspace.set(({ trail }) => ({
      trail: trail.at(-1) === id ? trail : [...trail, id],
      isSourceOpen: true,
    }));
  }

  /** Marks a finding's elements, and flies to them. */
  showFinding({ elements }: FindingView): void {
    this.workspace.set({
      flagged: elements.length > 0 ? new Set(elements) : null,
      mode: 'model',
      clicked: null,
    });
    this.focusOn(elements);
  }

  /** Opens the link that a finding blames, or else the line at fault. */
  async explainFinding(finding: FindingView): Promise<void> {
    const { workspace } = this;
    const { elements, entities, entity, category } = finding;
    const { detail: current, tab } = workspace.state;
    this.showFinding(finding);
    const elementId = elements[0] ?? current?.elementId ?? workspace.modelOf()?.overview.tree.ids[0];
    const changes = { tab, ...(elements.length < 2 && { flagged: null }) };
    const detail =
      elementId === undefined ? null : await this.select({ elementId, through: entities }, changes);
    const linkIndex =
      detail?.links.findIndex(({ id, holder }) => entities.includes(id) || entities.includes(holder)) ?? -1;
    if (linkIndex >= 0) {
      workspace.set({ tab: 'explain' });
      await this.selectLink(linkIndex);
    } else if (category === 'map') workspace.set({ tab: 'place' });
    else if (entity !== null) this.showSource(entity);
    else if (detail) workspace.set({ tab: 'explain' });
  }
}
