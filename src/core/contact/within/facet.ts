import { Vector3, type Matrix4 } from 'three';
import { measureTriangle, type Triangles } from '../../geometry/solids/triangles.ts';

/** The rectangle around all that an element has in one plane. */
export interface Facet {
  centre: Vector3;
  normal: Vector3;
  /** Unit vectors along its sides, and half their lengths. */
  u: Vector3;
  v: Vector3;
  halfU: number;
  halfV: number;
  /** Whether the whole element lies behind it. Otherwise it is not known which way it looks. */
  isOuter: boolean;
}

/** Of one element, the largest are kept. */
const MOST_FACETS = 24;
/** A slanting rectangle or box is taken only if it is this much smaller than the one along the element's own axes. */
export const TIGHTER = 0.75;

const AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
/** No one builds square to this, so it tells a normal from its opposite. */
const ASKEW = new Vector3(0.5377, 0.3188, 0.7805);

export const senseOf = (normal: Vector3): number => (normal.dot(ASKEW) < 0 ? -1 : 1);

/** The same for normals that are parallel, or opposite, to within about a third of a degree. */
export function directionKeyOf(normal: Vector3): number {
  const steps = 150 * senseOf(normal);
  return (
    (Math.round(normal.x * steps) * 512 + Math.round(normal.y * steps)) * 512 + Math.round(normal.z * steps)
  );
}

export const areaOf = ({ halfU, halfV }: Facet): number => 4 * halfU * halfV;

/** How far a facet reaches from its centre along a direction. */
export const reachOfFacet = ({ u, v, halfU, halfV }: Facet, direction: Vector3): number =>
  Math.abs(u.dot(direction)) * halfU + Math.abs(v.dot(direction)) * halfV;

/** Exact for a motion that scales alike in all directions. */
export function movedFacet(facet: Facet, motion: Matrix4): Facet {
  const scale = motion.getMaxScaleOnAxis();
  return {
    centre: facet.centre.clone().applyMatrix4(motion),
    normal: facet.normal.clone().transformDirection(motion),
    u: facet.u.clone().transformDirection(motion),
    v: facet.v.clone().transformDirection(motion),
    halfU: facet.halfU * scale,
    halfV: facet.halfV * scale,
    isOuter: facet.isOuter,
  };
}

function rangeAlong(triangles: Triangles, starts: readonly number[], { x, y, z }: Vector3): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const start of starts)
    for (let at = start; at < start + 9; at += 3) {
      const value = triangles[at]! * x + triangles[at + 1]! * y + triangles[at + 2]! * z;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  return [low, high];
}

interface Plane {
  normal: Vector3;
  offset: number;
  area: number;
  /** Where its triangles start, the largest first. */
  starts: number[];
  largest: number;
}

function rectangleAround(triangles: Triangles, { normal, offset, starts }: Plane, side: Vector3): Facet {
  const u = side.projectOnPlane(normal).normalize();
  const v = normal.clone().cross(u);
  const [[u0, u1], [v0, v1]] = [rangeAlong(triangles, starts, u), rangeAlong(triangles, starts, v)];
  const centre = normal.clone().multiplyScalar(offset);
  centre.addScaledVector(u, (u0 + u1) / 2).addScaledVector(v, (v0 + v1) / 2);
  return { centre, normal, u, v, halfU: (u1 - u0) / 2, halfV: (v1 - v0) / 2, isOuter: false };
}

function facetIn(triangles: Triangles, plane: Plane): Facet {
  const { normal, starts } = plane;
  const axis = AXES.reduce((a, b) => (Math.abs(b.dot(normal)) < Math.abs(a.dot(normal)) - 1e-6 ? b : a));
  const square = rectangleAround(triangles, plane, axis.clone());
  if (plane.area > TIGHTER * areaOf(square)) return square;
  const corners = [0, 3, 6].map((at) => new Vector3().fromArray(triangles, starts[0]! + at));
  const slanting = corners
    .map((corner, at) => rectangleAround(triangles, plane, corner.clone().sub(corners.at(at - 1)!)))
    .reduce((a, b) => (areaOf(b) < areaOf(a) ? b : a));
  return areaOf(slanting) < TIGHTER * areaOf(square) ? slanting : square;
}

/** The largest facets of an element's triangles, the largest first. Planes within `tolerance` are one. */
export function facetsIn(triangles: Triangles, tolerance: number): Facet[] {
  const directions = new Map<number, Plane[]>();
  const [normal, corner, all] = [new Vector3(), new Vector3(), [] as number[]];
  for (let start = 0; start < triangles.length; start += 9) {
    const area = measureTriangle(triangles, start / 9, normal);
    if (!(area > 0)) continue;
    all.push(start);
    const key = directionKeyOf(normal);
    const planes = directions.get(key) ?? directions.set(key, []).get(key)!;
    corner.fromArray(triangles, start);
    const plane = planes.find((each) => Math.abs(each.normal.dot(corner) - each.offset) < tolerance);
    if (!plane)
      planes.push({
        normal: normal.clone(),
        offset: normal.dot(corner),
        area,
        starts: [start],
        largest: area,
      });
    else {
      plane.area += area;
      if (area > plane.largest) plane.starts.unshift(start);
      else plane.starts.push(start);
      plane.largest = Math.max(area, plane.largest);
    }
  }
  const planes = [...directions.values()].flat().sort((a, b) => b.area - a.area);
  return planes.slice(0, MOST_FACETS).map((plane) => {
    const facet = facetIn(triangles, plane);
    const [low, high] = rangeAlong(triangles, all, plane.normal);
    const [isFirst, isLast] = [plane.offset - low < tolerance, high - plane.offset < tolerance];
    if (isFirst) facet.normal.negate();
    facet.isOuter = isFirst !== isLast;
    return facet;
  });
}
