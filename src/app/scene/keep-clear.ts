import { arrange, type Line, type Patch, type Spot, type Wish } from './arrange.ts';

// Marks say where they would like their labels, and know nothing of each other. This reads what they drew, and
// shifts it before it is painted. It works on the DOM, so that making room never renders React.

type Movable = SVGElement | HTMLElement;
type Found = Wish & { element: Movable };

const COVERS = '.stage-tools, .pane-head > *, .stage-fault > *, .stage-unavailable, [data-cover]';
/** Beyond this many strokes, the picture is too busy for a label to miss them anyway. */
const MAX_LINES = 600;
const STILL: Spot = { x: 0, y: 0 };

const shifts = new WeakMap<Element, Spot>();

export const pathOf = (points: readonly Spot[]): string =>
  points.map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

export function spotsIn(text: string | null | undefined): Spot[] {
  const numbers = text?.match(/-?[\d.]+/g) ?? [];
  const spots: Spot[] = [];
  for (let at = 1; at < numbers.length; at += 2) spots.push({ x: +numbers[at - 1]!, y: +numbers[at]! });
  return spots;
}

function linesOf(path: Element): Line[] {
  const spots = spotsIn(path.getAttribute('d'));
  return spots.slice(1).map((spot, index) => [spots[index]!, spot]);
}

const plateOf = ({ x, y }: Spot, { width, height }: Patch): string =>
  `${pathOf([{ x: x - width / 2, y: y - height / 2 + 2 }])}h${width.toFixed(1)}v${(height - 4).toFixed(1)}h${(-width).toFixed(1)}Z`;

/** This runs for every label in every frame of a drag, and most stay as they are. */
function move(element: Movable, from: Spot, to: Spot | null): void {
  const before = shifts.get(element) ?? STILL;
  const [x, y] = to ? [to.x - from.x, to.y - from.y] : [0, 0];
  if (Math.hypot(x - before.x, y - before.y) > 0.05) {
    const isShifted = Math.hypot(x, y) > 0.05;
    shifts.set(element, isShifted ? { x, y } : STILL);
    element.style.translate = isShifted ? `${x.toFixed(2)}px ${y.toFixed(2)}px` : '';
  }
  const visibility = to ? '' : 'hidden';
  if (element.style.visibility !== visibility) element.style.visibility = visibility;
}

/** Measures a pane, and returns the work that shifts things, so that all reading comes before all writing. */
function plan(pane: Element, covers: readonly Movable[]): () => void {
  const { left, top, width, height } = pane.getBoundingClientRect();
  const patchOf = (element: Movable): Found => {
    const box = element.getBoundingClientRect();
    const shift = shifts.get(element) ?? STILL;
    const x = box.left + box.width / 2 - left - shift.x;
    const y = box.top + box.height / 2 - top - shift.y;
    return { x, y, width: box.width, height: box.height, element, anchor: { x, y } };
  };
  const find = (selector: string): Found[] =>
    [...pane.querySelectorAll<Movable>(selector)].map(patchOf).filter((patch) => patch.width > 0);

  const handles = find('.handle');
  const plated = find('.mark text:not(.grid-label, .faint *)');
  const labels = [...plated, ...find('.mark.faint text')];
  for (const label of labels)
    label.anchor = spotsIn(label.element.getAttribute('data-anchor'))[0] ?? label.anchor;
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
    const plates = plated.map((label, index) => result.labels[index] && plateOf(result.labels[index], label));
    pane.querySelector('.plates')?.setAttribute('d', plates.join(''));
    pane.querySelector('.leaders')?.setAttribute('d', result.leaders.map(pathOf).join(''));
  };
}

/** Keeps a stage's labels apart and its handles in reach, until the returned function is called. */
export function keepClear(stage: HTMLElement): () => void {
  const scope = stage.closest('.stage-holder') ?? stage;
  const update = (): void => {
    const covers = [...scope.querySelectorAll<Movable>(COVERS)];
    const panes = [...stage.querySelectorAll('.pane')].filter((pane) => pane.clientWidth > 0);
    for (const apply of panes.map((pane) => plan(pane, covers))) apply();
    changes.takeRecords();
  };
  const changes = new MutationObserver(update);
  changes.observe(scope, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: ['x', 'y', 'd', 'transform', 'style', 'class', 'data-near', 'data-lit'],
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
