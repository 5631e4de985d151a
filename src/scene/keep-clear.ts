import { arrange, type Line, type Patch, type Spot } from './arrange.ts';

// Marks say where they would like their labels, and know nothing of each other. This reads what they drew, and
// shifts it before it is painted. It works on the DOM, so that making room never renders React.

type Movable = SVGElement | HTMLElement;

const COVERS = '.stage-tools, .pane-head > *, .stage-fault > *, .stage-unavailable, [data-cover]';
/** Beyond this many strokes, the picture is too busy for a label to miss them anyway. */
const MAX_LINES = 600;
const STILL: Spot = { x: 0, y: 0 };

const shifts = new WeakMap<Element, Spot>();

export const pathOf = (points: readonly Spot[]): string =>
  points.map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

function spotsIn(text: string | null | undefined): Spot[] {
  return Array.from(text?.matchAll(/(-?[\d.]+) (-?[\d.]+)/g) ?? [], ([, x, y]) => ({ x: +x!, y: +y! }));
}

function linesOf(path: Element): Line[] {
  const spots = spotsIn(path.getAttribute('d'));
  return spots.slice(1).map((spot, index) => [spots[index]!, spot]);
}

const plateOf = ({ x, y }: Spot, { width, height }: Patch): string =>
  `${pathOf([{ x: x - width / 2, y: y - height / 2 + 2 }])}h${width.toFixed(1)}v${(height - 4).toFixed(1)}h${(-width).toFixed(1)}Z`;

function move(element: Movable, from: Spot, to: Spot | null): void {
  const shift = to ? { x: to.x - from.x, y: to.y - from.y } : STILL;
  const isShifted = Math.hypot(shift.x, shift.y) > 0.05;
  shifts.set(element, isShifted ? shift : STILL);
  element.style.translate = isShifted ? `${shift.x.toFixed(2)}px ${shift.y.toFixed(2)}px` : '';
  element.style.visibility = to ? '' : 'hidden';
}

/** Measures a pane, and returns the work that shifts things, so that all reading comes before all writing. */
function plan(pane: Element, covers: readonly Element[]): () => void {
  const { left, top, width, height } = pane.getBoundingClientRect();
  const patchOf = (element: Element): Patch => {
    const box = element.getBoundingClientRect();
    const { x, y } = shifts.get(element) ?? STILL;
    return {
      x: box.left + box.width / 2 - left - x,
      y: box.top + box.height / 2 - top - y,
      width: box.width,
      height: box.height,
    };
  };
  const find = (selector: string): (Patch & { element: Movable })[] =>
    Array.from(pane.querySelectorAll<Movable>(selector), (element) => ({
      ...patchOf(element),
      element,
    })).filter((patch) => patch.width > 0);

  const handles = find('.handle');
  const labels = [...find('.mark text:not(.grid-label, .faint *)'), ...find('.mark.faint text')].map(
    (patch) => ({ ...patch, anchor: spotsIn(patch.element.dataset.anchor)[0] ?? patch }),
  );
  const fixed = find('.grid-label');
  const hasLabels = labels.length > 0;
  const result = arrange({
    width,
    height,
    covers: covers.map(patchOf).filter((patch) => patch.width > 0),
    handles,
    labels,
    fixed,
    lines: hasLabels ? [...pane.querySelectorAll('.line')].flatMap(linesOf).slice(0, MAX_LINES) : [],
    glyphs: hasLabels ? find('.glyph') : [],
  });
  return () => {
    handles.forEach((handle, index) => {
      move(handle.element, handle, result.handles[index]!);
      handle.element.toggleAttribute('data-pinned', result.handles[index] !== handle);
    });
    labels.forEach((label, index) => move(label.element, label, result.labels[index] ?? null));
    fixed.forEach((label, index) => move(label.element, label, result.fixedShown[index] ? label : null));
    const plates = result.labels.map((spot, index) =>
      spot && !labels[index]!.element.closest('.faint') ? plateOf(spot, labels[index]!) : '',
    );
    pane.querySelector('.plates')?.setAttribute('d', plates.join(''));
    pane.querySelector('.leaders')?.setAttribute('d', result.leaders.map(pathOf).join(''));
  };
}

/** Keeps a stage's labels apart and its handles in reach, until the returned function is called. */
export function keepClear(stage: HTMLElement): () => void {
  const scope = stage.closest('.stage-holder') ?? stage;
  const update = (): void => {
    const covers = [...scope.querySelectorAll(COVERS)];
    const panes = [...stage.querySelectorAll('.pane')].filter((pane) => pane.clientWidth > 0);
    for (const apply of panes.map((pane) => plan(pane, covers))) apply();
    changes.takeRecords();
  };
  const changes = new MutationObserver(update);
  changes.observe(scope, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ['x', 'y', 'd', 'transform', 'style', 'class'],
  });
  const sizes = new ResizeObserver(update);
  sizes.observe(stage);
  document.fonts.addEventListener('loadingdone', update);
  return () => {
    changes.disconnect();
    sizes.disconnect();
    document.fonts.removeEventListener('loadingdone', update);
  };
}
