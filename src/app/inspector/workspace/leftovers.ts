import { listOf } from '../../../core/text/wording.ts';
import type { HistoryRecord } from '../../document/history.ts';
import type { Edits } from './edits.ts';
import type { Files } from './files.ts';
import type { Forms } from './forms.ts';
import { BLANK_FORMS } from './forms-state.ts';
import type { Plans } from './plans.ts';
import type { Keeper } from './keeper.ts';
import {
  fileKey,
  historyKey,
  idOfKey,
  indexKey,
  readIndex,
  type KeptIndex,
  type KeptModel,
} from './kept-format.ts';
import type { StateOwner } from './state-owner.ts';

/** The copy of a workspace whose tab has gone. */
export interface Leftover {
  id: string;
  /** Null if it was kept by a version of the app that this one cannot read. */
  index: KeptIndex | null;
}

interface Parts {
  edits: Edits;
  files: Files;
  forms: Forms;
  keeper: Keeper;
  plans: Plans;
}

const isTypedIn = ({ forms }: KeptModel): boolean =>
  JSON.stringify({ ...BLANK_FORMS, ...forms, open: null }) !== JSON.stringify(BLANK_FORMS);

export const holdsWork = (index: KeptIndex): boolean =>
  index.models.some((model) => model.isUnsaved || isTypedIn(model));

/** Finds, restores and discards the copies that closed or crashed tabs have left. */
export class Leftovers {
  constructor(private readonly workspace: StateOwner & Parts) {}

  /**
   * The newest first. One that holds no unsaved work is removed once there is a newer one, so that copies do not pile
   * up. `onFreed` is called when a tab that was still using its copy has gone.
   */
  async list(onFreed: () => void = () => undefined): Promise<Leftover[]> {
    const { storage, claims } = this.workspace.services;
    const found: Leftover[] = [];
    for (const id of new Set((await storage.keys().catch(() => [])).map(idOfKey))) {
      const endClaim = await claims.claim(id);
      if (!endClaim) {
        void claims.released(id).then(onFreed);
        continue;
      }
      try {
        const stored = await storage.get(indexKey(id));
        if (stored === undefined) await this.remove(id);
        else found.push({ id, index: readIndex(stored) });
      } finally {
        endClaim();
      }
    }
    found.sort((a, b) => (b.index?.time ?? 0) - (a.index?.time ?? 0));
    const stale = found.filter(({ index }, at) => at > 0 && index && !holdsWork(index));
    for (const { id } of stale) await this.remove(id);
    return found.filter((leftover) => !stale.includes(leftover));
  }

  discard(id: string): Promise<void> {
    return this.claiming(id, () => this.remove(id));
  }

  /** The old copy goes only when all of it is open, and has been kept anew. */
  restore(id: string): Promise<void> {
    const { workspace } = this;
    const { storage } = workspace.services;
    return this.claiming(id, async () => {
      const index = readIndex(await storage.get(indexKey(id)));
      if (!index)
        throw new Error('That copy is no longer on this machine. Another tab may have restored it.');
      const files = await Promise.all(index.models.map(({ key }) => storage.get(fileKey(id, key))));
      const named = files.map((file, at) =>
        file instanceof Blob ? new File([file], index.models[at]!.name) : null,
      );
      const sessions = await workspace.files.open(
        named.filter((file) => file !== null),
        null,
        index.isSample,
      );
      const lost: string[] = [];
      for (const [at, kept] of index.models.entries()) {
        const session = sessions.find(({ file }) => file === named[at]);
        const record = (await storage.get(historyKey(id, kept.key))) as HistoryRecord | undefined;
        if (!session || (kept.changes > 0 && !record)) lost.push(kept.name);
        if (!session || !workspace.modelOf(session)) continue;
        workspace.setModel(session, { visible: kept.visible, forms: { ...BLANK_FORMS, ...kept.forms } });
        if (kept.key === index.reference) workspace.chooseReference(session);
        if (kept.key === index.active) workspace.set({ active: session, frame: index.frame, tab: index.tab });
        if (
          record ||
          JSON.stringify(kept.readings) !== JSON.stringify(workspace.modelOf(session)!.revision.readings)
        )
          await workspace.edits.revise(
            ({ document }) => document.restoreHistory(record ?? null, kept.readings),
            session,
          );
      }
      for (const { key, name, ...settings } of index.plans ?? []) {
        const file = await storage.get(fileKey(id, key));
        if (file instanceof Blob) await workspace.plans.add(new File([file], name), settings);
        else lost.push(name);
      }
      const form = workspace.modelOf()?.forms.open;
      if (form && index.tab === 'place') workspace.forms.open(form);
      await workspace.keeper.settled();
      if (lost.length > 0)
        throw new Error(`${listOf(lost)} could not be restored in full. The copy stays on this machine.`);
      if (workspace.state.keeping?.trouble === null) await this.remove(id);
    });
  }

  private async claiming(id: string, work: () => Promise<void>): Promise<void> {
    const endClaim = await this.workspace.services.claims.claim(id);
    if (!endClaim) throw new Error('Another tab has that copy open.');
    await work().finally(endClaim);
  }

  private async remove(id: string): Promise<void> {
    const { storage } = this.workspace.services;
    await storage.delete((await storage.keys()).filter((key) => idOfKey(key) === id));
  }
}
