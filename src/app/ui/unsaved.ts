// A shared lock is how the app's tabs tell each other of work that a reload would lose.
const LOCK = 'ifc-transform-lab unsaved edits';

let release: (() => void) | null = null;

export function markUnsaved(isUnsaved: boolean): void {
  if (isUnsaved === (release !== null)) return;
  release?.();
  release = null;
  if (!isUnsaved) return;
  const saved = new Promise<void>((resolve) => (release = resolve));
  // There are no locks, and no service worker either, on a page served over plain HTTP.
  navigator.locks?.request(LOCK, { mode: 'shared' }, () => saved).catch(() => undefined);
}

export async function isAnyTabUnsaved(): Promise<boolean> {
  return (
    release !== null || Boolean((await navigator.locks?.query())?.held?.some(({ name }) => name === LOCK))
  );
}
