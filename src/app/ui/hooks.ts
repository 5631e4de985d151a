import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from './Toasts.tsx';

/** The value, or while it is null the last one that was not: bad input keeps the last good picture. */
export function useLastGood<T>(value: T | null): T | null {
  const [last, setLast] = useState(value);
  if (value !== null && value !== last) setLast(value);
  return value ?? last;
}

export interface Answer<T> {
  /** The latest answer, which stays while a newer one is on its way. */
  value: T | null;
  error: string | null;
  /** Whether it answers the question as it is now. */
  isCurrent: boolean;
}

/** Asks again whenever `key` changes. A late answer to an old question is dropped. */
export function useAnswer<T>(question: () => Promise<T>, key = ''): Answer<T> {
  const [answer, setAnswer] = useState<Omit<Answer<T>, 'isCurrent'> & { key?: string }>({
    value: null,
    error: null,
  });
  const ask = useEffectEvent(question);
  useEffect(() => {
    let current = true;
    ask().then(
      (value) => current && setAnswer({ key, value, error: null }),
      (error: unknown) => current && setAnswer({ key, value: null, error: messageOf(error) }),
    );
    return () => void (current = false);
  }, [key]);
  return { value: answer.value, error: answer.error, isCurrent: answer.key === key };
}

/** Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y, except where the user is writing longer text. */
export function useUndoKeys(undo: () => void, redo: () => void): void {
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      const isWriting =
        event.target instanceof Element && event.target.matches('textarea, input[type=search]');
      if (!(event.ctrlKey || event.metaKey) || isWriting || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      (key === 'y' || event.shiftKey ? redo : undo)();
    };
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, [undo, redo]);
}
