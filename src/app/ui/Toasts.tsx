import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton } from './Button.tsx';

const useToast = create<{ text: string; isError: boolean } | null>(() => null);
export const dismissToast = (): void => useToast.setState(null, true);
let timer = 0;

/** A confirmation fades by itself. An error stays until it is dismissed or replaced. */
export function toast(text: string, isError = false): void {
  clearTimeout(timer);
  useToast.setState({ text, isError }, true);
  if (!isError) timer = window.setTimeout(dismissToast, 4000);
}

/** How Chromium, Firefox, Safari and Vite each say that a part of the app did not arrive. */
const NOT_FETCHED = /dynamically imported module|Importing a module script failed|Unable to preload CSS/;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return NOT_FETCHED.test(message)
    ? 'A part of the app could not be fetched. Check the connection, then reload the page.'
    : message;
}

/** Starts work that nothing waits for, and shows its failure instead of losing it. */
export function inBackground(work: Promise<unknown>): void {
  work.catch((error: unknown) => toast(messageOf(error), true));
}

export function Toasts(): ReactNode {
  const shown = useToast();
  return (
    <div className="toasts" aria-live="polite">
      {shown && (
        <div
          className={shown.isError ? 'toast toast-error' : 'toast'}
          role={shown.isError ? 'alert' : undefined}
        >
          <span>{shown.text}</span>
          <IconButton icon={X} label="Dismiss" onClick={dismissToast} />
        </div>
      )}
    </div>
  );
}
