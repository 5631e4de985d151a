import type { Vector3 } from 'three';
import { crossingsBetween, lineMeeting } from './crossings.ts';
import type { Span } from './curve.ts';
import { MITRE_LIMIT, type Join, type Offset } from './offset.ts';

/** How an offset is flattened for the search for crossings. */
export interface PlanView {
  polylineOf(spans: readonly Span[]): Vector3[];
  /** Turns a vector of the curve into the plan. */
  turn(vector: Vector3): Vector3;
  resolution: number;
}

/** A place on a side, or on a tangent beyond its end, by its length from the side's start. */
interface Cut {
  along: number;
  point: Vector3;
}

const apartInPlan = (a: Vector3, b: Vector3): number => Math.hypot(a.x - b.x, a.y - b.y);

/** The offset of a smooth stretch of the basis, from one corner to the next. */
class Side {
  readonly points: Vector3[];
  private readonly reached: number[];
  readonly length: number;
  start: Cut;
  end: Cut;
  /** What leads on to the next side. */
  bridge: Vector3[] = [];

  constructor(
    readonly spans: readonly Span[],
    view: PlanView,
  ) {
    const points = (this.points = view.polylineOf(spans));
    let length = 0;
    this.reached = points.map((point, index) => (length += apartInPlan(point, points[index - 1] ?? point)));
    this.length = length;
    this.start = { along: 0, point: points[0]! };
    this.end = { along: length, point: points.at(-1)! };
  }

  /** At a segment's index plus a fraction of it. */
  cutAt(position: number): Cut {
    const index = Math.max(0, Math.min(Math.floor(position), this.points.length - 2));
    const [from, to, fraction] = [this.reached[index]!, this.reached[index + 1]!, position - index];
    return {
      along: from + (to - from) * fraction,
      point: this.points[index]!.clone().lerp(this.points[index + 1]!, fraction),
    };
  }

  /** How many segments start before a length. */
  segmentsBefore(along: number): number {
    return Math.min(this.reached.filter((reached) => reached < along).length, this.points.length - 1);
  }

  /** A side whose cuts have passed each other runs backwards. */
  kept(): Vector3[] {
    const { start, end } = this;
    const [low, high] = [Math.min(start.along, end.along), Math.max(start.along, end.along)];
    const between = this.points.filter(
      (_, index) => this.reached[index]! > low && this.reached[index]! < high,
    );
    return [start.point, ...(start.along > end.along ? between.reverse() : between), end.point];
  }
}

/** Cuts two sides where they cross nearest to their corner, if they do so within `reach` of it. */
function cutAtCrossing(before: Side, after: Side, reach: number): boolean {
  const limit = before === after ? Math.min(reach, before.length * 0.49) : reach;
  const skipped = Math.max(0, before.segmentsBefore(before.length - limit) - 1);
  const head = after.points.slice(0, Math.max(1, after.segmentsBefore(limit)) + 1);
  const [nearest] = crossingsBetween(before.points.slice(skipped), head)
    .map(({ first, second }) => ({ end: before.cutAt(first + skipped), start: after.cutAt(second) }))
    .sort((a, b) => a.start.along - a.end.along - (b.start.along - b.end.along));
  if (nearest) [before.end, after.start] = [nearest.end, nearest.start];
  return nearest !== undefined;
}

function meet(before: Side, after: Side, arc: readonly Span[] | null, size: number, view: PlanView): void {
  const [end, start] = [before.end.point, after.start.point];
  const [leaving, arriving] = [before.spans.at(-1)!.at(1), after.spans[0]!.at(0)].map(({ tangent }) => {
    const turned = view.turn(tangent);
    return turned.divideScalar(Math.hypot(turned.x, turned.y) || 1);
  }) as [Vector3, Vector3];
  const meeting = lineMeeting(end, end.clone().add(leaving), start, start.clone().sub(arriving));
  if (!meeting && leaving.x * arriving.x + leaving.y * arriving.y > 0) return;
  // How far each side has to go on to reach the other. At an inner corner they have already gone too far.
  let [ahead, behind] = meeting ?? [Infinity, Infinity];
  if (ahead > 0 && behind > 0) {
    if (arc) return void (before.bridge = arc.length > 0 ? view.polylineOf(arc) : []);
    [ahead, behind] = [Math.min(ahead, MITRE_LIMIT * size), Math.min(behind, MITRE_LIMIT * size)];
  } else if (before.points.length + after.points.length > 4) {
    if (cutAtCrossing(before, after, 3 * (size + Math.abs(ahead)))) return;
  }
  before.end = { along: before.length + ahead, point: end.clone().addScaledVector(leaving, ahead) };
  after.start = { along: -behind, point: start.clone().addScaledVector(arriving, -behind) };
}

/**
 * The plan of a round-joined offset without the loop that each inner corner makes: there, the two sides end
 * where they meet. Outer corners are joined as asked.
 */
export function withCornersCut(offset: Offset, distance: number, join: Join, view: PlanView): Vector3[] {
  const { spans, joins, closed } = offset;
  const runs = joins.map(([end], index) => spans.slice(joins[index - 1]?.[1] ?? 0, end));
  const rest = spans.slice(joins.at(-1)?.[1] ?? 0);
  if (closed && runs[0]) runs[0] = [...rest, ...runs[0]];
  else runs.push(rest);
  const sides = runs.map((run) => new Side(run, view));
  joins.forEach(([from, to], index) => {
    const arc = join === 'round' ? spans.slice(from, to) : null;
    meet(sides[index]!, sides[(index + 1) % sides.length]!, arc, Math.abs(distance), view);
  });

  const line: Vector3[] = [];
  for (const point of sides.flatMap((side) => [...side.kept(), ...side.bridge]))
    if (line.length === 0 || apartInPlan(point, line.at(-1)!) > view.resolution) line.push(point);
  if (closed && line.length > 1 && apartInPlan(line[0]!, line.at(-1)!) <= view.resolution) line.pop();
  // Squeezed to one segment, there and back, it lies on itself: give the search something to find.
  if (closed && line.length === 2)
    line.push(line[0]!.clone().lerp(line[1]!, 0.5), line[0]!.clone().lerp(line[1]!, 0.25));
  return closed ? [...line, line[0]!] : line;
}
