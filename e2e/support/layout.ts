import { expect, type Page } from '@playwright/test';

/** Every label that lies on something, and every handle that cannot be reached, in words. */
function clashes() {
  const shown = (scope: Element, selector: string) =>
    [...scope.querySelectorAll(selector)]
      .filter((element) => getComputedStyle(element).visibility === 'visible')
      .map((element) => ({
        name: element.getAttribute('aria-label') ?? (element.textContent || element.getAttribute('class')),
        box: element.getBoundingClientRect(),
      }))
      .filter(({ box }) => box.width > 0);
  const meet = (a: DOMRect, b: DOMRect, slack: number) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
  return [...document.querySelectorAll('.pane')].flatMap((pane) => {
    const { left, top, right, bottom } = pane.getBoundingClientRect();
    const covers = shown(pane.closest('.stage')!, '.stage-tools, .pane-head > *');
    const [labels, handles] = [shown(pane, '.pane-marks text'), shown(pane, '.handle')];
    const on = (things: typeof labels, others: typeof labels, slack: number) =>
      things.flatMap((thing) =>
        others
          .filter((other) => other !== thing && meet(thing.box, other.box, slack))
          .map((other) => `${thing.name} is on ${other.name}`),
      );
    return [
      ...on(labels, [...labels, ...covers], 0.5),
      // The outer 6 px of a handle are not painted.
      ...on(labels, handles, 6),
      ...on(handles, covers, 0.5),
      ...[...labels, ...handles]
        .filter(
          ({ box }) => Math.max(left - box.left, top - box.top, box.right - right, box.bottom - bottom) > 1,
        )
        .map(({ name }) => `${name} is off the pane`),
    ];
  });
}

export const expectClear = (page: Page, what = 'the page') =>
  expect.poll(() => page.evaluate(clashes), { message: what, timeout: 5000 }).toEqual([]);

/** Labels and handles need no WebGL, which runs in software here and would take most of a test's time. */
export const withoutWebGl = (page: Page) =>
  page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
    const sheet = new CSSStyleSheet();
    sheet.replaceSync('.stage .stage-unavailable { display: none }');
    document.adoptedStyleSheets = [sheet];
  });
