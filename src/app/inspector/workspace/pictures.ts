import type { Meshes, MeshJob, OnProgress } from '../../meshing/mesher.ts';
import { Drawing } from '../../scene/drawing.ts';
import { messageOf } from '../../ui/Toasts.tsx';
import { Latest } from './latest.ts';
import type { ModelState, Session } from './model-state.ts';
import type { Tessellator } from './services.ts';
import type { StateOwner } from './state-owner.ts';

/** Has web-ifc tessellate the open models. */
export class Pictures {
  /** Models are drawn in turn and by one mesher, so that there is never more than one web-ifc heap. */
  private turn: Promise<void> = Promise.resolve();
  private mesher: Tessellator | undefined;
  private readonly drawingOwn = new Latest();

  constructor(private readonly workspace: StateOwner) {}

  /** Draws a model that has just been read. `warm` is a mesher that has been started for it. */
  drawOpened(model: ModelState, warm?: Tessellator): void {
    // A closed reader never answers, so a lone model waits for nobody.
    const before = this.workspace.state.models.length > 1 ? this.turn : null;
    const turn = (this.turn = this.draw(model, before, warm));
    void turn.then(() => turn === this.turn && this.mesher?.close());
  }

  /** Tessellates a whole model in a worker that is thrown away afterwards, unless it was `lent`. It never rejects. */
  async drawWhole(
    { running }: Session,
    job: Promise<MeshJob>,
    onProgress?: OnProgress,
    lent?: Tessellator,
  ): Promise<Meshes> {
    const mesher = lent ?? this.workspace.services.newMesher();
    running.add(mesher);
    try {
      return await mesher.run(await job, onProgress);
    } catch (error) {
      return { chunks: [], failure: messageOf(error) };
    } finally {
      if (!lent) mesher.close();
      running.delete(mesher);
    }
  }

  stop({ running }: Session): void {
    for (const mesher of running) mesher.close();
  }

  /** Draws the geometry at the start of the selected chain. */
  async drawOwnGeometry(): Promise<void> {
    const { workspace } = this;
    await this.drawingOwn.run(async (fresh) => {
      const [model, { detail }] = [workspace.modelOf(), workspace.state];
      if (!model || !detail?.representationIds.length) return;
      const { session, overview } = model;
      const feed = await fresh(session.document.ownGeometryFeed(detail.representationIds));
      const { chunks } = await fresh(session.mesher.run({ feed, metresPerUnit: overview.length.size }));
      if (workspace.state.detail) workspace.set({ own: new Drawing(chunks) });
    });
  }

  private async draw(
    { session, overview }: ModelState,
    turn: Promise<void> | null,
    warm?: Tessellator,
  ): Promise<void> {
    const { workspace } = this;
    const job = session.document.wholeFeed().then((feed) => ({ feed, metresPerUnit: overview.length.size }));
    // `drawWhole` reports a failure, when its turn has come.
    job.catch(() => undefined);
    await turn;
    if (!workspace.modelOf(session)) return warm?.close();
    if (this.mesher?.isOpen) warm?.close();
    else this.mesher = warm ?? workspace.services.newMesher();
    const { chunks, failure } = await this.drawWhole(
      session,
      job,
      (step) =>
        workspace.setModel(
          session,
          'chunk' in step ? { arriving: step.chunk } : { drawingProgress: step.fraction },
        ),
      this.mesher,
    );
    workspace.setModel(session, {
      drawing: new Drawing(chunks),
      arriving: null,
      drawingProgress: null,
      drawingFailure: failure,
    });
  }
}
