import { Matrix4 } from 'three';
import { messageOf } from '../../ui/Toasts.tsx';
import type { ModelState, Session } from '../model-state.ts';
import { inspector, modelOf, setModel, useInspector, type InspectorState } from '../store.ts';

/** Everything that a model's standing depends on. */
export function standingKey({ revision }: ModelState, state: InspectorState): string {
  const { reference, frame, models } = state;
  return [
    revision.serial,
    reference?.serial,
    modelOf(reference, state)?.revision.serial,
    frame,
    models.length > 1,
  ].join();
}

const asked = new WeakMap<Session, string>();

async function judge(session: Session, key: string): Promise<void> {
  const { reference, frame, models } = inspector();
  const update = (changes: Partial<ModelState>): void => {
    if (asked.get(session) === key) setModel(session, changes);
  };
  if (!reference || models.length === 1) return update({ toReference: new Matrix4(), standing: null });
  try {
    // The matrix is quick and the picture needs it; the verdict has to measure both models.
    const elements = await session.document.toReference(reference.serial, frame);
    const toReference = elements ? new Matrix4().fromArray(elements) : new Matrix4();
    if (!modelOf(session)?.toReference.equals(toReference)) update({ toReference });
    if (asked.get(session) === key)
      update({ standing: await session.document.standing(reference.serial, frame) });
  } catch (error) {
    const reason = `It could not be compared. ${messageOf(error)}`;
    update({
      standing: {
        verdict: 'unsure',
        reason,
        separation: null,
        gap: null,
        frame: null,
        evidence: [],
        remedy: null,
      },
    });
  }
}

/** Keeps each model's place and verdict up to date with its own edits and the reference's. */
export function watchStandings(): void {
  useInspector.subscribe(() => {
    for (const model of inspector().models) {
      const key = standingKey(model, inspector());
      if (asked.get(model.session) === key) continue;
      asked.set(model.session, key);
      void judge(model.session, key);
    }
  });
}
