import { Vector3 } from 'three';
import { groupBy } from '../../ifc/group-by.ts';
import { IDENTITY, translationOf } from '../../geometry/matrices.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { worldOf } from '../../placement/resolve.ts';
import { boxAroundBodies, type Body } from './body.ts';
import { Piece } from './piece.ts';
import { someOf } from './some-of.ts';
import { bulkOf } from './islands.ts';
import { isSolid } from './kinds.ts';
import { MOST_WORK, type Scene } from './scene.ts';
import { distanceBetween, isTelling, isVouchedFor, STAYING } from './seating.ts';
import { freeShareOf } from './signs.ts';
import { riseOf } from './storeys.ts';
import { strayOf, type Stray } from './strays.ts';
import { setsIn, suspectOf, type Suspect } from './suspects.ts';

const MOST_MENDED = 6;
/** In metres: one element shorter than this is not missed in a building. */
const LEAST_LENGTH = 0.3;

export interface Misplacement extends Stray {
  /** The rest of the model, if moving that instead would do as well. */
  rival: Stray | null;
  /** Whether some of its elements may be in their places after all. */
  mayHoldSound: boolean;
}

export interface Misplacements {
  found: Misplacement[];
  /** With each that has a seat put there. */
  mended: Scene;
  /** Whether every suspect was looked at. */
  isComplete: boolean;
}

function suspectsIn({ tree, islands, solids }: Scene): Suspect[] {
  const carried = new Set(
    solids.flatMap((body) =>
      tree.under(body.product.placementId).length > 1
        ? tree.withCarried([body]).filter((other) => other !== body)
        : [],
    ),
  );
  const lone = solids
    .filter(({ length }) => length >= LEAST_LENGTH)
    .sort((a, b) => Number(carried.has(a)) - Number(carried.has(b)) || b.length - a.length);
  return [
    ...setsIn(tree),
    ...islands
      .slice(1)
      .filter((island) => island.filter((body) => !carried.has(body)).length > 1)
      .map((members): Suspect => ({
        scope: 'island',
        holder: null,
        members,
        bodies: tree.withCarried(members),
      })),
    ...lone.map((body) => suspectOf(tree, body)),
  ];
}

/** By how much the whole model would hang together better. It is about the same for a part as for all the rest. */
function gainOf({ fabric }: Scene, { piece, seats: [seat] }: Stray): number {
  return seat ? piece.contactIn(fabric, seat.motions) - piece.contactIn(fabric, null) : 0;
}

const heightOf = ({ suspect: { members } }: Stray): number =>
  members.reduce((sum, { centre }) => sum + centre.z, 0) / members.length;
const isWithin = (inner: Stray, outer: Stray): boolean =>
  inner.suspect.members.every((body) => !isSolid(body) || outer.piece.ids.has(body.id));
const overlaps = (first: Stray, second: Stray): boolean =>
  first.suspect.bodies.some(({ id }) => second.piece.ids.has(id));

/** Of two that each fit the other: the one that the file's own numbers point to, or that shows more, or the upper. */
function suspicionOf({ model, bodies }: Scene, stray: Stray): number {
  const { grounds, seats, suspect } = stray;
  const plain = grounds.filter(
    (ground) => ground === 'toppled' || ground === 'off storey' || ground === 'unlike',
  ).length;
  // Buildings are drawn on their terrain, or else near their origins, so a move away is the less likely mending.
  const land = boxAroundBodies(bodies.filter(({ kind }) => kind === 'terrain'));
  const origin = translationOf(
    worldOf(model, suspect.holder ?? suspect.members[0]!.product) ?? IDENTITY,
  ).multiplyScalar(metresPerUnit(model));
  const [before, after] = [STAYING, seats[0]!.motions].map((motions) => {
    const box = boxAroundBodies(someOf(suspect.members, 60).map((body) => body.moved(motions(body))));
    return land.isEmpty()
      ? box.distanceToPoint(origin)
      : box.getCenter(new Vector3()).sub(land.getCenter(new Vector3())).setZ(0).length();
  });
  const nearing =
    suspect.scope === 'contents' && Math.abs(before! - after!) > 1 ? Math.sign(before! - after!) : 0;
  return (
    8 * plain +
    2 * nearing +
    (grounds.includes('apart') ? 6 : 4) * Number(isTelling(seats[0]!)) +
    2 * Number(seats[0]!.slip !== null) +
    Number(grounds.includes('floats')) -
    (suspect.scope === 'island' ? 0.5 : 0)
  );
}

/** Whether a good part of it would do nearly as well without the remainder. */
const isOtherCut = (stray: Stray, other: Stray): boolean =>
  countOf(other) < countOf(stray) &&
  countOf(other) >= countOf(stray) / 2 &&
  isWithin(other, stray) &&
  (other.seats[0]?.rank ?? 0) > 0.5 * stray.seats[0]!.rank;

