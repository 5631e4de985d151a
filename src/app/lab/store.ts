import { create } from 'zustand';
import { currentGesture, startGesture } from '../ui/gesture.ts';
import { navigate } from '../ui/route.ts';
import { CHAIN_PRESETS } from './chain/presets.ts';
import type { LabKind, LabState } from './state.ts';
import { toast } from '../ui/Toasts.tsx';

const MAX_UNDO = 200;
/** Looking at a thing differently is no edit, and leaves nothing to undo. */
const VIEW_SETTINGS = new Set(['panel', 'camera', 'stage', 'probe', 'chosen', 'plan']);

interface LabStore {
  state: LabState;
  past: LabState[];
  future: LabState[];
  /** What each of the other labs was left with. */
  parked: Partial<Record<LabKind, LabState>>;
  /** Counts the times that a whole state was loaded, each of which gets a fresh camera. */
  loads: number;
  /** The lab that was chosen, while its code is on the way. */
  awaited: LabKind | null;
}

export const useLab = create<LabStore>(() => ({
  state: CHAIN_PRESETS[0]!.state,
  past: [],
  future: [],
  parked: {},
  loads: 0,
  awaited: null,
}));

let lastGesture = -1;

export function changeLab(next: LabState): void {
  const { state, past, parked, loads } = useLab.getState();
  const isEdit = Object.entries(next).some(
    ([key, value]) => !VIEW_SETTINGS.has(key) && value !== state[key as keyof LabState],
  );
  if (!isEdit) return useLab.setState({ state: next });
  const continues = lastGesture === currentGesture();
  lastGesture = currentGesture();
  useLab.setState({ state: next, past: continues ? past : [...past.slice(-MAX_UNDO), state], future: [] });
  if (next.kind !== state.kind)
    useLab.setState({ parked: { ...parked, [state.kind]: state }, loads: loads + 1 });
}

/** Replaces the whole state, as one step that can be undone. */
export function loadLab(next: LabState): void {
  startGesture();
  changeLab(next);
  startGesture();
  useLab.setState(({ loads }) => ({ loads: loads + 1, awaited: null }));
}

/** `note` says how the state differs from what it was made from. */
export function openInLab(state: LabState, note = ''): void {
  loadLab(state);
  // Arriving at a screen dismisses any message from before.
  if (note) window.addEventListener('hashchange', () => toast(note), { once: true });
  navigate('#/lab');
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const store = useLab.getState();
  const state = store[from].at(-1);
  startGesture();
  if (state)
    useLab.setState({
      state,
      awaited: null,
      [from]: store[from].slice(0, -1),
      [to]: [...store[to], store.state],
    });
}

export const undoLab = (): void => travel('past', 'future');
export const redoLab = (): void => travel('future', 'past');
