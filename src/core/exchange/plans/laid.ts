import Flatbush from 'flatbush';
import { Box2, MathUtils, Vector2 } from 'three';
import type { PlanPoint } from '../../geometry/solids/hull.ts';
import type { Triple } from '../../geometry/vectors.ts';
import type { Way } from './coordinates.ts';
import { RUN, RUN_FIELDS, type Plan } from './plan.ts';

export interface PlanSnap {
  kind: 'corner' | 'edge';
  /** Where the plan is laid. */
  point: PlanPoint;
  /** In the plan's own numbers, exact at a corner. z is NaN where it has no height. */
  own: Triple;
  layer: number;
  label: string | null;
  /** It is the foot of the perpendicular from the point that was given. */
  isSquare?: boolean;
}

export type Shows = (layer: number) => boolean;

/** Up to this many vertices, each is projected. */
const MAX_EXACT = 20_000;
const CELLS = 256;
const MAX_CROSSED = 12;

function boundsOf({ vertices }: Plan): Box2 {
  const [box, point] = [new Box2(), new Vector2()];
  for (let at = 0; at < vertices.length; at += 3) box.expandByPoint(point.fromArray(vertices, at));
  return box;
}

/** A projection is slow, and nearly linear over a small cell, so a large plan is interpolated between a grid's nodes. */
function interpolated(way: Way, { min, max }: Box2): Way {
  const size = Math.max(max.x - min.x, max.y - min.y) / CELLS || 1;
  const nodes = new Map<number, PlanPoint | null>();
  const nodeAt = (column: number, row: number): PlanPoint | null => {
    const key = column * (CELLS + 2) + row;
    if (!nodes.has(key)) nodes.set(key, way(min.x + column * size, min.y + row * size));
    return nodes.get(key)!;
  };
  const blended = (x: number, y: number): PlanPoint | null => {
    const [across, up] = [(x - min.x) / size, (y - min.y) / size];
    const [column, row] = [Math.floor(across), Math.floor(up)];
    const [a, b, c, d] = [
      nodeAt(column, row),
      nodeAt(column + 1, row),
      nodeAt(column, row + 1),
      nodeAt(column + 1, row + 1),
    ];
    if (!a || !b || !c || !d) return null;
    const along = (axis: 0 | 1): number =>
      MathUtils.lerp(
        MathUtils.lerp(a[axis], b[axis], across - column),
        MathUtils.lerp(c[axis], d[axis], across - column),
        up - row,
      );
    return [along(0), along(1)];
  };
  // A stray entity far away makes the cells large, so each is tried once at its middle.
  const isFlat = new Map<number, boolean>();
  return (x, y) => {
    const [column, row] = [Math.floor((x - min.x) / size), Math.floor((y - min.y) / size)];
    const key = column * (CELLS + 2) + row;
    if (!isFlat.has(key)) {
      const middle: PlanPoint = [min.x + (column + 0.5) * size, min.y + (row + 0.5) * size];
      const [truth, guess, corner] = [way(...middle), blended(...middle), nodeAt(column, row)];
      const distance = (to: PlanPoint): number => Math.hypot(to[0] - truth![0], to[1] - truth![1]);
      isFlat.set(key, truth !== null && guess !== null && distance(guess) <= 1e-5 * distance(corner!));
    }
    return isFlat.get(key) ? blended(x, y) : way(x, y);
  };
}

/** A plan in the plane that it is shown in, with an index to draw it and to snap to it. */
export class LaidPlan {
  /** x and y of each vertex; NaN where the way has no answer. */
  readonly points: Float64Array;
  /** The runs that could be laid. */
  private readonly runs: number[] = [];
  private readonly index: Flatbush | null;

  constructor(
    readonly plan: Plan,
    private readonly way: Way,
  ) {
    const { vertices, runs } = plan;
    const count = vertices.length / 3;
    const quick = count > MAX_EXACT ? interpolated(way, boundsOf(plan)) : way;
    const points = (this.points = new Float64Array(2 * count));
    for (let vertex = 0; vertex < count; vertex++) {
      const point = quick(vertices[3 * vertex]!, vertices[3 * vertex + 1]!);
      points[2 * vertex] = point ? point[0] : NaN;
      points[2 * vertex + 1] = point ? point[1] : NaN;
    }
    const boxes: number[] = [];
    for (let run = 0; run < runs.length; run += RUN_FIELDS) {
      let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
      for (let at = 2 * runs[run + RUN.first]!; at <= 2 * runs[run + RUN.last]!; at += 2) {
        left = Math.min(left, points[at]!);
        right = Math.max(right, points[at]!);
        bottom = Math.min(bottom, points[at + 1]!);
        top = Math.max(top, points[at + 1]!);
      }
      if (!Number.isFinite(left + bottom + right + top)) continue;
      this.runs.push(run);
      boxes.push(left, bottom, right, top);
    }
    this.index = boxes.length > 0 ? new Flatbush(boxes.length / 4) : null;
    for (let at = 0; at < boxes.length; at += 4)
      this.index?.add(boxes[at]!, boxes[at + 1]!, boxes[at + 2], boxes[at + 3]);
    this.index?.finish();
  }

  /** How many runs have no place in this plane. */
  get lost(): number {
    return this.plan.runs.length / RUN_FIELDS - this.runs.length;
  }

