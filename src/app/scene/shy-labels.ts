import { spotsIn } from './keep-clear.ts';

const NEAR_PIXELS = 46;

/** Shows the label of each shy mark while the pointer is near it. It works on the DOM, and never renders React. */
export function watchShyLabels(pane: HTMLElement): () => void {
  const stop = new AbortController();
  const follow = ({ type, clientX, clientY, buttons }: PointerEvent): void => {
    // During a drag, the label in use is lit, and the others stay as they are.
    if (buttons !== 0) return;
    const { left, top } = pane.getBoundingClientRect();
    for (const label of pane.querySelectorAll('.shy text')) {
      const [anchor] = spotsIn(label.getAttribute('data-anchor'));
      const distance = anchor ? Math.hypot(clientX - left - anchor.x, clientY - top - anchor.y) : Infinity;
      label.toggleAttribute('data-near', type === 'pointermove' && distance < NEAR_PIXELS);
    }
  };
  pane.addEventListener('pointermove', follow, stop);
  pane.addEventListener('pointerleave', follow, stop);
  return () => stop.abort();
}
