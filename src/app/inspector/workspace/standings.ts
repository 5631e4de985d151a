import { proxy } from 'comlink';
import { Matrix4 } from 'three';
import { messageOf } from '../../ui/Toasts.tsx';
import type { Fresh } from './latest.ts';
import type { Selection } from './selection.ts';
import type { WorkspaceState } from './state.ts';
import type { StateOwner } from './state-owner.ts';

/** Which models are open, how each has been changed, and where they are brought together. */
const allModels = ({ models, frame }: WorkspaceState): unknown[] => [
  frame,
  ...models.flatMap(({ session, revision }) => [session, revision.serial]),
];

/** Keeps each model's place beside the reference, and its verdict, up to date. */
export class Standings {
  constructor(private readonly workspace: StateOwner & { selection: Selection }) {
    // The matrices are quick, and the picture needs them as each model arrives.
    workspace.follow(
      (state) => [state.reference, ...allModels(state)],
      (fresh) => this.place(fresh),
    );
    // The verdicts have to measure the models, so they wait until all have been read.
    workspace.follow(
      (state) =>
        state.opening || state.comparing.phase === 'stopped'
          ? null
          : [state.isReferenceChosen && state.reference, ...allModels(state)],
      (fresh, signal) => this.judge(fresh, signal),
    );
  }

  /** The verdicts go, since they may no longer hold. */
  readonly stop = (failure: string | null = null): void =>
    this.workspace.set(({ models }) => ({
      comparing: { phase: 'stopped', failure },
      models: models.map((model) => ({ ...model, standing: null })),
    }));

  readonly resume = (): void => this.workspace.set({ comparing: { phase: 'running', fraction: 0 } });

  private async place(fresh: Fresh): Promise<void> {
    const { workspace } = this;
    const { reference, frame, models } = workspace.state;
    if (!reference) return;
    const places = await fresh(
      Promise.all(
        models.map(({ session }) => session.document.toReference(reference.serial, frame).catch(() => null)),
      ),
    );
    const placed = workspace.state.models.map((model, at) => {
      const toReference = places[at] ? new Matrix4().fromArray(places[at]) : new Matrix4();
      return model.toReference.equals(toReference) ? model : { ...model, toReference };
    });
    workspace.set({ models: placed });
  }

  private async judge(fresh: Fresh, signal: AbortSignal): Promise<void> {
    const { workspace } = this;
    const { workers, reference, isReferenceChosen, frame, models } = workspace.state;
    if (!workers || !reference) return;
    if (models.length === 1)
      return workspace.set({ comparing: { phase: 'done' }, models: [{ ...models[0]!, standing: null }] });
    // The reference goes first, so that it stays the reference if it is in the largest group.
    const sessions = [
      reference,
      ...models.map(({ session }) => session).filter((session) => session !== reference),
    ];
    // Progress comes through a port of its own, and so may come after the answer.
    let isAnswered = false;
    const showProgress = (fraction: number): void => {
      if (!signal.aborted && !isAnswered) workspace.set({ comparing: { phase: 'running', fraction } });
    };
    signal.addEventListener('abort', () => void workers.reader.api.stopFederating());
    showProgress(0);
    try {
      const request = {
        serials: sessions.map(({ serial }) => serial),
        reference: isReferenceChosen ? 0 : null,
        frame,
      };
      const judged = await fresh(workers.reader.api.federate(request, proxy(showProgress)));
      const suggested = sessions[judged.reference]!;
      const { active, detail } = workspace.state;
      // Unless the user has turned to a model, the panels go with the reference.
      if (active === reference && !detail && workspace.modelOf()!.revision.serial === 0)
        workspace.selection.activate(suggested);
      workspace.set((state) => ({
        reference: suggested,
        comparing: { phase: 'done' },
        models: state.models.map((model) => ({
          ...model,
          standing: judged.standings[sessions.indexOf(model.session)]!,
        })),
      }));
    } catch (error) {
      if (!signal.aborted) this.stop(messageOf(error));
    } finally {
      isAnswered = true;
    }
  }
}
