import { Matrix4, Vector3 } from 'three';
import { diagonalOf } from '../geometry/boxes.ts';
import { scoreOf, type Contact, type Shares } from './contact.ts';
import { SAMPLES, type Sample } from './group.ts';
import { FLUSH_METRES, peaksOf, REACH_METRES, TOUCHING_METRES } from './layout.ts';
import { JOINT_METRES, screened, shifted, slidesOf, type Seat } from './seats.ts';

/** Faces that touch count in full. Those across a joint count for less, and so do those that are only flush. */
const creditFor = (gap: number, aside: number): number =>
  (gap <= TOUCHING_METRES ? 1 : gap <= REACH_METRES * 0.42 ? 0.7 : 0.4) * (aside < 1e-3 ? 1 : 0.8);

const [point, normal] = [new Vector3(), new Vector3()];

/** Visits the owners whose faces meet a moved sample, each with a credit of up to 1, until `visit` returns true. */
export function meetingsOf(
  { rest, counts }: Contact,
  sample: Sample,
  motion: Matrix4,
  visit: (owner: number, credit: number) => boolean | void,
): void {
  point.copy(sample.point).applyMatrix4(motion);
  normal.copy(sample.normal).transformDirection(motion);
  rest.beside(point, normal, REACH_METRES, FLUSH_METRES, counts, (owner, gap, aside) =>
    visit(owner, creditFor(Math.abs(gap), aside)),
  );
}

/** A seat whose shares allow for joints and for flush faces. */
export function jointedSeat(contact: Contact, motion: Matrix4, most = Infinity): Seat {
  let best = 0;
  const note = (_: number, credit: number): boolean => (best = Math.max(best, credit)) === 1;
  const shares = contact.group.samples.map((samples) => {
    const count = Math.min(most, samples.length);
    let total = 0;
    for (let at = 0; at < count; at++, total += best) {
      best = 0;
      meetingsOf(contact, samples[at]!, motion, note);
    }
    return count > 0 ? total / count : 0;
  }) as Shares;
  return { motion, shares, score: scoreOf(shares) };
}

/** How far a group is slid to see whether it would sit better. */
const SLIDE_METRES = 60;
/** Beyond this, a place that is as good may be the next bay or storey. */
export const REPEAT_METRES = 1;
/** How many samples look for stops, and how many stops are tried nearby and again further off. */
const [SCOUTS, STOPS] = [80, 4];

/** A place on one of the lines through a seat. */
export interface Stop {
  motion: Matrix4;
  distance: number;
  /** The share of the faces across the line that meet others there, roughly. */
  weight: number;
}

/** Where faces of the group meet parallel ones as it slides along one of its axes. */
export function stopsAlong(contact: Contact, motion: Matrix4, axis: number): Stop[] {
  const direction = slidesOf(contact, motion)[axis]!;
  const samples = contact.group.samples[axis]!.slice(0, SCOUTS);
  const [near, far]: [number[], number[]] = [[], []];
  for (const sample of samples) {
    point.copy(sample.point).applyMatrix4(motion);
    const slant = normal.copy(sample.normal).transformDirection(motion).dot(direction);
    if (Math.abs(slant) < 0.3) continue;
    const met = new Set<number>();
    const note = (_: number, gap: number): void => {
      const distance = gap / slant;
      const key = Math.round(distance / (2 * TOUCHING_METRES));
      if (!met.has(key)) (Math.abs(distance) > REPEAT_METRES ? far : near).push(distance);
      met.add(key);
    };
    const reach = Math.abs(slant) > 0.99 ? SLIDE_METRES : REPEAT_METRES;
    contact.rest.beside(point, normal, reach, FLUSH_METRES, contact.counts, note);
  }
  return [
    ...peaksOf(near, null, TOUCHING_METRES, STOPS + 2),
    ...peaksOf(far, null, TOUCHING_METRES, STOPS),
  ].map(({ value, weight }) => ({
    motion: shifted(motion, direction, value),
    distance: value,
    weight: weight / samples.length,
  }));
}

/** Less of a direction's faces than this meet others by chance. */
export const LEAST_HELD = 0.06;
/** The least that a seat must score of another's along the same line: nearby, a bay away, and a storey away. */
const [OF_NEARBY, OF_NEXT_BAY, OF_NEXT_STOREY] = [1, 0.9, 0.6];
/** A seat that scores less is too easily met by chance. */
export const LEAST_FIRM = 0.2;

/** All the faces of a smaller group are within a joint of any corner that it stands in. */
export const LEAST_SPAN_METRES = 1.5;

/** How firmly a seat holds a group. */
export interface Hold extends Seat {
  /** For each of the group's axes: its faces meet others, and would not do so better if it slid along that axis. */
  held: [boolean, boolean, boolean];
}

/** The same group a little displaced is the yardstick for what chance gives. */
export function holdOf(contact: Contact, motion = new Matrix4()): Hold {
  const seat = jointedSeat(contact, motion);
  const held = seat.shares.map((share, axis) => {
    if (share < LEAST_HELD || diagonalOf(contact.group.box) * motion.getMaxScaleOnAxis() < LEAST_SPAN_METRES)
      return false;
    return stopsAlong(contact, motion, axis).every(({ motion: other, distance, weight }) => {
      if (Math.abs(distance) <= JOINT_METRES || weight < share / 3) return true;
      const isRepeat = Math.abs(distance) > REPEAT_METRES;
      const needed = !isRepeat ? OF_NEARBY : axis === 2 ? OF_NEXT_STOREY : OF_NEXT_BAY;
      // A gain in another direction is not this one's to answer for, unless the whole group repeats there.
      const rival = screened((most) => jointedSeat(contact, other, most), SAMPLES, seat.score);
      const shares = rival.shares.map((there, at) =>
        at === axis || (isRepeat && seat.shares[at]! >= LEAST_HELD)
          ? there
          : Math.min(there, seat.shares[at]!),
      );
      return seat.score >= needed * scoreOf(shares as Shares);
    });
  });
  return { ...seat, held: held as Hold['held'] };
}

export const isHeldInPlan = ({ held, shares }: Hold): boolean =>
  held[0] && held[1] && Math.sqrt(shares[0] * shares[1]) >= LEAST_FIRM;

export const isFirm = ({ held, score }: Hold): boolean => held.every(Boolean) && score >= LEAST_FIRM;

/** Planes closer than this may be the two sides of one wall. */
const APART_METRES = 0.45;

/** In how many separate planes across an axis the group meets others. Any box finds one in a corner. */
export function planesMet(contact: Contact, motion: Matrix4, axis: number, most = Infinity): number {
  const offsets: number[] = [];
  const across = contact.group.axes[axis]!;
  for (const sample of contact.group.samples[axis]!.slice(0, most))
    if (Math.abs(sample.normal.z) < 0.02)
      meetingsOf(contact, sample, motion, (_, credit) => {
        if (credit > 0.5) offsets.push(sample.point.dot(across));
        return credit > 0.5;
      });
  let [count, last] = [0, -Infinity];
  for (const offset of offsets.sort((a, b) => a - b))
    if (offset - last > APART_METRES) [count, last] = [count + 1, offset];
  return count;
}
