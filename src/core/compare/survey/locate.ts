import { type Matrix4, Vector3 } from 'three';
import { UNIT_RATIOS, USUAL_SLIPS } from '../../contact/attitudes.ts';
import { holdOf, jointedSeat, LEAST_HELD, LEAST_SPAN_METRES, type Hold } from '../../contact/hold.ts';
import { placesFor, type Places } from '../../contact/places.ts';
import type { Seat } from '../../contact/seats.ts';
import { diagonalOf } from '../../geometry/boxes.ts';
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

/** A change of unit alone, if it brings the strays inside the others. */
function resizedSeat(strays: readonly Member[], site: Site, ratio: number): Seat | null {
  const motion = aboutOriginOf(strays[0]!, uniformScale(ratio));
  const box = boxOf(strays).applyMatrix4(motion);
  const isInside = boxOf(site.members).expandByScalar(3).containsBox(box);
  return isInside && diagonalOf(box) > LEAST_SPAN_METRES ? jointedSeat(site.contact(strays), motion) : null;
}

/** A model that one ratio of units, and no other, brings from an absurd size or place onto the others' faces. */
function byUnit(strays: readonly Member[], site: Site): Seat | undefined {
  const size = typicalSizeOf(strays[0]!.side.model);
  const [own, theirs] = [boxOf(strays), boxOf(site.members)];
  const isAbsurd = !isPlausibleSize(size) || diagonalOf(own) > 3 * diagonalOf(theirs);
  if (size === 0 || !isAbsurd) return undefined;
  const [best, rival] = UNIT_RATIOS.filter((ratio) => isPlausibleSize(size * ratio))
    .flatMap((ratio) => resizedSeat(strays, site, ratio) ?? [])
    .sort((a, b) => Math.max(...b.shares) - Math.max(...a.shares));
  const met = (seat: Seat | undefined): number => Math.max(0, ...(seat?.shares ?? []));
  return met(best) >= 2 * LEAST_HELD && met(rival) < met(best) / 2 ? best : undefined;
}

/** A wrong unit that is all the fault is far likelier than a wrong unit and a shift, so the shift must gain much. */
function withUnitAlone(found: Located, strays: readonly Member[], site: Site): Located {
  const [best] = found.seats as [Seat];
  const ratio = best.motion.getMaxScaleOnAxis();
  const alone = Math.abs(ratio - 1) > 0.1 && resizedSeat(strays, site, ratio);
  return alone && (best.score < 0.5 || alone.score > 0.5 * best.score) ? { ...found, seats: [alone] } : found;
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
  if (found.isOut) return withUnitAlone(found, strays, site);
  const resized = byUnit(strays, site);
  if (resized) return { ...found, seats: [resized], isOut: true };
  if (found.seats.length > 0 || !(share > 1 / 4 && share < 4) || clues.isVouchedFor) return found;
  yield;
  const other = yield* ways[1]!();
  return other.isOut ? withUnitAlone(other, strays, site) : found;
}

/** Where a motion is best stated: at the origin if it only turns or resizes about that, and else at the model. */
export function pivotFor(strays: readonly Member[], motion: Matrix4): Vector3 {
  const origin = new Vector3().applyMatrix4(strays[0]?.pose ?? IDENTITY);
  const isAboutOrigin = origin.clone().applyMatrix4(motion).distanceTo(origin) < 0.001;
  return isAboutOrigin ? origin : boxOf(strays).getCenter(new Vector3());
}
