import { groupBy } from '../../ifc/group-by.ts';
import type { Body } from './body.ts';
import { bulkOf } from './islands.ts';
import { isSolid } from './kinds.ts';
import type { Scene } from './scene.ts';
import { isTelling } from './seating.ts';
import { strayOf, type Stray } from './strays.ts';
import { setsIn, suspectOf, type Suspect } from './suspects.ts';

/** The search stops after this many facets have been looked at, which takes a few seconds. */
const MOST_WORK = 6e7;
const MOST_MENDED = 6;
/** In metres: one element shorter than this is not missed in a building. */
const LEAST_LENGTH = 0.3;

export interface Misplacement extends Stray {
  /** The rest of the model, if moving that instead would do as well. */
  rival: Stray | null;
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
function suspicionOf(stray: Stray): number {
  const { grounds, seats, suspect } = stray;
  const plain = grounds.filter((ground) => ground === 'toppled' || ground === 'off storey').length;
  return (
    8 * plain +
    4 * Number(isTelling(seats[0]!)) +
    2 * Number(seats[0]!.slip !== null) +
    Number(grounds.includes('floats')) -
    (suspect.scope === 'island' ? 0.5 : 0)
  );
}

/** The one that explains most, with what would do as well in its place. */
function chiefOf(scene: Scene, strays: readonly Stray[]): Misplacement | null {
  const weighed = strays
    .filter(({ seats }) => seats.length > 0)
    .map((stray) => ({ stray, gain: gainOf(scene, stray) * (stray.isDoubtful ? 0.5 : 1) }))
    .sort((a, b) => b.gain - a.gain);
  // Parts that each find some place gain more than they would together, so the whole that they make goes first.
  const wholes = weighed.filter(
    ({ stray }) => !strays.some((other) => other !== stray && covers(other, stray)),
  );
  const [first] = wholes;
  if (!first) return null;
  const equals = wholes
    .filter(({ gain }) => gain >= first.gain - 0.2 * Math.abs(first.gain))
    .map(({ stray }) => stray);
  const [chief, ...others] = equals.toSorted(
    (a, b) => suspicionOf(b) - suspicionOf(a) || heightOf(b) - heightOf(a),
  );
  const isRest = (other: Stray): boolean =>
    !overlaps(chief!, other) &&
    bulkOf([...chief!.suspect.bodies, ...other.suspect.bodies].filter(isSolid)) > 0.95 * bulkOf(scene.solids);
  return {
    ...chief!,
    rival: others.find((other) => isRest(other) && suspicionOf(other) > suspicionOf(chief!) - 8) ?? null,
  };
}

/** Whether one stray is all of another and more, with grounds that are as good. */
function covers(outer: Stray, inner: Stray): boolean {
  const isLarger = outer.suspect.bodies.filter(isSolid).length > inner.suspect.bodies.filter(isSolid).length;
  const isSound = outer.seats[0]
    ? outer.seats[0].fit.score > 0.4 * (inner.seats[0]?.fit.score ?? 0) && outer.fit.score < 0.1
    : inner.suspect.scope === 'element' && outer.suspect.members.length > 3;
  return (
    isLarger &&
    isSound &&
    (!outer.isDoubtful || inner.isDoubtful || !outer.seats[0]) &&
    isWithin(inner, outer)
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
export function misplacementsIn(start: Scene): Misplacements {
  let [scene, isComplete] = [start, true];
  const judged = (suspects: readonly Suspect[]): Stray[] =>
    suspects.flatMap((suspect) => {
      isComplete &&= scene.work.done < MOST_WORK;
      return (isComplete && strayOf(scene, suspect)) || [];
    });
  let strays = judged(suspectsIn(scene));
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
    strays = judged(others.map(({ suspect }) => inScene(scene, suspect)));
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
      found.push({ ...stray, rival: null });
    }
  return { found, mended: scene, isComplete };
}
