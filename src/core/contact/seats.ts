import { Matrix4, Vector3 } from 'three';
import { product } from '../geometry/matrices.ts';
import { scoreOf, type Contact, type Shares } from './contact.ts';
import { Layout, peaksOf, TOUCHING_METRES, UP, type Peak } from './layout.ts';
import { movedSurface } from './surface.ts';

/** A place for a group. */
export interface Seat {
  /** Takes the group there, in metres. */
  motion: Matrix4;
  shares: Shares;
  score: number;
}

/** Trades leave joints, so places closer than this are one place. */
export const JOINT_METRES = 0.05;

/** How many of the group's planes vote, and how many of the shifts that they elect are tried. */
const [VOTERS, HEIGHTS, OFFSETS] = [30, 4, 8];
/** Samples for each axis: to screen a place, to slide, and to rank. */
const [SCREENING, SLIDING, RANKING] = [24, 48, 120];
/** How many places go on to be improved, and how many are given. */
const [IMPROVED, MEASURED] = [8, 8];

export const shifted = (motion: Matrix4, direction: Vector3, distance: number): Matrix4 =>
  new Matrix4().makeTranslation(direction.clone().multiplyScalar(distance)).multiply(motion);

/** The furthest that a corner of the group's box lies from itself under two motions. */
export function distanceBetween({ box }: Layout, first: Matrix4, second: Matrix4): number {
  const [a, b] = [new Vector3(), new Vector3()];
  let most = 0;
  for (let corner = 0; corner < 8; corner++) {
    a.set(
      box[corner & 1 ? 'max' : 'min'].x,
      box[corner & 2 ? 'max' : 'min'].y,
      box[corner & 4 ? 'max' : 'min'].z,
    );
    most = Math.max(most, b.copy(a).applyMatrix4(first).distanceTo(a.applyMatrix4(second)));
  }
  return most;
}

export function seatAt(contact: Contact, motion: Matrix4, most = Infinity): Seat {
  const shares = contact.shares(motion, most);
  return { motion, shares, score: scoreOf(shares) };
}

/** Measures a seat by `most` samples of each axis, unless a few show that it falls far short of `wanted`. */
export function screened(measure: (most: number) => Seat, most: number, wanted: number): Seat {
  const rough = measure(Math.max(SCREENING, most / 5));
  return rough.score < 0.6 * wanted ? rough : measure(most);
}

/** The best of some seats, each place once. */
export function bestOf({ group }: Contact, seats: readonly Seat[], most: number): Seat[] {
  const kept: Seat[] = [];
  for (const seat of seats.toSorted((a, b) => b.score - a.score)) {
    if (kept.length === most) break;
    if (kept.every(({ motion }) => distanceBetween(group, motion, seat.motion) > JOINT_METRES))
      kept.push(seat);
  }
  return kept;
}

/** The shifts along one normal that lay most of the group's planes on those of the rest. */
function electShifts(own: readonly Peak[], sense: number, theirs: readonly Peak[], most: number): number[] {
  const voters = own.slice(0, VOTERS);
  const [shifts, weights] = [0, 1].map(() => new Float64Array(voters.length * theirs.length));
  let at = 0;
  for (const voter of voters)
    for (const plane of theirs) {
      shifts![at] = plane.value - sense * voter.value;
      weights![at++] = Math.sqrt(Math.min(voter.weight, plane.weight));
    }
  return peaksOf(shifts!, weights!, TOUCHING_METRES, most).map(({ value }) => value);
}

const angleOf = ({ x, y }: Vector3): number => Math.atan2(y, x);

/** The turns about the vertical that make the main faces of the two parallel. */
function turnsBetween(own: Layout, rest: Layout): number[] {
  const turns = [0];
  const isNew = (turn: number): boolean => turns.every((other) => Math.cos(turn - other) < 1 - 1e-9);
  for (const from of own.headings.slice(0, 2))
    for (const to of rest.headings)
      for (const turn of [0, Math.PI].map((half) => angleOf(to) - angleOf(from) + half))
        if (isNew(turn)) turns.push(turn);
  return turns;
}

