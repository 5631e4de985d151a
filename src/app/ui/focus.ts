/** Gives the keyboard a place after the control that had it has gone. It takes the focus from nothing else. */
export function rescueFocus(home: HTMLElement | null): void {
  if (document.activeElement === document.body) home?.focus({ preventScroll: true });
}
