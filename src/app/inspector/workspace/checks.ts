import { messageOf } from '../../ui/Toasts.tsx';
import type { ModelState } from './model-state.ts';
import { modelIn, type WorkspaceState } from './state.ts';
import type { StateOwner } from './state-owner.ts';

/** Measuring shapes keeps the worker busy, so it starts only when edits have paused for this long. */
const PAUSE_MS = 150;

/** The model whose shapes are to be measured now. Pictures, verdicts and edits all come first. */
function nextToMeasure(state: WorkspaceState): ModelState | undefined {
  const { models, sketches, opening, draft, comparing } = state;
  const isWaitedFor = ({ session, drawingProgress, checking }: ModelState): boolean =>
    drawingProgress !== null || !sketches.has(session) || checking === 'statements';
  if (opening || draft || comparing.phase === 'running' || models.some(isWaitedFor)) return undefined;
  return [modelIn(state), ...models].find((model) => model?.checking === 'shapes');
}

export function reportUnchecked(workspace: StateOwner, { session }: ModelState, error: unknown): void {
  if (!workspace.modelOf(session)) return;
  const failure = `${session.name} could not be checked. ${messageOf(error)}`;
  workspace.setModel(session, { checking: 'failed' });
  workspace.set(({ failures }) => ({ failures: [...failures, failure] }));
}

/** Replaces each model's quick findings with those of all the rules, one model at a time. */
export function followShapeChecks(workspace: StateOwner): void {
  workspace.follow(
    (state) => {
      const model = nextToMeasure(state);
      return model ? [model.session, model.revision.serial] : null;
    },
    async (fresh, signal) => {
      const model = nextToMeasure(workspace.state)!;
      const { session, revision } = model;
      if (revision.serial > 0) await fresh(new Promise((resolve) => setTimeout(resolve, PAUSE_MS)));
      try {
        const checked = await fresh(session.document.allFindings());
        workspace.setModel(session, { ...checked, checking: 'done' });
      } catch (error) {
        if (!signal.aborted) reportUnchecked(workspace, model, error);
      }
    },
  );
}
