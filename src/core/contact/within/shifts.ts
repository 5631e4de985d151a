import { Vector3, type Matrix4 } from 'three';
import { firstPassing } from '../../geometry/curves/curve.ts';
import { peaksOf, UP } from '../layout.ts';
import { FLUSH_ACROSS, IN_PLANE, type Fabric, type Member } from './fabric.ts';
import { areaOf, movedFacet, reachOfFacet, type Facet } from './facet.ts';
import type { Piece } from './piece.ts';

// Each facet of a piece votes for the shifts that would put it in the plane of a parallel one. The commonest shifts
// along two level directions are then crossed, and a crossing is worth as much as the facets that would meet there.

/** Of each direction's samples, how many vote. */
const VOTERS = 40;
/** In metres. */
const BIN = 0.003;

/** A facet of the piece, and those of the rest that it could come to lie on. */
interface Voter {
  facet: Facet;
  normal: Vector3;
  offset: number;
  others: readonly Member[];
}

/** Proposes shifts for a piece that has first been given some attitude. They are cheap guesses, still to be measured. */
export class ShiftFinder {
  private readonly voters: Voter[];

  constructor(
    private readonly fabric: Fabric,
    piece: Piece,
    attitude: Matrix4,
    /** Voters near the top of each direction's list outvote the rest anyway. */
    most = VOTERS,
  ) {
    const othersOf = new Map<Vector3, Member[]>();
    this.voters = piece.samples
      .flatMap((samples) => samples.slice(0, most))
      .sort((a, b) => b.weight - a.weight)
      .flatMap((sample) => {
        const facet = movedFacet(sample.facet, attitude);
        const direction = fabric.parallelTo(facet.normal);
        if (!direction) return [];
        const { normal, members } = direction;
        if (!othersOf.has(normal)) {
          othersOf.set(
            normal,
            members.filter(({ body }) => !piece.ids.has(body.id)),
          );
          fabric.work.done += members.length;
        }
        return { facet, normal, offset: facet.centre.dot(normal), others: othersOf.get(normal)! };
      });
  }

  /** The commonest distances along a line that put a voter in another's plane. Each plane counts once for a voter. */
  private elect(
    voters: readonly Voter[],
    line: Vector3,
    most: number,
    rise: number,
    mayMeet: (voter: Voter, other: Facet, distance: number) => boolean,
  ): number[] {
    const [distances, weights]: [number[], number[]] = [[], []];
    for (const voter of voters) {
      const { facet, normal, offset, others } = voter;
      const [slant, area] = [normal.dot(line), areaOf(facet)];
      if (Math.abs(slant) < 0.25) continue;
      let last = NaN;
      for (const other of others) {
        const distance = (other.offset - offset - rise * normal.z) / slant;
        if (!mayMeet(voter, other.facet, distance)) continue;
        const common = Math.min(area, areaOf(other.facet));
        if (Math.abs(distance - last) < BIN)
          weights[weights.length - 1] = Math.min(area, weights.at(-1)! + common);
        else {
          distances.push((last = distance));
          weights.push(common);
        }
      }
      this.fabric.work.done += others.length;
    }
    this.fabric.work.done += 4 * distances.length;
    return peaksOf(distances, weights.map(Math.sqrt), BIN, most).map(({ value }) => value);
  }

  /** Shifts along one line, at each of which some facets would meet. */
  along(line: Vector3, most: number): Vector3[] {
    const between = new Vector3();
    const meets = ({ facet }: Voter, other: Facet, distance: number): boolean => {
      between.subVectors(other.centre, facet.centre).addScaledVector(line, -distance);
      return (
        Math.abs(between.dot(facet.u)) < facet.halfU + reachOfFacet(other, facet.u) + FLUSH_ACROSS &&
        Math.abs(between.dot(facet.v)) < facet.halfV + reachOfFacet(other, facet.v) + FLUSH_ACROSS
      );
    };
    return this.elect(this.voters, line, most, 0, meets).map((distance) =>
      line.clone().multiplyScalar(distance),
    );
  }

  /** The heights by which level facets would come into each other's planes, wherever they are in plan. */
  rises(most: number): number[] {
    return this.elect(
      this.voters.filter(({ normal }) => Math.abs(normal.z) > 0.999),
      UP,
      most,
      0,
      () => true,
    );
  }

