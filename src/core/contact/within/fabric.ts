import { Vector3, type Box3 } from 'three';
import { firstPassing } from '../../geometry/curves/curve.ts';
import { boxAroundBodies, type Body } from './body.ts';
import { areaOf, directionKeyOf, reachOfFacet, senseOf, type Facet } from './facet.ts';

/** In metres: facets this near to one plane are in it. Trades leave joints. */
export const IN_PLANE = 0.012;
/** In metres: two facets in one plane still continue each other across a floor or a wall this thick. */
export const FLUSH_ACROSS = 0.45;
/** In square metres. */
const LEAST_AREA = 0.002;

export interface Member {
  facet: Facet;
  body: Body;
  /** Along its direction's normal. */
  offset: number;
}

/** Parallel facets, by rising offset. */
export interface Direction {
  normal: Vector3;
  members: Member[];
}

export const counts = (facet: Facet): boolean => areaOf(facet) > LEAST_AREA;

const between = new Vector3();

/**
 * How much of a facet another one in its plane accounts for, from 0 to 1: by lying against it, or, for half as much,
 * by continuing it. It is negative if the other is its double: the same face of the same kind of thing.
 */
function supportOf(facet: Facet, body: Body, { facet: other, body: owner }: Member): number {
  const { u, v, halfU, halfV } = facet;
  between.subVectors(other.centre, facet.centre);
  const reachU = reachOfFacet(other, u);
  const alongU = Math.min(halfU + reachU - Math.abs(between.dot(u)), 2 * halfU, 2 * reachU);
  if (alongU < -FLUSH_ACROSS) return 0;
  const reachV = reachOfFacet(other, v);
  const alongV = Math.min(halfV + reachV - Math.abs(between.dot(v)), 2 * halfV, 2 * reachV);
  if (alongV < -FLUSH_ACROSS) return 0;
  const [shareU, shareV] = [Math.max(0, alongU / (2 * halfU)), Math.max(0, alongV / (2 * halfV))];
  const looks = facet.isOuter && other.isOuter ? Math.sign(facet.normal.dot(other.normal)) : 0;
  const covered = shareU * shareV;
  // Walls may run through each other at a corner, so that the end of one lies in the face of the other.
  const isEnd = Math.min(halfU, halfV) < 0.3 && areaOf(other) > 4 * areaOf(facet);
  if (looks > 0 && covered > 0.5) return body.kind === owner.kind && !isEnd ? -covered : covered / 2;
  // Facets that stop short of each other continue each other less surely than those that meet.
  const nearness = Math.min(alongU, alongV) < -IN_PLANE ? 0.6 : 1;
  const continued = Math.max(shareU, shareV) * nearness * (looks < 0 ? 0.15 : 0.5);
  return looks > 0 || covered < 0.01 ? continued : Math.max(covered, Math.min(continued, 4 * covered));
}

/** The facets of a model's bodies, by the planes that they lie in. */
export class Fabric {
  readonly box: Box3;
  private readonly directions = new Map<number, Direction>();

  /** `work` counts the facets that are looked at, so that a search can be stopped at the same point on any machine. */
  constructor(
    readonly bodies: readonly Body[],
    readonly work = { done: 0 },
  ) {
    this.box = boxAroundBodies(bodies);
    for (const body of bodies)
      for (const facet of body.facets) {
        if (!counts(facet)) continue;
        const key = directionKeyOf(facet.normal);
        let direction = this.directions.get(key);
        if (!direction) {
          direction = { normal: facet.normal.clone().multiplyScalar(senseOf(facet.normal)), members: [] };
          this.directions.set(key, direction);
        }
        direction.members.push({ facet, body, offset: facet.centre.dot(direction.normal) });
      }
    for (const { members } of this.directions.values()) {
      members.sort((a, b) => a.offset - b.offset);
      work.done += 20 * members.length;
    }
  }

  parallelTo(normal: Vector3): Direction | undefined {
    return this.directions.get(directionKeyOf(normal));
  }

  /** Level unit normals of the upright facets, of the largest area first. */
  headingsBut(own: ReadonlySet<number>): Vector3[] {
    return [...this.directions.values()]
      .filter(({ normal }) => Math.abs(normal.z) < 1e-3)
      .map(({ normal, members }) => ({
        normal,
        area: members.reduce((sum, { facet, body }) => sum + (own.has(body.id) ? 0 : areaOf(facet)), 0),
      }))
      .filter(({ area }) => area > 0)
      .sort((a, b) => b.area - a.area)
      .map(({ normal }) => normal);
  }

  /**
   * How well the bodies that are not `own` hold a facet of `body`, up to 1. It is negative if it only doubles one of
   * theirs. `onSupport` hears of each that takes part.
   */
  hold(
    facet: Facet,
    body: Body,
    own: ReadonlySet<number>,
    within = IN_PLANE,
    onSupport?: (member: Member) => void,
  ): number {
    this.work.done += 10;
    const direction = this.parallelTo(facet.normal);
    if (!direction) return 0;
    const { members, normal } = direction;
    const offset = facet.centre.dot(normal);
    let [held, doubled] = [0, 0];
    const first = firstPassing(members.length, (at) => members[at]!.offset >= offset - within);
    let at = first;
    for (; at < members.length && members[at]!.offset <= offset + within; at++) {
      const member = members[at]!;
      if (own.has(member.body.id)) continue;
      const support = supportOf(facet, body, member);
      if (support < 0) doubled -= support;
      else held += support;
      if (support > 0) onSupport?.(member);
    }
    this.work.done += at - first;
    doubled = Math.min(1, doubled);
    return Math.sqrt(Math.min(1, held)) * (1 - doubled) - doubled / 2;
  }
}