/** Whether one of its elements sits well where it is, and would not at its best seat. */
function hasSettled({ fabric }: Scene, { suspect, piece, seats: [seat] }: Stray): boolean {
  return suspect.bodies.filter(isSolid).some((body) => {
    const alone = new Piece(piece.bodies, [body], piece.ids);
    const here = alone.fitIn(fabric, null).score;
    return here > 0.3 && here > 2 * alone.fitIn(fabric, seat!.motions).score;
  });
}

/** Many elements that all fall into place when one slip is undone. What overlaps them, or is far smaller, can wait. */
const isProven = (stray: Stray): boolean =>
  !stray.isDoubtful &&
  countOf(stray) >= 10 &&
  stray.seats.length > 0 &&
  isTelling(stray.seats[0]!) &&
  stray.seats[0]!.fit.score > Math.max(0.15, 2 * stray.fit.score);

/** The one that explains most, with what would do as well in its place. */
function chiefOf(scene: Scene, all: readonly Stray[]): Misplacement | null {
  const proven = all.filter(isProven);
  const strays = all.filter(
    (stray) =>
      isProven(stray) ||
      !proven.some((other) => countOf(stray) < countOf(other) / 4 || overlaps(stray, other)),
  );
  const weighed = strays
    .filter(({ seats }) => seats.length > 0)
    .map((stray) => ({ stray, gain: gainOf(scene, stray) * (stray.isDoubtful ? 0.5 : 1) }))
    .sort((a, b) => b.gain - a.gain);
  // Parts that each find some place gain more than they would together, so the whole that they make goes first.
  const wholes = weighed.filter(
    ({ stray }) => !strays.some((other) => other !== stray && covers(scene, other, stray)),
  );
  const [first] = wholes;
  if (!first) return null;
  const suspicions = new Map(wholes.slice(0, 40).map(({ stray }) => [stray, suspicionOf(scene, stray)]));
  const suspicion = (stray: Stray): number => suspicions.get(stray) ?? 0;
  // What shows a fault of its own goes before what would merely touch more elsewhere.
  const leewayOf = (stray: Stray): number => {
    const lead = suspicion(stray) - suspicion(first.stray);
    if (lead >= 5 && !stray.isDoubtful && countOf(stray) > countOf(first.stray) / 2) return 2;
    return lead > 3 ? 0.7 : 0.2;
  };
  const equals = wholes
    .filter(({ stray, gain }) => gain >= first.gain - leewayOf(stray) * Math.abs(first.gain))
    .map(({ stray }) => stray);
  const [chief, ...others] = equals.toSorted(
    (a, b) => suspicion(b) - suspicion(a) || (overlaps(a, b) ? 0 : heightOf(b) - heightOf(a)),
  );
  const isRest = (other: Stray): boolean =>
    !overlaps(chief!, other) &&
    bulkOf([...chief!.suspect.bodies, ...other.suspect.bodies].filter(isSolid)) > 0.95 * bulkOf(scene.solids);
  return {
    ...chief!,
    rival: others.find((other) => isRest(other) && suspicion(other) > suspicion(chief!) - 8) ?? null,
    mayHoldSound: hasSettled(scene, chief!) || all.some((other) => isOtherCut(chief!, other)),
  };
}

const countOf = ({ suspect }: Stray): number => suspect.bodies.filter(isSolid).length;

/**
 * Of a whole and its part that would make the same move: whether the remainder should go along, or has been left by
 * the part. Null for any other two.
 */
function goesAlong(scene: Scene, part: Stray, whole: Stray): boolean | null {
  const [seat, theirs] = [part.seats[0], whole.seats[0]];
  if (!seat || !theirs || countOf(part) >= countOf(whole) || !isWithin(part, whole)) return null;
  if (distanceBetween(part.suspect.members, seat.motions, theirs.motions) > 0.05) return null;
  const { model, fabric, bodies } = scene;
  const remainder = whole.suspect.bodies.filter(
    (body) =>
      isSolid(body) &&
      !part.piece.ids.has(body.id) &&
      distanceBetween([body], theirs.motions, STAYING) > 0.05,
  );
  const [rise, riseThere] = [STAYING, theirs.motions].map((motions) =>
    Math.abs(
      riseOf(
        model,
        someOf(remainder, 60).map((body) => body.moved(motions(body))),
      ) ?? 0,
    ),
  );
  if (remainder.length === 0 || riseThere! > rise! + 1) return false;
  const own = new Set(remainder.map(({ id }) => id));
  const others = new Set(bodies.map(({ id }) => id).filter((id) => !own.has(id)));
  const byPart = new Piece(part.suspect.bodies, [], others);
  const byRest = new Piece(remainder, [], new Set([...part.piece.ids, ...own]));
  const going = byPart.contactIn(fabric, null) + byRest.contactIn(fabric, theirs.motions);
  const staying = byPart.contactIn(fabric, seat.motions) + byRest.contactIn(fabric, null);
  const isFree = freeShareOf(scene, { ...whole.suspect, members: remainder }, whole.piece.ids) > 0.6;
  return staying === 0 ? going > 0 || isFree : (part.isDoubtful || isFree ? 2 : 1) * going > staying;
}

