import { Matrix4, Vector3 } from 'three';
import { diagonalOf } from '../geometry/boxes.ts';
import { decompose, IDENTITY, product, uniformScale } from '../geometry/matrices.ts';
import { AXIS_SLIPS, FROM_Y_UP, MIRROR, UNIT_RATIOS } from './attitudes.ts';
import { Contact } from './contact.ts';
import { Group } from './group.ts';
import {
  holdOf,
  isFirm,
  jointedSeat,
  LEAST_FIRM,
  LEAST_HELD,
  LEAST_SPAN_METRES,
  planesMet,
  REPEAT_METRES,
  stopsAlong,
  type Hold,
} from './hold.ts';
import { REACH_METRES } from './layout.ts';
import { bestOf, distanceBetween, JOINT_METRES, screened, seatsFor, type Seat } from './seats.ts';
import { movedSurface } from './surface.ts';

/** A seat, found for the group after some attitude. `contact` is for the group in that attitude. */
interface Found extends Seat {
  contact: Contact;
  attitude: Matrix4;
}

/** Where a group belongs, as far as its shapes tell. */
export interface Places {
  /** The best first, each motion from where the group stands. Several if they are about as good. */
  seats: Seat[];
  /** The group sits so much better there that it must be out of place. */
  isOut: boolean;
}

const NOWHERE: Places = { seats: [], isOut: false };
/** Samples for each axis: to screen a place, and to climb from it. */
const [SCREENING, CLIMBING] = [40, 130];
/** How many seats are climbed from, and how many places are ever offered. */
const [STARTS, OFFERED] = [4, 3];

/** Climbs along the group's axes, and gives all the seats that it met. */
function settled(contact: Contact, start: Matrix4): Seat[] {
  let best = jointedSeat(contact, start, CLIMBING);
  const met = [best];
  for (let round = 0; round < 4; round++) {
    const before = best;
    for (const axis of [2, 0, 1]) {
      const from = best;
      for (const { motion, distance, weight } of stopsAlong(contact, from.motion, axis)) {
        if (Math.abs(distance) < 1e-4 || weight < from.shares[axis]! / 3) continue;
        met.push(screened((most) => jointedSeat(contact, motion, most), CLIMBING, 0.8 * best.score));
        if (met.at(-1)!.score > best.score) best = met.at(-1)!;
      }
    }
    if (best.score < before.score * 1.02) break;
  }
  return met;
}

/** The same place in plan, with another rise. */
const withRise = (motion: Matrix4, rise: number): Matrix4 =>
  motion.clone().setPosition(motion.elements[12], motion.elements[13], rise);

const risesBy = ({ motion }: Found, rise: number): boolean =>
  Math.abs(motion.elements[14] - rise) <= JOINT_METRES;

function contactIn(contact: Contact, attitude: Matrix4): Contact {
  if (attitude.equals(IDENTITY)) return contact;
  return new Contact(new Group(movedSurface(contact.group.surface, attitude)), contact.rest, contact.counts);
}

function planesInPlan(contact: Contact, motion: Matrix4, most?: number): number {
  const [x, y] = [0, 1].map((axis) => planesMet(contact, motion, axis, most)) as [number, number];
  return Math.min(x, y) < 2 ? 0 : x + y;
}

function searchIn(original: Contact, attitude: Matrix4, { rise = 0, isVouchedFor }: PlaceOptions): Found[] {
  const contact = contactIn(original, attitude);
  // With so few planes, no seat could be telling.
  if (contact.group.axes.slice(0, 2).some((axis) => contact.group.planesAcross(axis).length < 2)) return [];
  const rough = [IDENTITY, ...seatsFor(contact, { mayTurn: !isVouchedFor }).map(({ motion }) => motion)];
  const ranked = rough
    .flatMap((motion) =>
      Math.abs(motion.elements[14] - rise) < 1e-4 ? [motion] : [motion, withRise(motion, rise)],
    )
    .map((motion) => screened((most) => jointedSeat(contact, motion, most), CLIMBING, LEAST_FIRM / 2));
  if (
    !ranked.some((seat) => seat.score > LEAST_FIRM / 2 && planesInPlan(contact, seat.motion, CLIMBING) >= 5)
  )
    return [];
  const met = [
    ...ranked,
    ...bestOf(contact, ranked, STARTS).flatMap(({ motion }) => settled(contact, motion)),
  ];
  const best = bestOf(contact, met, 8).map(({ motion }) => motion);
  const measured = [...best, withRise(best[0]!, rise)].map((motion) => jointedSeat(contact, motion));
  return bestOf(contact, measured, 9).map((seat) => ({ ...seat, contact, attitude }));
}

const wholeMotionOf = ({ motion, attitude }: Found): Matrix4 => product(motion, attitude);
const isTurned = ({ elements }: Matrix4): boolean => elements[0] < 0 || Math.abs(elements[1]) > 1e-6;

