export const AXIS_TERMS = ['x', 'y', 'z'] as const;

/**
 * Pointing at, or focusing, anything with a `data-term` lights up all else with that term in the same
 * `data-terms` scope. It works on the DOM, so that hovering never renders React.
 */
export function watchTerms(): void {
  let lit: Element[] = [];
  const light = ({ target }: Event): void => {
    const source = target instanceof Element ? target.closest('[data-term]') : null;
    const scope = source?.closest('[data-terms]');
    for (const element of lit) element.removeAttribute('data-lit');
    lit = scope ? [...scope.querySelectorAll(`[data-term="${source?.getAttribute('data-term')}"]`)] : [];
    for (const element of lit) element.setAttribute('data-lit', '');
  };
  document.addEventListener('pointerover', light);
  document.addEventListener('focusin', light);
}
