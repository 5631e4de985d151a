import { create } from 'zustand';
import { useInspector } from '../store.ts';

interface WalkState {
  /** In legs; null when there is no walk. */
  time: number | null;
  isPlaying: boolean;
  /** The link that is being played. */
  linkIndex: number | null;
}

const NO_WALK: WalkState = { time: null, isPlaying: false, linkIndex: null };

export const useWalk = create<WalkState>(() => NO_WALK);
export const startWalk = (): void => useWalk.setState({ time: 0, isPlaying: true });
export const endWalk = (): void => useWalk.setState(NO_WALK);

// Choosing, editing or looking at anything else ends it.
useInspector.subscribe((now, before) => {
  const hasLeft =
    now.detail !== before.detail ||
    now.mode !== 'model' ||
    now.rightTab !== 'chain' ||
    now.linkIndex !== null;
  if (hasLeft && useWalk.getState().time !== null) endWalk();
});