  /** Of what is shown, less any few strays that lie far from the rest, as a title block at the origin does. */
  bounds(shows: Shows): Box2 {
    const samples: Vector2[] = [];
    this.forEachRun(null, shows, (first, last) =>
      samples.push(this.pointAt(first), this.pointAt(last), this.pointAt((first + last) >> 1)),
    );
    if (samples.length === 0) return new Box2();
    const [xs, ys] = (['x', 'y'] as const).map((axis) =>
      Float64Array.from(samples, (point) => point[axis]).sort(),
    ) as [Float64Array, Float64Array];
    const at = (share: number): Vector2 =>
      new Vector2(xs[Math.floor(share * xs.length)], ys[Math.floor(share * ys.length)]);
    const core = new Box2(at(0.1), at(0.9));
    core.expandByScalar(10 * core.min.distanceTo(core.max) || Infinity);
    const [box, point] = [new Box2(), new Vector2()];
    this.forEachRun(null, shows, (first, last) => {
      for (let vertex = first; vertex <= last; vertex++)
        if (core.containsPoint(point.fromArray(this.points, 2 * vertex))) box.expandByPoint(point);
    });
    return box;
  }

  pointAt(vertex: number): Vector2 {
    return new Vector2().fromArray(this.points, 2 * vertex);
  }

  /** Those that reach into a box, or all of them. */
  forEachRun(
    box: Box2 | null,
    shows: Shows,
    visit: (first: number, last: number, layer: number) => void,
  ): void {
    const { runs } = this.plan;
    const take = (run: number): void => {
      if (shows(runs[run + RUN.layer]!))
        visit(runs[run + RUN.first]!, runs[run + RUN.last]!, runs[run + RUN.layer]!);
    };
    if (!box) this.runs.forEach(take);
    else
      for (const found of this.index?.search(box.min.x, box.min.y, box.max.x, box.max.y) ?? [])
        take(this.runs[found]!);
  }

  /**
   * The corner, point or crossing within `reach`, or else the nearest place on a line. With `from`, the place on that
   * line which is nearest to it counts as a corner, so that a distance is measured square to the line.
   */
  snap(near: PlanPoint, reach: number, shows: Shows, from?: PlanPoint): PlanSnap | null {
    const pointer = new Vector2(...near);
    type Place = { vertex: number; part: number; layer: number; distance: number; isSquare?: boolean };
    const [corners, edges]: [Place[], Place[]] = [[], []];
    const offer = (to: Place[], vertex: number, part: number, layer: number, isSquare = false): void => {
      const at =
        part === 0 ? this.pointAt(vertex) : this.pointAt(vertex).lerp(this.pointAt(vertex + 1), part);
      const distance = at.distanceTo(pointer);
      if (distance <= reach) to.push({ vertex, part, layer, distance, isSquare });
    };
    const stepOf = (vertex: number): Vector2 => this.pointAt(vertex + 1).sub(this.pointAt(vertex));
    const footOf = (vertex: number, point: Vector2): number =>
      point.clone().sub(this.pointAt(vertex)).dot(stepOf(vertex)) / stepOf(vertex).lengthSq();
    this.forEachRun(
      new Box2(pointer.clone(), pointer.clone()).expandByScalar(reach),
      shows,
      (first, last, layer) => {
        for (let vertex = first; vertex <= last; vertex++) {
          if (this.plan.corners[vertex]) offer(corners, vertex, 0, layer);
          if (vertex < last) offer(edges, vertex, MathUtils.clamp(footOf(vertex, pointer), 0, 1), layer);
        }
      },
    );
    const nearest = (places: Place[]): Place[] => places.sort((a, b) => a.distance - b.distance);
    const lines = nearest(edges).slice(0, MAX_CROSSED);
    if (corners.length === 0)
      for (const [index, { vertex, layer }] of lines.entries()) {
        const foot = from ? footOf(vertex, new Vector2(...from)) : NaN;
        if (foot >= 0 && foot <= 1) offer(corners, vertex, foot, layer, true);
        for (const { vertex: other } of lines.slice(0, index)) {
          const [gap, across] = [
            this.pointAt(other).sub(this.pointAt(vertex)),
            stepOf(vertex).cross(stepOf(other)),
          ];
          const parts = [gap.cross(stepOf(other)) / across, gap.cross(stepOf(vertex)) / across];
          const isAcross =
            Math.abs(vertex - other) > 1 &&
            Math.abs(across) > 0.05 * stepOf(vertex).length() * stepOf(other).length();
          if (isAcross && parts.every((part) => part >= 0 && part <= 1))
            offer(corners, vertex, parts[0]!, layer);
        }
      }
    const best = nearest(corners)[0] ?? lines[0];
    if (!best) return null;
    const { vertex, part, layer, isSquare } = best;
    const { vertices, labels } = this.plan;
    const own = [0, 1, 2].map((axis) => {
      const start = vertices[3 * vertex + axis]!;
      return part === 0 ? start : MathUtils.lerp(start, vertices[3 * vertex + 3 + axis]!, part);
    }) as Triple;
    const point = this.way(own[0], own[1]);
    const label = (part === 0 && labels.get(vertex)) || null;
    return (
      point && {
        kind: corners.length > 0 && !isSquare ? 'corner' : 'edge',
        point,
        own,
        layer,
        label,
        ...(isSquare && { isSquare }),
      }
    );
  }
}
