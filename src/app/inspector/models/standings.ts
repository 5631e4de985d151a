import { Matrix4 } from 'three';
import type { Standing } from '../../../core/compare/federate.ts';
import { messageOf } from '../../ui/Toasts.tsx';
import type { ModelState } from '../workspace/model-state.ts';
import { modelIn, type WorkspaceState } from '../workspace/state.ts';
import type { StateOwner } from '../workspace/state-owner.ts';

/** Everything that a model's comparison with the reference depends on. */
export function standingKey({ revision }: ModelState, state: WorkspaceState): string {
  const { reference, frame } = state;
  return [revision.serial, reference?.serial, modelIn(state, reference)?.revision.serial, frame].join();
}

const failed = (error: unknown): Standing => ({
  verdict: 'unsure',
  reason: `It could not be compared. ${messageOf(error)}`,
  separation: null,
  gap: null,
  frame: null,
  evidence: [],
  remedy: null,
});

/** Which models are open, and how each has been changed. */
const allModels = ({ models, reference, frame }: WorkspaceState): unknown[] => [
  reference,
  frame,
  ...models.flatMap(({ session, revision }) => [session, revision.serial]),
];

/** Asks about all the open models whenever any of them changes. */
export function followStandings(workspace: StateOwner): void {
  // The matrices are quick, and the picture needs them as each model arrives.
  workspace.follow(allModels, async (fresh) => {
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
  });

  // The verdicts have to measure the models, so they wait until all have been read.
  workspace.follow(
    (state) => (state.opening ? null : allModels(state)),
    async (fresh) => {
      const { reference, frame, models } = workspace.state;
      for (const { session } of models) {
        const standing =
          reference && models.length > 1
            ? session.document.standing(reference.serial, frame).catch(failed)
            : null;
        workspace.setModel(session, { standing: await fresh(standing) });
      }
    },
  );
}
