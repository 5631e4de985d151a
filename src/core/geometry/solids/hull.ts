import { Vector3 } from 'three';

export type PlanPoint = [x: number, y: number];

/** The corners of the convex hull, anticlockwise, of things that have an x and a y. */
export function convexHull<Point extends { x: number; y: number }>(points: readonly Point[]): Point[] {
  const sorted = points
    .toSorted((a, b) => a.x - b.x || a.y - b.y)
    .filter((point, index, all) => point.x !== all[index - 1]?.x || point.y !== all[index - 1]?.y);
  if (sorted.length < 3) return sorted;
  const turnsLeft = (a: Point, b: Point, c: Point): boolean => {
    const [ahead, aside] = [(b.x - a.x) * (c.y - a.y), (b.y - a.y) * (c.x - a.x)];
    return ahead - aside > 1e-12 * Math.abs(ahead);
  };
  const side = (run: Point[]): Point[] => {
    const kept: Point[] = [];
    for (const point of run) {
      while (kept.length > 1 && !turnsLeft(kept.at(-2)!, kept.at(-1)!, point)) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return [...side(sorted), ...side(sorted.toReversed())];
}

const MAX_SIDES = 64;

/** A polygon of at most MAX_SIDES around a convex one, touching it in evenly spread directions. */
function coarsened(hull: Vector3[]): Vector3[] {
  if (hull.length <= MAX_SIDES) return hull;
  const step = (2 * Math.PI) / MAX_SIDES;
  const centre = hull[0]!;
  const sides = Array.from({ length: MAX_SIDES }, (_, index) => {
    const [cos, sin] = [Math.cos(index * step), Math.sin(index * step)];
    const reach = hull.reduce(
      (most, { x, y }) => Math.max(most, (x - centre.x) * cos + (y - centre.y) * sin),
      0,
    );
    return { cos, sin, reach };
  });
  return sides.map((a, index) => {
    const b = sides[(index + 1) % MAX_SIDES]!;
    return new Vector3(a.reach * b.sin - b.reach * a.sin, b.reach * a.cos - a.reach * b.cos, 0)
      .divideScalar(Math.sin(step))
      .add(centre);
  });
}

/** Takes any number of points in bounded memory, and keeps the upright prism around them. */
export class Prism {
  private points: Vector3[] = [];
  private limit = 4096;
  private low = Infinity;
  private high = -Infinity;

  add(x: number, y: number, z: number): void {
    if (z < this.low) this.low = z;
    if (z > this.high) this.high = z;
    if (this.points.push(new Vector3(x, y, 0)) < this.limit) return;
    this.points = convexHull(this.points);
    this.limit = Math.max(this.limit, 2 * this.points.length);
  }

  outline(): PlanPoint[] {
    return convexHull(this.points).map(({ x, y }) => [x, y]);
  }

  /** Few, however many were added. */
  corners(): Vector3[] {
    return coarsened(convexHull(this.points)).flatMap(({ x, y }) => [
      new Vector3(x, y, this.low),
      new Vector3(x, y, this.high),
    ]);
  }
}

/** The points themselves, or past `limit` of them, the corners of the prism around them. */
export function atMost(limit: number, points: Iterable<Vector3>): Vector3[] {
  const kept: Vector3[] = [];
  let prism: Prism | undefined;
  for (const point of points) {
    if (prism) prism.add(point.x, point.y, point.z);
    else if (kept.push(point) > limit) {
      prism = new Prism();
      for (const { x, y, z } of kept) prism.add(x, y, z);
    }
  }
  return prism?.corners() ?? kept;
}
