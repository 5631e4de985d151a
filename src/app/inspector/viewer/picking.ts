import { create } from 'zustand';
import type { Triple } from '../../../core/geometry/vectors.ts';
import type { Session } from '../model-state.ts';
import { setInspector, useInspector } from '../store.ts';

export interface PickedPoint {
  session: Session;
  /** In that model's project coordinates and units. */
  point: Triple;
  elementId: number;
  snap: 'corner' | 'edge' | 'surface';
  /** Of the face under the pointer, if there is one. */
  normal: Triple | null;
}

interface Request {
  prompt: string;
  /** The only model that may be picked. */
  within?: Session | undefined;
  answer: (picked: PickedPoint | null) => void;
}

interface Picking {
  request: Request | null;
  /** What a click would give. */
  hover: PickedPoint | null;
}

export const usePicking = create<Picking>(() => ({ request: null, hover: null }));

export const cancelPicking = (): void => usePicking.getState().request?.answer(null);

/** Asks the user for a point, which snaps to corners and edges. Null if they cancel, or another point is asked for. */
export function pickPoint(prompt: string, within?: Session): Promise<PickedPoint | null> {
  cancelPicking();
  setInspector({ mode: 'model' });
  return new Promise((resolve) => {
    const answer = (picked: PickedPoint | null): void => {
      usePicking.setState({ request: null, hover: null });
      resolve(picked);
    };
    usePicking.setState({ request: { prompt, within, answer } });
  });
}

useInspector.subscribe((now, before) => {
  const within = usePicking.getState().request?.within;
  const isClosed = within && !now.models.some(({ session }) => session === within);
  if (isClosed || now.workspace !== before.workspace || now.mode !== 'model') cancelPicking();
});
