import { Plane, ShapeUtils, Vector2, Vector3, type Box3, type Matrix4 } from 'three';
import { atMost, convexHull } from './hull.ts';

/** A convex body, as points whose hull it is. */
export type Piece = Vector3[];
/** A convex region: what lies on the positive side of every plane. */
export type Region = Plane[];

const MAX_CLIPPED_POINTS = 600;

export function perpendicularTo(direction: Vector3): Vector3 {
  const other = Math.abs(direction.z) < 0.9 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0);
  return other.cross(direction).normalize();
}

export const regionOfBox = ({ min, max }: Box3): Region =>
  [0, 1, 2].flatMap((axis) => {
    const normal = new Vector3().setComponent(axis, 1);
    return [
      new Plane(normal, -min.getComponent(axis)),
      new Plane(normal.clone().negate(), max.getComponent(axis)),
    ];
  });

/** The parts on the positive and the negative side. A piece that only touches a side has no part there. */
export function split(whole: Piece, plane: Plane, slack: number): [Piece, Piece] {
  if (whole.every((point) => plane.distanceToPoint(point) >= -slack)) return [whole, []];
  if (whole.every((point) => plane.distanceToPoint(point) <= slack)) return [[], whole];
  const piece = atMost(MAX_CLIPPED_POINTS, whole);
  const above = piece.filter((point) => plane.distanceToPoint(point) > 0);
  const below = piece.filter((point) => plane.distanceToPoint(point) <= 0);
  const across = perpendicularTo(plane.normal);
  const along = plane.normal.clone().cross(across);
  // The hull's edges are not known, but they are among the pairs, and the other pairs cross within the cut.
  const crossings = above.flatMap((from) => {
    const height = plane.distanceToPoint(from);
    return below.map((to) => {
      const point = from.clone().lerp(to, height / (height - plane.distanceToPoint(to)));
      return { x: point.dot(across), y: point.dot(along), point };
    });
  });
  const cut = convexHull(crossings).map(({ point }) => point);
  return [above.concat(cut), below.concat(cut)];
}

export const within = (piece: Piece, region: Region, slack: number): Piece =>
  region.reduce((rest, plane) => split(rest, plane, slack)[0], piece);

export function without(piece: Piece, region: Region, slack: number): Piece[] {
  const outside: Piece[] = [];
  let rest = piece;
  for (const plane of region) {
    const [inner, outer] = split(rest, plane, slack);
    if (inner.length === 0) return [piece];
    if (outer.length > 0) outside.push(outer);
    rest = inner;
  }
  return outside;
}

/** The endless prism over a polygon in the XY plane of `frame`, as convex regions. */
export function prismsOver(polygon: readonly Vector3[], frame: Matrix4): Region[] {
  const corners = polygon
    .filter((point, index) => !point.equals(polygon[(index + 1) % polygon.length]!))
    .map(({ x, y }) => new Vector2(x, y));
  const hull = convexHull(corners);
  if (hull.length < 3) return [];
  const isConvex = Math.abs(ShapeUtils.area(corners)) >= ShapeUtils.area(hull) * (1 - 1e-9);
  const parts = isConvex
    ? [hull]
    : ShapeUtils.triangulateShape(corners, []).map((face) =>
        convexHull(face.map((index) => corners[index]!)),
      );
  return parts
    .filter((part) => part.length > 2)
    .map((part) =>
      part.map((from, index) => {
        const to = part[(index + 1) % part.length]!;
        const inward = new Vector3(from.y - to.y, to.x - from.x, 0).normalize();
        return new Plane(inward, -inward.x * from.x - inward.y * from.y).applyMatrix4(frame);
      }),
    );
}
