import type { Unit } from '../../ifc/units.ts';
import { Refusal } from '../../operations/operation.ts';
import { formatCount } from '../../text/wording.ts';

export const MAX_PLAN_VERTICES = 3_000_000;
export const MAX_PLAN_LAYERS = 10_000;
/** In the plan's unit, even if that is the millimetre. No map is larger. */
const MAX_COORDINATE = 1e12;
const MAX_LABEL_LENGTH = 80;
/** A long line is kept as runs of this many vertices, so that each is small enough to look through. */
const RUN_LENGTH = 32;

export type PlanFormat = 'DXF' | 'GeoJSON' | 'KML' | 'table';

export interface PlanLayer {
  name: string;
  /** Of lines, points and texts. */
  count: number;
  /** The drawing has it switched off or frozen. */
  isOff: boolean;
}

export const RUN = { first: 0, last: 1, layer: 2 } as const;
export const RUN_FIELDS = 3;

/** A site plan as lines and points, in the numbers that its file has. */
export interface Plan {
  format: PlanFormat;
  /** The CRS that the file names, or that its format implies. In a geographic one, x is the longitude. */
  crs: string | null;
  /** Null if the file states none. */
  unit: Unit | null;
  layers: PlanLayer[];
  /** x, y and z of each. z is NaN where the file gives no height. */
  vertices: Float64Array;
  /** For each vertex: 1 for one that was drawn as such, and 0 for a step along a curve or the place of a text. */
  corners: Uint8Array;
  /** Stretches of vertices, laid out as RUN says. One of a single vertex is a point or a text. */
  runs: Uint32Array;
  /** By vertex. */
  labels: Map<number, string>;
  /** What is not drawn, by its name in the format. */
  leftOut: { what: string; count: number }[];
  notes: string[];
}

export class TooManyVertices extends Refusal {
  constructor() {
    super(
      `It draws over ${formatCount(MAX_PLAN_VERTICES)} vertices, which is the limit for a plan. Save only the layers or the area that you need.`,
    );
  }
}

/** A vertex as readers hand it over: x, y, z, then 1 for a corner. */
export const STROKE_FIELDS = 4;

export class PlanWriter {
  readonly notes = new Set<string>();
  private vertices = new Float64Array(3 * 1024);
  private corners = new Uint8Array(1024);
  private count = 0;
  private readonly runs: number[] = [];
  private readonly labels = new Map<number, string>();
  private readonly layers = new Map<string, PlanLayer & { index: number }>();
  private readonly leftOut = new Map<string, number>();

  /** A line, or with one vertex a point, or with one that is no corner a text. */
  add(layerName: string, stroke: readonly number[], label = ''): void {
    const length = stroke.length / STROKE_FIELDS;
    const isSound = (value: number, at: number): boolean =>
      Math.abs(value) <= MAX_COORDINATE || (at % STROKE_FIELDS === 2 && Number.isNaN(value));
    if (length === 0 || !stroke.every(isSound)) return this.leaveOut('with unreadable coordinates');
    this.makeRoom(length);
    const [first, layer] = [this.count, this.layerNamed(layerName)];
    layer.count++;
    for (let at = 0; at < stroke.length; at += STROKE_FIELDS, this.count++) {
      for (let axis = 0; axis < 3; axis++) this.vertices[3 * this.count + axis] = stroke[at + axis]!;
      this.corners[this.count] = stroke[at + 3]!;
    }
    const last = this.count - 1;
    for (let from = first; from === first || from < last; from += RUN_LENGTH)
      this.runs.push(from, Math.min(from + RUN_LENGTH, last), layer.index);
    const text =
      label &&
      label
        .slice(0, 10 * MAX_LABEL_LENGTH)
        .replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ')
        .trim();
    if (text)
      this.labels.set(first, text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH)}…` : text);
  }

  leaveOut(what: string, count = 1): void {
    this.leftOut.set(what, (this.leftOut.get(what) ?? 0) + count);
  }

  /** Throws Refusal if nothing was drawn. */
  finish(
    stated: Pick<Plan, 'format' | 'crs' | 'unit'>,
    isOff: (layer: string) => boolean = () => false,
  ): Plan {
    const leftOut = [...this.leftOut]
      .map(([what, count]) => ({ what, count }))
      .sort((a, b) => b.count - a.count);
    if (this.count === 0)
      throw new Refusal(
        `It has no lines or points to draw.${leftOut.length > 0 ? ` ${describeLeftOut(leftOut)}` : ''}`,
      );
    const layers = [...this.layers.values()];
    const isAllOff = layers.every(({ name }) => isOff(name));
    return {
      ...stated,
      layers: layers.map(({ name, count }) => ({ name, count, isOff: !isAllOff && isOff(name) })),
      vertices: this.vertices.slice(0, 3 * this.count),
      corners: this.corners.slice(0, this.count),
      runs: Uint32Array.from(this.runs),
      labels: this.labels,
      leftOut,
      notes: [...this.notes],
    };
  }

  private layerNamed(name: string): PlanLayer & { index: number } {
    let layer = this.layers.get(name);
    if (!layer) this.layers.set(name, (layer = { name, count: 0, isOff: false, index: this.layers.size }));
    if (layer.index >= MAX_PLAN_LAYERS)
      throw new Refusal(`It has over ${formatCount(MAX_PLAN_LAYERS)} layers, which is the limit for a plan.`);
    return layer;
  }

  private makeRoom(more: number): void {
    const needed = this.count + more;
    if (needed > MAX_PLAN_VERTICES) throw new TooManyVertices();
    if (needed <= this.corners.length) return;
    const size = Math.min(2 * needed, MAX_PLAN_VERTICES);
    const [vertices, corners] = [new Float64Array(3 * size), new Uint8Array(size)];
    vertices.set(this.vertices);
    corners.set(this.corners);
    [this.vertices, this.corners] = [vertices, corners];
  }
}

const MAX_KINDS_NAMED = 12;

export function describeLeftOut(leftOut: Plan['leftOut']): string {
  const named = leftOut.slice(0, MAX_KINDS_NAMED).map(({ what, count }) => `${formatCount(count)} ${what}`);
  const rest = leftOut.slice(MAX_KINDS_NAMED).reduce((sum, { count }) => sum + count, 0);
  return `Left out: ${[...named, ...(rest > 0 ? [`${formatCount(rest)} of other kinds`] : [])].join(', ')}.`;
}
