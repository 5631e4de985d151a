// Finds room in a pane for its handles and labels. All is in pixels from the pane's top left.

export interface Spot {
  x: number;
  y: number;
}

/** By its centre. */
export interface Patch extends Spot {
  width: number;
  height: number;
}

export interface Wish extends Patch {
  /** What the label names. It stays near that, and goes when that leaves the pane. */
  anchor: Spot;
}

export type Line = readonly [Spot, Spot];

export interface Crowd {
  width: number;
  height: number;
  /** The title, the toolbar and whatever else lies over the picture. */
  covers: readonly Patch[];
  handles: readonly Patch[];
  /** The first get the best places. */
  labels: readonly Wish[];
  /** Labels that mean something only where they are, such as the grid's. They go if they are in the way. */
  fixed: readonly Patch[];
  /** Labels keep off these where they can. */
  lines: readonly Line[];
  glyphs: readonly Patch[];
}

export interface Arrangement {
  handles: Spot[];
  /** Null for one that cannot be shown. */
  labels: (Spot | null)[];
  fixedShown: boolean[];
  /** From each thing that had to go far, to where it belongs. */
  leaders: Line[];
}

/** The part of a handle that is painted, which is smaller than the part that can be grabbed. */
const HANDLE_FACE = 17;
const MARGIN = 2;
const LABEL_GAPS = [9, 14, 24, 38, 56, 80, 110];
/** A label further than this from its anchor gets a leader. */
const NEAR = 21;
/** In pixels of detour that are worth making to avoid one. */
const CROSSING_COST = 16;
const DIRECTIONS = Array.from({ length: 16 }, (_, step) => (step * Math.PI) / 8).map((angle) => ({
  x: Math.cos(angle),
  y: Math.sin(angle),
}));

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));
const distance = (a: Spot, b: Spot): number => Math.hypot(a.x - b.x, a.y - b.y);

export const overlaps = (a: Patch, b: Patch): boolean =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 1 && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + 1;

const nearestIn = ({ x, y, width, height }: Patch, to: Spot): Spot => ({
  x: clamp(to.x, x - width / 2, x + width / 2),
  y: clamp(to.y, y - height / 2, y + height / 2),
});

function crosses({ x, y, width, height }: Patch, [a, b]: Line): boolean {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  return (
    Math.abs(a.x + b.x - 2 * x) < Math.abs(dx) + width &&
    Math.abs(a.y + b.y - 2 * y) < Math.abs(dy) + height &&
    2 * Math.abs(dx * (y - a.y) - dy * (x - a.x)) < Math.abs(dx) * height + Math.abs(dy) * width
  );
}

function keptInside({ width, height }: Crowd, patch: Patch, { x, y }: Spot = patch): Patch {
  const [across, down] = [patch.width / 2 + MARGIN, patch.height / 2 + MARGIN];
  return {
    x: clamp(x, across, width - across),
    y: clamp(y, down, height - down),
    width: patch.width,
    height: patch.height,
  };
}

const fitsInside = (crowd: Crowd, patch: Patch): boolean =>
  distance(keptInside(crowd, patch), patch) <= MARGIN;

/** A handle that can be reached stays exactly where it is. The others go to the nearest free spot. */
function placeHandles(crowd: Crowd): Patch[] {
  const canStay = (handle: Patch): boolean =>
    fitsInside(crowd, handle) && !crowd.covers.some((cover) => overlaps(cover, handle));
  const taken = [...crowd.covers, ...crowd.handles.filter(canStay)];
  return crowd.handles.map((handle) => {
    if (canStay(handle)) return handle;
    const start = keptInside(crowd, handle);
    for (let radius = 0; radius < crowd.width + crowd.height; radius += 10) {
      const [free] = DIRECTIONS.map(({ x, y }) =>
        keptInside(crowd, handle, { x: start.x + x * radius, y: start.y + y * radius }),
      )
        .filter((patch) => !taken.some((other) => overlaps(other, patch)))
        .sort((a, b) => distance(a, handle) - distance(b, handle));
      if (!free) continue;
      taken.push(free);
      return free;
    }
    return start;
  });
}

function placeLabel(crowd: Crowd, wish: Wish, taken: readonly Patch[]): Patch | null {
  const { anchor, width, height } = wish;
  if (anchor.x < 0 || anchor.y < 0 || anchor.x > crowd.width || anchor.y > crowd.height) return null;
  let [best, least]: [Patch | null, number] = [null, Infinity];
  const consider = (spot: Spot, detour: number): void => {
    const patch = keptInside(crowd, wish, spot);
    let cost = detour + distance(patch, wish) / 8;
    if (cost >= least || taken.some((other) => overlaps(other, patch))) return;
    if (crowd.lines.some((line) => crosses(patch, line))) cost += CROSSING_COST;
    if (crowd.glyphs.some((glyph) => overlaps(glyph, patch))) cost += 3 * CROSSING_COST;
    if (cost < least) [best, least] = [patch, cost];
  };
  consider(wish, 0);
  for (const gap of LABEL_GAPS) {
    const detour = gap - LABEL_GAPS[0]! + 2;
    if (detour >= least) break;
    for (const { x, y } of DIRECTIONS)
      consider({ x: anchor.x + x * (gap + width / 2), y: anchor.y + y * (gap + height / 2) }, detour);
  }
  return best;
}

/** No label lies on another, on a handle or under a cover, and every handle can be reached. */
export function arrange(crowd: Crowd): Arrangement {
  const handles = placeHandles(crowd);
  const leaders = handles.flatMap((handle, index): Line[] =>
    handle === crowd.handles[index] ? [] : [[handle, crowd.handles[index]!]],
  );
  const taken = [
    ...crowd.covers,
    ...handles.map(({ x, y }) => ({ x, y, width: HANDLE_FACE, height: HANDLE_FACE })),
  ];
  const labels = crowd.labels.map((wish) => {
    const patch = placeLabel(crowd, wish, taken);
    if (!patch) return null;
    taken.push(patch);
    const edge = nearestIn(patch, wish.anchor);
    if (distance(edge, wish.anchor) > NEAR && distance(patch, wish) > 4) leaders.push([edge, wish.anchor]);
    return patch;
  });
  const fixedShown = crowd.fixed.map((patch) => {
    const isShown = fitsInside(crowd, patch) && !taken.some((other) => overlaps(other, patch));
    if (isShown) taken.push(patch);
    return isShown;
  });
  return { handles, labels, fixedShown, leaders };
}
