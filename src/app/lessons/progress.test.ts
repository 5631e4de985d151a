import { afterEach, expect, test, vi } from 'vitest';
import { markSolved, parseProgress, PROGRESS_KEY, useProgress } from './progress.ts';

function storing(text: string) {
  const stored = new Map([[PROGRESS_KEY, text]]);
  vi.stubGlobal('localStorage', {
    getItem: (key: string) => stored.get(key) ?? null,
    setItem: (key: string, value: string) => stored.set(key, value),
  });
  return () => stored.get(PROGRESS_KEY);
}

afterEach(() => {
  vi.unstubAllGlobals();
  useProgress.setState({ solved: new Set(), isStored: true });
});

test('version 1 is read whole, and kept when more is solved', () => {
  const stored = storing('{"version":1,"solved":["mirrors/half-turn","retired/lesson"]}');
  markSolved('map/match');
  expect(stored()).toBe('{"version":1,"solved":["mirrors/half-turn","retired/lesson","map/match"]}');
});

test('what a newer version stored is not overwritten', () => {
  const stored = storing('{"version":2}');
  markSolved('map/match');
  expect([stored(), useProgress.getState()]).toEqual([
    '{"version":2}',
    { solved: new Set(['map/match']), isStored: false },
  ]);
});

test.each(['', 'null', '[', '{"solved":5}'])('%j counts as no progress', (text) => {
  expect(parseProgress(text)).toEqual([]);
});
