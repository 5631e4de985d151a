import { ShapeUtils, Vector2, Vector3, type Matrix4, type Plane } from 'three';
import { perpendicularTo, type Region } from './clip.ts';
import { convexHull } from './hull.ts';

/** Nine numbers for each: x, y and z of its three corners. Which way a triangle looks means nothing. */
export type Triangles = Float64Array;
/** The corners of a flat polygon, in order and each once. */
export type Loop = readonly Vector3[];

/** Twice the area, along the normal. */
function normalOf(loop: Loop): Vector3 {
  const [normal, origin] = [new Vector3(), loop[0]!];
  for (let at = 2; at < loop.length; at++) {
    const [a, b] = [loop[at - 1]!, loop[at]!];
    const [ux, uy, uz] = [a.x - origin.x, a.y - origin.y, a.z - origin.z];
    const [vx, vy, vz] = [b.x - origin.x, b.y - origin.y, b.z - origin.z];
    normal.set(normal.x + uy * vz - uz * vy, normal.y + uz * vx - ux * vz, normal.z + ux * vy - uy * vx);
  }
  return normal;
}

function isConvex(loop: Loop, { x, y, z }: Vector3): boolean {
  for (let at = 0; at < loop.length; at++) {
    const a = loop[at]!;
    const b = loop[(at + 1) % loop.length]!;
    const c = loop[(at + 2) % loop.length]!;
    const bend =
      x * ((b.y - a.y) * (c.z - b.z) - (b.z - a.z) * (c.y - b.y)) +
      y * ((b.z - a.z) * (c.x - b.x) - (b.x - a.x) * (c.z - b.z)) +
      z * ((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x));
    if (bend < 0) return false;
  }
  return true;
}

export class TriangleWriter {
  private readonly numbers: number[] = [];

  triangle(a: Vector3, b: Vector3, c: Vector3): void {
    this.numbers.push(a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z);
  }

  convex(loop: Loop): void {
    for (let at = 2; at < loop.length; at++) this.triangle(loop[0]!, loop[at - 1]!, loop[at]!);
  }

  polygon(outer: Loop, holes: readonly Loop[] = []): void {
    if (outer.length <= 3 && holes.length === 0) return this.convex(outer);
    if (outer.length < 3) return;
    const normal = normalOf(outer);
    if (holes.length === 0 && isConvex(outer, normal)) return this.convex(outer);
    const [x, y, z] = [Math.abs(normal.x), Math.abs(normal.y), Math.abs(normal.z)];
    const [u, v] = z >= x && z >= y ? [0, 1] : y >= x ? [0, 2] : [1, 2];
    const loops = [outer, ...holes.filter((hole) => hole.length > 2)];
    const flat = loops.map((loop) =>
      loop.map((point) => new Vector2(point.getComponent(u), point.getComponent(v))),
    );
    const faces = ShapeUtils.triangulateShape(flat[0]!, flat.slice(1));
    // three drops a last point that repeats the first, and counts without it.
    const corners = loops.flatMap((loop, index) => loop.slice(0, flat[index]!.length));
    for (const [a, b, c] of faces) this.triangle(corners[a!]!, corners[b!]!, corners[c!]!);
  }

  finish(): Triangles {
    return new Float64Array(this.numbers);
  }
}

/** Writes the transformed points of `from`, between two of its places, into `into`. */
export function transformInto(
  from: Float64Array,
  { elements: m }: Matrix4,
  into: Float64Array,
  offset = 0,
  length = from.length,
): Float64Array {
  for (let at = 0; at < length; at += 3) {
    const x = from[at]!;
    const y = from[at + 1]!;
    const z = from[at + 2]!;
    into[offset + at] = m[0]! * x + m[4]! * y + m[8]! * z + m[12]!;
    into[offset + at + 1] = m[1]! * x + m[5]! * y + m[9]! * z + m[13]!;
    into[offset + at + 2] = m[2]! * x + m[6]! * y + m[10]! * z + m[14]!;
  }
  return into;
}

