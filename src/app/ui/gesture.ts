// One drag, or one spell of typing in a field, is one gesture, and so one step to undo.
let gesture = 0;
let pointerIsDown = false;

export const currentGesture = (): number => gesture;

export function startGesture(): void {
  gesture++;
}

export function watchGestures(): void {
  const listen = <K extends keyof WindowEventMap>(
    type: K,
    listener: (event: WindowEventMap[K]) => void,
  ): void => window.addEventListener(type, listener, true);
  listen('pointerdown', () => {
    pointerIsDown = true;
    startGesture();
  });
  listen('pointerup', () => (pointerIsDown = false));
  listen('pointercancel', () => (pointerIsDown = false));
  listen('focusin', startGesture);
  listen('change', ({ target }) => target instanceof HTMLSelectElement && startGesture());
  listen('keydown', ({ key }) => (key === 'Enter' || key === ' ') && startGesture());
}

/** Runs now, or when the drag in progress ends. Returns a function that calls it off. */
export function afterDrag(work: () => void): () => void {
  const waiting = new AbortController();
  const finish = (): void => {
    waiting.abort();
    work();
  };
  if (!pointerIsDown) work();
  else
    for (const type of ['pointerup', 'pointercancel'])
      window.addEventListener(type, finish, { signal: waiting.signal });
  return () => waiting.abort();
}
