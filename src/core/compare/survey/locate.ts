import { type Matrix4, Vector3 } from 'three';
import { UNIT_RATIOS, USUAL_SLIPS } from '../../contact/attitudes.ts';
import { holdOf, jointedSeat, LEAST_HELD, type Hold } from '../../contact/hold.ts';
import { placesFor, type Places } from '../../contact/places.ts';
import type { Seat } from '../../contact/seats.ts';
import { IDENTITY, isIdentity, product, uniformScale } from '../../geometry/matrices.ts';
import { isPlausibleSize, typicalSizeOf, type Member } from './member.ts';
import { boxOf, bulkOf, Site } from './site.ts';

/** What the files suggest. Each motion would take the strays to their place. */
export interface Clues {
  hints: Matrix4[];
  rise: number | undefined;
  isVouchedFor: boolean;
}

export interface Located extends Places {
  /** How the smaller of the two sets of faces is held now. */
  here: Hold;
}

const aboutOriginOf = ({ pose }: Member, slip: Matrix4): Matrix4 =>
  product(pose, slip).multiply(pose.clone().invert());

function* searchAmong(strays: readonly Member[], site: Site, clues: Clues): Generator<void, Located> {
  const contact = site.contact(strays, (other) => !strays.some((stray) => stray.isSisterOf(other)));
  const [first] = strays as [Member];
  const slips = isIdentity(first.pose) ? [] : USUAL_SLIPS.map((slip) => aboutOriginOf(first, slip));
  const here = holdOf(contact);
  return { here, ...(yield* placesFor(contact, { ...clues, hints: [...clues.hints, ...slips], here })) };
}

/** A model of absurd size that one ratio of units brings inside the others, and onto their floors. */
function byUnit(strays: readonly Member[], site: Site): Seat | undefined {
  const [first] = strays as [Member];
  const size = typicalSizeOf(first.side.model);
  if (size === 0 || isPlausibleSize(size)) return undefined;
  const [around, contact] = [boxOf(site.members).expandByScalar(3), site.contact(strays)];
  const seats = UNIT_RATIOS.filter((ratio) => isPlausibleSize(size * ratio))
    .map((ratio) => aboutOriginOf(first, uniformScale(ratio)))
    .filter((motion) => around.containsBox(boxOf(strays).applyMatrix4(motion)))
    .map((motion) => jointedSeat(contact, motion))
    .filter(({ shares }) => Math.max(...shares) >= 2 * LEAST_HELD);
  return seats.sort((a, b) => b.score - a.score)[0];
}

/**
 * Where some models belong among those of a site. A small model lies wholly on a large one while the large one hardly
 * lies on it, so the smaller is the one that is moved about.
 */
export function* locate(strays: readonly Member[], site: Site, clues: Clues): Generator<void, Located> {
  function* backwards(): Generator<void, Located> {
    const found = yield* searchAmong(site.members, new Site(strays), {
      hints: clues.hints.map((hint) => hint.clone().invert()),
      rise: clues.rise && -clues.rise,
      isVouchedFor: clues.isVouchedFor,
    });
    return {
      ...found,
      seats: found.seats.map((seat) => ({ ...seat, motion: seat.motion.clone().invert() })),
    };
  }
  const share = bulkOf(strays) / bulkOf(site.members);
  const ways = [(): Generator<void, Located> => searchAmong(strays, site, clues), backwards];
  if (share > 1) ways.reverse();
  const found = yield* ways[0]!();
  if (found.isOut) return found;
  const resized = byUnit(strays, site);
  if (resized) return { ...found, seats: [resized], isOut: true };
  if (found.seats.length > 0 || !(share > 1 / 4 && share < 4) || clues.isVouchedFor) return found;
  yield;
  const other = yield* ways[1]!();
  return other.isOut ? other : found;
}

/** Where a motion is best stated: at the origin if it only turns or resizes about that, and else at the model. */
export function pivotFor(strays: readonly Member[], motion: Matrix4): Vector3 {
  const origin = new Vector3().applyMatrix4(strays[0]?.pose ?? IDENTITY);
  const isAboutOrigin = origin.clone().applyMatrix4(motion).distanceTo(origin) < 0.001;
  return isAboutOrigin ? origin : boxOf(strays).getCenter(new Vector3());
}
