import { create } from 'zustand';
import { readStored, writeStored } from '../ui/storage.ts';

export const PROGRESS_KEY = 'ifc-transform-lab.progress';
const VERSION = 1;

/** `{"version": 1, "solved": ["mirrors/half-turn", …]}`. Null for what a newer version wrote, which is left alone. */
export function parseProgress(text: string | null): string[] | null {
  try {
    const { version, solved } = JSON.parse(text ?? '{}') as { version?: unknown; solved?: unknown };
    if (typeof version === 'number' && version > VERSION) return null;
    return Array.isArray(solved) ? solved.filter((key) => typeof key === 'string') : [];
  } catch {
    return [];
  }
}

interface Progress {
  /** As `lesson/challenge`. */
  solved: ReadonlySet<string>;
  /** False once storing has failed: progress then lasts until the page is closed. */
  isStored: boolean;
}

export const useProgress = create<Progress>(() => ({
  solved: new Set(parseProgress(readStored(PROGRESS_KEY))),
  isStored: true,
}));

export function markSolved(key: string): void {
  // Read again, since another tab may have solved something meanwhile.
  const stored = parseProgress(readStored(PROGRESS_KEY));
  const solved = new Set([...(stored ?? []), ...useProgress.getState().solved, key]);
  useProgress.setState({
    solved,
    isStored:
      stored !== null && writeStored(PROGRESS_KEY, JSON.stringify({ version: VERSION, solved: [...solved] })),
  });
}