/** Whether a whole sticks out only by a part that has come away from it, so that moving it as one would mend nothing. */
function hasLost(whole: Stray, part: Stray): boolean {
  const [seat] = whole.seats;
  const overhangOf = (stray: Stray): number => stray.signs.meanOverhang * stray.suspect.members.length;
  return (
    !!seat &&
    part.grounds.includes('apart') &&
    whole.grounds.every((ground) => ground === 'sticks out' || ground === 'loose') &&
    countOf(part) < countOf(whole) &&
    isWithin(part, whole) &&
    overhangOf(part) > 0.9 * overhangOf(whole) &&
    (seat.slip === null || whole.isDoubtful)
  );
}

/** Whether one stray tells the story of another, and tells it better. */
function covers(scene: Scene, outer: Stray, inner: Stray): boolean {
  const [seat, theirs] = [outer.seats[0], inner.seats[0]];
  const shared = inner.suspect.bodies.filter((body) => isSolid(body) && outer.piece.ids.has(body.id)).length;
  if (shared === 0) return false;
  const isNearlySame = shared >= 0.6 * Math.max(countOf(outer), countOf(inner));
  if (isNearlySame && isVouchedFor(seat) !== isVouchedFor(theirs)) return isVouchedFor(seat);
  if (hasLost(inner, outer)) return true;
  if (hasLost(outer, inner)) return false;
  const [grows, shrinks] = [goesAlong(scene, inner, outer), goesAlong(scene, outer, inner)];
  if (grows !== null || shrinks !== null) return grows ?? !shrinks;
  // Of two sets that are nearly the same, the one with the better seat is the one that slipped.
  if (seat && theirs && isNearlySame)
    return (
      seat.rank > theirs.rank ||
      (seat.rank === theirs.rank && outer.suspect.scope !== 'island' && inner.suspect.scope === 'island')
    );
  if (countOf(outer) <= countOf(inner) || !isWithin(inner, outer)) return false;
  if (!seat) return inner.suspect.scope === 'element' && outer.suspect.members.length > 3;
  if (outer.isDoubtful && !inner.isDoubtful) return false;
  const isSameFault =
    outer.suspect.scope !== 'island' &&
    outer.grounds.some((ground) => ground !== 'loose' && inner.grounds.includes(ground));
  return (
    isSameFault ||
    ((outer.suspect.scope !== 'island' || inner.suspect.scope === 'element') &&
      seat.fit.score > 0.4 * (theirs?.fit.score ?? 0) &&
      outer.fit.score < 0.1)
  );
}

function inScene(scene: Scene, suspect: Suspect): Suspect {
  const now = (bodies: readonly Body[]): Body[] => bodies.map(({ id }) => scene.byId.get(id)!);
  return { ...suspect, members: now(suspect.members), bodies: now(suspect.bodies) };
}

/**
 * What is out of place in a scene. The one that explains most is mended first, and the others are judged again
 * afterwards, since a storey that has slid also leaves its neighbours with nothing to rest on.
 */
export function* misplacementsIn(start: Scene): Generator<void, Misplacements> {
  let [scene, isComplete] = [start, true];
  function* judged(suspects: readonly Suspect[]): Generator<void, Stray[]> {
    const strays: Stray[] = [];
    for (const suspect of suspects) {
      yield;
      isComplete &&= scene.work.done < MOST_WORK;
      const stray = isComplete && strayOf(scene, suspect);
      if (stray) strays.push(stray);
    }
    return strays;
  }
  yield;
  let strays = yield* judged(suspectsIn(scene));
  const found: Misplacement[] = [];
  for (
    let chief = chiefOf(scene, strays);
    chief && found.length < MOST_MENDED;
    chief = chiefOf(scene, strays)
  ) {
    const mended = chief;
    found.push(mended);
    scene = scene.after(mended.piece.ids, mended.seats[0]!.motions);
    const others = strays.filter(
      (other) => !other.suspect.members.some((body) => isSolid(body) && mended.piece.ids.has(body.id)),
    );
    scene.work.done = Math.min(scene.work.done, 0.8 * MOST_WORK);
    const wasComplete: boolean = isComplete;
    isComplete = true;
    strays = yield* judged(others.map(({ suspect }) => inScene(scene, suspect)));
    isComplete &&= wasComplete;
  }
  const named = new Set<number>();
  for (const sameDoubt of [
    ...groupBy(
      strays.toSorted((a, b) => Number(a.isDoubtful) - Number(b.isDoubtful)),
      ({ isDoubtful }) => isDoubtful,
    ).values(),
  ])
    for (const stray of sameDoubt.sort(
      (a, b) => b.suspect.bodies.filter(isSolid).length - a.suspect.bodies.filter(isSolid).length,
    )) {
      if (stray.suspect.members.some(({ id }) => named.has(id))) continue;
      for (const id of stray.piece.ids) named.add(id);
      found.push({ ...stray, rival: null, mayHoldSound: true });
    }
  // Several faults at once are more likely one that has not been understood.
  const isWhole = found.filter(({ isDoubtful }) => !isDoubtful).length < 2;
  return {
    found: isWhole ? found : found.map((each) => ({ ...each, mayHoldSound: true })),
    mended: scene,
    isComplete,
  };
}