/** The shift that goes with a seat's turn, if that is about the origin and if it is about the group's own middle. */
function shiftsOf({ motion, contact }: Found): Vector3[] {
  return [new Vector3(), contact.group.box.getCenter(new Vector3())].map((pivot) =>
    pivot.clone().applyMatrix4(motion).sub(pivot),
  );
}

/** How many things went wrong, if the group belongs there. One slip is far likelier than two. */
function slipsIn(found: Found, rise: number): number {
  const counts = shiftsOf(found).map(
    ({ x, y }) => Number(Math.hypot(x, y) > JOINT_METRES) + Number(!risesBy(found, rise)),
  );
  // A model that is far from its place may have come there facing any way.
  const isFar = shiftsOf(found).every(
    ({ x, y }) => Math.hypot(x, y) > diagonalOf(found.contact.group.box) / 2,
  );
  return (
    Math.min(...counts) + Number(isFar || isTurned(found.motion)) + Number(!found.attitude.equals(IDENTITY))
  );
}

/** A seat may lie a joint's width from the true place, so a part of its shift that hardly matters is none. */
function withoutJoints(found: Found, rise: number): Found {
  const { motion, contact, score } = found;
  const [shift] = shiftsOf(found) as [Vector3];
  const axes = contact.group.axes.map((axis) => axis.clone().transformDirection(motion));
  const dropIfIdle = (part: Vector3): void => {
    if (part.length() > JOINT_METRES) return;
    const without = motion.clone().setPosition(shift.clone().sub(part));
    if (part.length() < REACH_METRES / 2 || jointedSeat(contact, without).score > 0.85 * score)
      shift.sub(part);
  };
  dropIfIdle(shift.clone());
  for (const axis of isTurned(motion) ? axes.slice(2) : axes)
    dropIfIdle(axis.clone().multiplyScalar(shift.dot(axis)));
  if (risesBy(found, rise)) shift.z = rise;
  return { ...found, motion: motion.clone().setPosition(shift) };
}

const LEAST_STOREY_METRES = 2.2;

/** What a rival must score of the best to be about as good. Storeys repeat more closely than anything else. */
function closenessOf(group: Group, best: Found, rival: Found, rise: number): number {
  const [a, b] = [best, rival].map(wholeMotionOf) as [Matrix4, Matrix4];
  const level = b.clone().setPosition(b.elements[12], b.elements[13], a.elements[14]);
  const distance = distanceBetween(group, a, b);
  if (distance < REPEAT_METRES / 2) return 0.94;
  if (distance < LEAST_STOREY_METRES || distanceBetween(group, a, level) > REPEAT_METRES / 2) return 0.86;
  return risesBy(rival, rise) ? 0.5 : 0.75;
}

/** Beside a seat that misses next to nothing, one that misses a little is clearly worse. */
const isAboutAsGood = (group: Group, best: Found, rival: Found, rise: number): boolean =>
  rival.score >= closenessOf(group, best, rival, rise) * best.score &&
  1 - rival.score <= 3 * (1 - best.score) + 0.02;

/** Whether a seat is more than a corner or a room that happens to be of the right size. */
function isTelling({ contact, motion, score, shares }: Found, leastPlanes: number): boolean {
  const planes = planesInPlan(contact, motion);
  return (
    // Meeting the rest in very many planes makes up for meeting it with fewer faces.
    score >= (planes >= 18 ? LEAST_FIRM : 0.25) &&
    Math.min(...shares) >= 2 * LEAST_HELD &&
    planes >= (score > 0.7 ? leastPlanes - 2 : leastPlanes) &&
    isFirm(holdOf(contact, motion))
  );
}

/** Whether the group lacks here what it has there, in a direction in which it would move. */
function isFarBetter(here: Hold, found: Found): boolean {
  const { motion, attitude, shares, score, contact } = found;
  if (here.score > 0.9 * score) return false;
  if (isTurned(motion) || !attitude.equals(IDENTITY)) return here.score < 0.7 * score;
  const [shift] = shiftsOf(found) as [Vector3];
  return contact.group.axes.some(
    (axis, at) => Math.abs(shift.dot(axis)) > JOINT_METRES && here.shares[at]! < 0.7 * shares[at]!,
  );
}

export interface PlaceOptions {
  /** How the group is held where it stands. */
  here: Hold;
  /** Motions that something other than the shapes suggests. */
  hints?: Matrix4[];
  /** How far the group should go up, if its storeys tell. Otherwise its height is likeliest to be right. */
  rise?: number | undefined;
  /** Something else says that it is in its place, so only a plain shift is looked for. */
  isVouchedFor?: boolean;
}