  /** The two level directions across which most of the piece looks. */
  get headings(): Vector3[] {
    const level = this.voters
      .filter(({ normal }) => Math.abs(normal.z) < 0.96)
      .map(({ normal }) => normal.clone().setZ(0).normalize());
    if (!level[0]) return [];
    return [
      level[0],
      level.find((other) => Math.abs(other.dot(level[0]!)) < 0.8) ?? UP.clone().cross(level[0]),
    ];
  }

  /** Shifts that rise by so much and go anywhere in plan, the likeliest first. */
  inPlan(rise: number, most: number): Vector3[] {
    const [a, b] = this.headings;
    if (!a || !b) return [];
    const isLevelWith = ({ facet }: Voter, other: Facet): boolean =>
      Math.abs(other.centre.z - facet.centre.z - rise) <
      reachOfFacet(facet, UP) + reachOfFacet(other, UP) + FLUSH_ACROSS;
    const sides = [a, b].map((heading) => {
      const along = UP.clone().cross(heading);
      const voters = this.voters.filter(
        ({ normal }) => Math.abs(normal.dot(along)) < 0.01 && Math.abs(normal.z) < 0.96,
      );
      // Few voters tie often, so more of what they elect is tried.
      const tried = Math.max(20, Math.min(120, Math.round(400 / (voters.length || 1))));
      const elected = this.elect(voters, heading, tried, rise, isLevelWith).filter(
        (value) => Math.abs(value) > BIN,
      );
      return { heading, along, voters, distances: [0, ...elected] };
    });
    const [first, second] = sides as [(typeof sides)[0], (typeof sides)[0]];
    const determinant = a.x * b.y - a.y * b.x;
    const width = second.distances.length;
    const shifts = first.distances.flatMap((s) =>
      second.distances.map(
        (t) => new Vector3((s * b.y - t * a.y) / determinant, (t * a.x - s * b.x) / determinant, rise),
      ),
    );
    const worths = sides.map(({ heading, along, voters, distances }, side) => {
      const worth = new Float32Array(shifts.length);
      const slides = shifts.map((shift) => shift.dot(along));
      const [count, stride] = side === 0 ? [width, 1] : [first.distances.length, width];
      const covered = new Float32Array(count);
      distances.forEach((distance, index) => {
        const start = side === 0 ? index * width : index;
        for (const voter of voters) {
          const { facet, normal, others } = voter;
          const offset = voter.offset + rise * normal.z + distance * normal.dot(heading);
          const [reach, place] = [reachOfFacet(facet, along), facet.centre.dot(along)];
          let met = 0;
          for (
            let at = firstPassing(others.length, (each) => others[each]!.offset >= offset - IN_PLANE);
            at < others.length && others[at]!.offset <= offset + IN_PLANE;
            at++
          ) {
            const other = others[at]!.facet;
            if (!isLevelWith(voter, other)) continue;
            if (met++ === 0) covered.fill(0);
            const [otherReach, gap] = [reachOfFacet(other, along), other.centre.dot(along) - place];
            const isAgainst = !facet.isOuter || !other.isOuter || facet.normal.dot(other.normal) < 0;
            for (let step = 0; step < count; step++) {
              const overlap = reach + otherReach - Math.abs(gap - slides[start + step * stride]!);
              if (overlap < -IN_PLANE) continue;
              const share = Math.max(0.3, Math.min(overlap / 2, reach, otherReach) / reach);
              covered[step]! += isAgainst ? share : share / 2;
            }
          }
          this.fabric.work.done += 5 + (met * count) / 4;
          const weight = Math.sqrt(areaOf(facet));
          for (let step = 0; met > 0 && step < count; step++)
            worth[start + step * stride]! += weight * Math.min(1, covered[step]!);
        }
      });
      return worth;
    });
    this.fabric.work.done += 3 * shifts.length;
    const worthOf = (at: number): number => (worths[0]![at]! + 0.05) * (worths[1]![at]! + 0.05);
    return [...shifts.keys()]
      .filter((at) => worths[0]![at]! > 0 && worths[1]![at]! > 0)
      .sort((i, j) => worthOf(j) - worthOf(i))
      .slice(0, most)
      .map((at) => shifts[at]!);
  }
}