export const transformed = (points: Float64Array, matrix: Matrix4): Float64Array =>
  transformInto(points, matrix, new Float64Array(points.length));

export function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0]!;
  const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** The area of the triangle with this number. Its unit normal is written into `normal`. */
export function measureTriangle(triangles: Triangles, index: number, normal: Vector3): number {
  const at = index * 9;
  const ux = triangles[at + 3]! - triangles[at]!;
  const uy = triangles[at + 4]! - triangles[at + 1]!;
  const uz = triangles[at + 5]! - triangles[at + 2]!;
  const vx = triangles[at + 6]! - triangles[at]!;
  const vy = triangles[at + 7]! - triangles[at + 1]!;
  const vz = triangles[at + 8]! - triangles[at + 2]!;
  const twice = normal.set(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx).length();
  if (twice > 0) normal.divideScalar(twice);
  return twice / 2;
}

const loopsOf = (triangles: Triangles): Loop[] =>
  Array.from({ length: triangles.length / 9 }, (_, index) =>
    [0, 3, 6].map((corner) => new Vector3().fromArray(triangles, index * 9 + corner)),
  );

/** A convex loop's parts on the positive and the negative side. One that lies in the plane counts as negative. */
function splitLoop(loop: Loop, plane: Plane, slack: number): [Loop, Loop] {
  const heights = loop.map((point) => plane.distanceToPoint(point));
  if (heights.every((height) => height <= slack)) return [[], loop];
  if (heights.every((height) => height >= -slack)) return [loop, []];
  const [above, below]: [Vector3[], Vector3[]] = [[], []];
  loop.forEach((point, at) => {
    const next = (at + 1) % loop.length;
    const [from, to] = [heights[at]!, heights[next]!];
    (from > 0 ? above : below).push(point);
    if (from > 0 === to > 0) return;
    const crossing = point.clone().lerp(loop[next]!, from / (from - to));
    above.push(crossing);
    below.push(crossing);
  });
  return [above, below];
}

const loopWithin = (loop: Loop, region: Region, slack: number): Loop =>
  region.reduce((rest, plane) => splitLoop(rest, plane, slack)[0], loop);

/** Where a plane cuts a closed surface. It is empty unless that section is convex, so that no face is made up. */
function sectionOf(loops: readonly Loop[], plane: Plane, slack: number): Loop {
  const across = perpendicularTo(plane.normal);
  const along = plane.normal.clone().cross(across);
  const cuts = loops
    .map((loop) => splitLoop(loop, plane, slack))
    .map(([above, below]) => above.filter((point) => below.includes(point)))
    .filter((ends) => ends.length === 2);
  const hull = convexHull(
    cuts.flat().map((point) => ({ x: point.dot(across), y: point.dot(along), point })),
  ).map(({ point }) => point);
  const length = cuts.reduce((sum, [a, b]) => sum + a!.distanceTo(b!), 0);
  const perimeter = hull.reduce((sum, point, at) => sum + point.distanceTo(hull.at(at - 1)!), 0);
  return Math.abs(length - perimeter) <= perimeter / 100 ? hull : [];
}

export function trianglesWithin(triangles: Triangles, region: Region, slack: number): Triangles {
  const writer = new TriangleWriter();
  for (const loop of loopsOf(triangles)) writer.convex(loopWithin(loop, region, slack));
  return writer.finish();
}

/** What is left outside a region. The cut along the region's first plane is closed. */
export function trianglesWithout(triangles: Triangles, region: Region, slack: number): Triangles {
  const [writer, loops] = [new TriangleWriter(), loopsOf(triangles)];
  for (const loop of loops) {
    const outside: Loop[] = [];
    const inside = region.reduce((rest, plane) => {
      const [inner, outer] = splitLoop(rest, plane, slack);
      outside.push(outer);
      return inner;
    }, loop);
    for (const part of inside.length > 0 ? outside : [loop]) writer.convex(part);
  }
  writer.convex(loopWithin(sectionOf(loops, region[0]!, slack), region.slice(1), slack));
  return writer.finish();
}