/** Planes give the height and the place along one heading. Sliding across that heading gives the third. */
function* roughSeats(contact: Contact, attitude: Matrix4, mayTurn: boolean): Generator<Seat> {
  const { group, rest } = contact;
  const own = attitude.equals(new Matrix4()) ? group : new Layout(movedSurface(group.surface, attitude));
  const elected = electShifts(own.planesAcross(UP), 1, rest.planesAcross(UP), HEIGHTS);
  const heights = [0, ...elected.filter((height) => Math.abs(height) > TOUCHING_METRES)];
  for (const turn of mayTurn ? turnsBetween(own, rest) : [0]) {
    const turning = new Matrix4().makeRotationZ(turn);
    const turned = product(turning, attitude);
    for (const heading of own.headings.slice(0, 2)) {
      const normal = heading.clone().applyMatrix4(turning);
      const twin = rest.headings.find((other) => Math.abs(other.dot(normal)) > 1 - 1e-9);
      const across = UP.clone().cross(normal);
      const sense = twin ? Math.sign(twin.dot(normal)) : 1;
      const theirs = rest.planesAcross(twin ?? normal);
      for (const offset of electShifts(own.planesAcross(heading), sense, theirs, OFFSETS))
        for (const height of heights) {
          const start = shifted(shifted(turned, UP, height), twin ?? normal, offset);

          for (const { value, weight } of contact.slide(start, across, SLIDING / 2, 2))
            if (weight > 0.05) yield seatAt(contact, shifted(start, across, value), SCREENING);
        }
    }
  }
}

/** The lines along which a moved group can slide with the faces of one heading, or its floors, kept in their planes. */
export function slidesOf({ group }: Contact, motion: Matrix4): Vector3[] {
  const axes = group.axes.map((axis) => axis.clone().transformDirection(motion));
  return axes.map((axis) => (Math.abs(axis.z) > 1 - 1e-9 ? UP : axis));
}

/** Climbs from each of some seats along the group's axes, and gives all the seats that it met. */
function climbedFrom(contact: Contact, starts: readonly Seat[]): Seat[] {
  const met = [...starts];
  const left: Seat[] = [];
  const isAt = ({ motion }: Seat, place: Matrix4): boolean =>
    distanceBetween(contact.group, motion, place) < 2 * TOUCHING_METRES;
  for (let seat of starts)
    // Climbs often join, and from there on they would do the same.
    for (let round = 0; round < 3 && !left.includes(seat); round++) {
      left.push(seat);
      const from = seat;
      slidesOf(contact, from.motion).forEach((direction, axis) => {
        for (const { value, weight } of contact.slide(from.motion, direction, SLIDING, 3)) {
          if (weight < from.shares[axis]! / 2) continue;
          const motion = shifted(from.motion, direction, value);
          let next = met.find((known) => isAt(known, motion));
          if (!next)
            met.push((next = screened((most) => seatAt(contact, motion, most), RANKING, 0.7 * from.score)));
          if (next.score > seat.score) seat = next;
        }
      });
      if (seat.score < from.score * 1.02) break;
    }
  return met;
}

export interface SeatOptions {
  /** What is done to the group before it is turned and shifted, such as a mirror or a change of unit. */
  attitude?: Matrix4;
  /** Whether it may be turned about the vertical, by any angle. */
  mayTurn?: boolean;
}

/** The places where a group sits best among the rest, the best first. The work does not grow with the distance. */
export function seatsFor(
  contact: Contact,
  { attitude = new Matrix4(), mayTurn = true }: SeatOptions = {},
): Seat[] {
  const rough = bestOf(contact, [...roughSeats(contact, attitude, mayTurn)], 4 * IMPROVED);
  const ranked = rough
    .filter(({ score }) => score >= rough[0]!.score / 3)
    .map(({ motion }) => seatAt(contact, motion, RANKING));
  return bestOf(contact, climbedFrom(contact, bestOf(contact, ranked, IMPROVED)), MEASURED);
}