function choose({ group }: Contact, all: Found[], { here, hints = [], rise = 0 }: PlaceOptions): Places {
  const [best, ...others] = all.toSorted((a, b) => b.score - a.score);
  if (!best || !isTelling(best, 8)) return NOWHERE;
  let tied = [best];
  for (const rival of others) {
    const isNew = tied.every(
      (kept) => distanceBetween(group, wholeMotionOf(kept), wholeMotionOf(rival)) > JOINT_METRES,
    );
    if (isNew && isAboutAsGood(group, best, rival, rise)) tied.push(rival);
  }
  if (!tied.every((found) => isFarBetter(here, found))) return NOWHERE;
  // Among so many places, one that is a little ahead proves nothing unless it is a rich match.
  const isRich = tied.length === 1 || best.score > 0.9 || isTelling(best, 11);
  if (isRich && tied.length > 1) {
    const borneOut = tied.filter((found) =>
      hints.some((hint) => distanceBetween(group, hint, wholeMotionOf(found)) <= JOINT_METRES),
    );
    if (borneOut.length > 0) tied = borneOut;
    const fewest = Math.min(...tied.map((found) => slipsIn(found, rise)));
    const plainest = tied.filter((found) => slipsIn(found, rise) === fewest);
    const [top, next] = [tied[0]!, plainest[0]!];
    const isStorey = closenessOf(group, top, next, rise) < 0.8;
    if (next.score >= (isStorey ? 0.7 : 0.95) * top.score) tied = plainest;
    const [first] = tied as [Found];
    tied = tied.filter((found) => isAboutAsGood(group, first, found, rise));
  }
  const seats = tied.slice(0, OFFERED).map((found): Seat => {
    const motion = wholeMotionOf(withoutJoints(found, rise));
    const hint = hints.find((other) => distanceBetween(group, other, motion) <= JOINT_METRES);
    return { motion: hint ?? motion, shares: found.shares, score: found.score };
  });
  return { seats, isOut: isRich };
}

/** Splits a motion into a turn about the vertical with a shift, and what must be done before them. */
function attitudeOf(motion: Matrix4): [attitude: Matrix4, rest: Matrix4] {
  const { scales, mirrorNormal } = decompose(motion);
  const isUpright = !mirrorNormal && Math.abs(scales[0] - 1) < 1e-3 && motion.elements[10] > 0.999;
  return isUpright
    ? [IDENTITY, motion]
    : [motion.clone().setPosition(0, 0, 0), new Matrix4().copyPosition(motion)];
}

/** The attitudes worth a whole search, given the size and place of the group. */
function attitudesFor({ group, rest }: Contact): Matrix4[] {
  const ratio = diagonalOf(group.box) / diagonalOf(rest.box);
  if (ratio > 2.5 || ratio < 0.01)
    return UNIT_RATIOS.filter((unit) => ratio * unit < 1.5 && ratio * unit > 0.05)
      .slice(0, 2)
      .map(uniformScale);
  const isWithin = rest.box.clone().expandByScalar(REPEAT_METRES).containsBox(group.box);
  if (isWithin && group.area < rest.area / 10) return [];
  // With Y up, a model is as tall as it should be deep, and so seldom keeps within the others' heights.
  const [own, theirs] = [group.box, rest.box];
  const keepsHeights =
    own.min.z > theirs.min.z - 2 * REPEAT_METRES && own.max.z < theirs.max.z + 2 * REPEAT_METRES;
  return keepsHeights ? [MIRROR] : [MIRROR, FROM_Y_UP];
}

/**
 * Looks for the place of a group that does not sit firmly where it is. It yields between steps, so that the caller can
 * show progress or stop.
 */
export function* placesFor(contact: Contact, options: PlaceOptions): Generator<void, Places> {
  const direct = [...UNIT_RATIOS.map(uniformScale), ...AXIS_SLIPS, ...(options.hints ?? [])].filter(
    (motion) =>
      diagonalOf(contact.group.box) * Math.cbrt(Math.abs(motion.determinant())) > LEAST_SPAN_METRES &&
      jointedSeat(contact, motion, SCREENING).score > 0.15,
  );
  const found = direct.map(attitudeOf).flatMap(([attitude, start]) => {
    const inAttitude = contactIn(contact, attitude);
    return { ...jointedSeat(inAttitude, start), contact: inAttitude, attitude };
  });
  // Nothing else could bring a model of another size so exactly onto the rest.
  const resized = found.filter(({ attitude }) => Math.abs(Math.abs(attitude.determinant()) - 1) > 0.1);
  const byUnit = choose(contact, resized, options);
  if (byUnit.isOut) return byUnit;
  found.push(...searchIn(contact, IDENTITY, options));
  const upright = choose(contact, found, options);
  // A mirror image of a nearly symmetrical building finds a good upright seat, but not so good a one as its own.
  const attitudes = upright.isOut ? (upright.seats[0]!.score > 0.9 ? [] : [MIRROR]) : attitudesFor(contact);
  const least = 1.1 * Math.max(0, ...found.map(({ score }) => score));
  for (const attitude of options.isVouchedFor ? [] : attitudes) {
    yield;
    found.push(...searchIn(contact, attitude, options).filter(({ score }) => score > least));
  }
  return choose(contact, found, options);
}
