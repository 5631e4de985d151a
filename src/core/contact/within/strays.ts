import { medianOf } from '../../geometry/median.ts';
import { boxAroundBodies, type Body } from './body.ts';
import { bulkOf } from './islands.ts';
import { isBuilt, isFilling, isSolid, isStanding } from './kinds.ts';
import { Piece, type Fit } from './piece.ts';
import { isBuilding, type Scene } from './scene.ts';
import {
  distanceBetween,
  isLift,
  isTelling,
  isVouchedFor,
  LEAST_MOVE,
  seatsOf,
  type Seat,
} from './seating.ts';
import { clashOf, freeShareOf, signsOf, type Signs } from './signs.ts';
import { someOf } from './some-of.ts';
import { storeySlipOf } from './slips.ts';
import { LEAST_STOREY, storeyOf, storeysOf } from './storeys.ts';
import type { Suspect } from './suspects.ts';

/** Why a suspect is thought to be out of place, the most telling first. */
export type Ground =
  'toppled' | 'unlike' | 'floats' | 'off storey' | 'untied' | 'apart' | 'sticks out' | 'loose';

/** Something that is out of place. */
export interface Stray {
  suspect: Suspect;
  piece: Piece;
  grounds: Ground[];
  signs: Signs;
  fit: Fit;
  /** The best first. There may be none. */
  seats: Seat[];
  /** Sound models have such things too, so it is worth only a note. */
  isDoubtful: boolean;
}

/** In metres: within this of their plane, facets count as touching where they stand. Accusing must be the harder thing. */
const LENIENTLY = 0.03;
/** In metres: less than this from the ground or from its storey's level, a thing may be on a step or in a pit. */
const OFF_LEVEL = 0.9 * LEAST_STOREY;

const shareOf = (bodies: readonly Body[], test: (body: Body) => boolean): number => {
  const solids = bodies.filter(isSolid);
  return bulkOf(solids.filter(test)) / bulkOf(solids);
};

const isStorey = ({ model }: Scene, { scope, holder }: Suspect): boolean =>
  scope === 'contents' && storeysOf(model).has(holder?.id ?? 0);

/** Whether it is at the height of the ground, or on the terrain, so that it may be a garden wall or a shed. */
function isGrounded(scene: Scene, bodies: readonly Body[]): boolean {
  const box = boxAroundBodies(bodies.filter(isSolid));
  const levels = [
    scene.ground,
    scene.box.min.z,
    ...Array.from(storeysOf(scene.model).values(), ({ level }) => level).filter(
      (level) => Math.abs(level) < 0.01,
    ),
  ];
  const isOn = ({ kind, box: land }: Body): boolean =>
    kind === 'terrain' && land.clone().expandByScalar(0.5).intersectsBox(box);
  return levels.some((level) => box.min.z < level + 1 && box.max.z > level - 1) || scene.bodies.some(isOn);
}

/** Whether a storey's contents stand as if its height had been left out, or added twice. */
function isOffByItsLevel(scene: Scene, suspect: Suspect, { rise }: Signs): boolean {
  if (!isStorey(scene, suspect) || suspect.members.filter(isStanding).length < 4) return false;
  const { level } = storeysOf(scene.model).get(suspect.holder!.id)!;
  return Math.abs(Math.abs(rise) - Math.abs(level)) < 0.5;
}

export function groundsFor(scene: Scene, suspect: Suspect, own: ReadonlySet<number>, signs: Signs): Ground[] {
  const { members, scope } = suspect;
  const isAlone = scope === 'element';
  const isBuiltUp = shareOf(members, isBuilt) > 0.5;
  const isFree = freeShareOf(scene, suspect, own) > 0.6;
  const isOutside =
    isFree && (signs.meanOverhang > 1 || !boxAroundBodies(members.filter(isSolid)).intersectsBox(scene.box));
  // Lamps and ceilings hang on wires that no one models.
  const needsSupport = isBuiltUp ? members.some(({ kind }) => kind !== 'covering') : members.some(isStanding);
  const standsFree =
    isFree &&
    (isOutside || needsSupport) &&
    (scene.isKnitBut(own) || signs.meanOverhang > 3 * scene.envelope.spanBut(own)) &&
    !scene.isOneOfSeveral(members);
  const found: Record<Ground, boolean> = {
    // A bridge's deck is swept along its road, and a plant's panels lie in stacks.
    toppled:
      signs.toppled > 0.6 && members.some(({ id }) => storeyOf(scene.model, id)) && isBuilding(scene.solids),
    unlike: scope === 'contents' && storeySlipOf(scene.tree, suspect) !== null,
    floats: standsFree && !isGrounded(scene, members),
    'off storey':
      Math.abs(signs.rise) >= OFF_LEVEL &&
      (!isAlone || standsFree || members[0]!.kind === 'space') &&
      // A supplier's model may have one storey, at any height.
      Math.abs(signs.rise - scene.riseBut(own)) > 1,
    untied: signs.untied >= (signs.joins > 9 ? 0.4 : 0.5) && (signs.joins > 0 || scene.isKnitBut(own)),
    apart: standsFree,
    'sticks out': signs.overhang >= (isAlone ? 0.7 : LEAST_MOVE),
    loose: !isAlone && !scene.isOneOfSeveral(members),
  };
  return (Object.keys(found) as Ground[]).filter((ground) => found[ground]);
}

/** A place is no better for laying a wall flat, for parting what is joined, or for being in another storey. */
function allowing(
  scene: Scene,
  suspect: Suspect,
  here: Signs,
  grounds: readonly Ground[],
): (there: Signs) => boolean {
  const storeys = storeysOf(scene.model);
  const storey = isStorey(scene, suspect) ? storeys.get(suspect.holder!.id)! : null;
  // A storey may have taken its Elevation along.
  const isFreeLevel = (rise: number): boolean =>
    storey !== null &&
    storey.isAtLevel &&
    grounds.includes('floats') &&
    [...storeys.values()].every(
      (other) => other === storey || Math.abs(other.level - storey.level - rise) >= LEAST_STOREY,
    );
  return (there) =>
    there.toppled <= Math.max(0.3, grounds.includes('toppled') ? 0 : here.toppled) &&
    there.untied <= Math.max(0.3, here.untied) &&
    (Math.abs(there.rise) < Math.max(OFF_LEVEL - 0.4, Math.abs(here.rise) + 0.1) ||
      isFreeLevel(there.rise - here.rise));
}

const liftOf = ({ members }: Suspect, { motions }: Seat): number =>
  medianOf(someOf(members, 24).map((body) => body.moved(motions(body)).centre.z - body.centre.z));

/** Which of the grounds a seat takes away. */
function curedBy(stray: Omit<Stray, 'isDoubtful'>, seat: Seat): Ground[] {
  const { signs: here, fit, suspect } = stray;
  const there = seat.signs;
  const gain = (seat.fit.score + 0.01) / (fit.score + 0.01);
  const lift = Math.abs(liftOf(suspect, seat));
  const staysLevel = lift < LEAST_MOVE;
  const isLifted = seat.distance < lift + LEAST_MOVE;
  const isDrawnIn = there.overhang < here.overhang - 0.4 && there.meanOverhang < here.meanOverhang / 2;
  const isSet = suspect.members.length > 2;
  // Undoing a slip, or taking back just the overhang, gives one place where a search has thousands to choose from.
  const isTakenBack = isSet && Math.abs(seat.distance - here.overhang) < 0.05 && seat.fit.score > 0.5;
  const isUndone =
    (seat.slip !== null || isTakenBack) &&
    isDrawnIn &&
    here.overhang > 1 &&
    there.overhang < 0.1 &&
    gain > 1.4;
  const isInProportion = seat.slip !== null || seat.distance < 5 * here.overhang;
  const cures: Record<Ground, boolean> = {
    toppled: there.toppled < 0.3 && gain > 1.2,
    unlike: isVouchedFor(seat) && gain > 1.5 && seat.fit.held > 1.5 * fit.held,
    floats: gain > 2,
    'off storey':
      Math.abs(there.rise) < OFF_LEVEL - 0.4 &&
      gain > (!suspect.members.some(isStanding) ? 4 : isLifted ? 1.15 : 3),
    untied: there.untied < 0.25 && gain > 1.2,
    apart: isUndone || (gain > 2 && (isDrawnIn || here.overhang < LEAST_MOVE)),
    'sticks out':
      (isUndone && staysLevel && seat.fit.score > 0.2) ||
      // In a whole building, a search finds some far place for anything.
      (isDrawnIn &&
        isInProportion &&
        gain > 2 &&
        seat.fit.score > (isSet ? 0.15 : 0.4) &&
        (staysLevel || gain > 4)),
    // A large set meets the rest with few of its faces, but with very many more in the one place than in any other.
    loose:
      (gain > 4 && seat.fit.score > 0.2 && seat.fit.held >= 3 * fit.held + 8) ||
      (gain > 1.8 &&
        seat.fit.held >= (seat.fit.score > 0.9 ? 1.5 : 2) * fit.held + 15 &&
        suspect.members.length >= 15),
  };
  return stray.grounds.filter((ground) => cures[ground]);
}

export const pieceOf = ({ scope, bodies, members }: Suspect): Piece =>
  new Piece(bodies, scope === 'contents' ? bodies : members);

/** Whether the next best place is clearly worse. */
export const isUnrivalled = ([best, next]: readonly Seat[]): boolean =>
  !!best && (!next || next.rank < 0.8 * best.rank);

/** A suspect that sits better than this is not searched for. The plainer the grounds, the more it takes to clear it. */
function mostContactFor(
  { model }: Scene,
  { scope, holder, members }: Suspect,
  grounds: Ground[],
  signs: Signs,
): number {
  const isSet = members.length > 2;
  // Some of a large set's ties are broken in any real model.
  const weak: Ground[] = isSet ? ['sticks out', 'loose', 'untied'] : ['sticks out', 'loose'];
  if (grounds.some((ground) => !weak.includes(ground))) return 0.7;
  // Walls and rooms meet each other nearly everywhere, so for those half is little.
  const isSnug = scope === 'class' && members.every(({ kind }) => kind === 'wall' || kind === 'space');
  if (isSnug || (isSet && signs.meanOverhang > 1)) return 0.5;
  if (grounds.some((ground) => ground !== 'loose')) return grounds.includes('untied') ? 0.35 : 0.3;
  // An assembly's parts mostly meet each other.
  return model.isA(holder?.id ?? 0, 'IfcElement') ? 0.07 : 0.15;
}

/** Null if there is nothing against it. */
export function strayOf(scene: Scene, suspect: Suspect): Stray | null {
  const { members, bodies } = suspect;
  const own = new Set(bodies.map(({ id }) => id));
  const signs = signsOf(scene, suspect, own);
  const grounds = groundsFor(scene, suspect, own, signs);
  if (grounds.length === 0) return null;
  const has = (...some: Ground[]): boolean => some.some((ground) => grounds.includes(ground));
  const isPlain = has('toppled', 'unlike', 'floats', 'off storey', 'untied', 'apart');
  const isFrame =
    shareOf(members, ({ kind }) =>
      ['wall', 'slab', 'space', 'roof', 'covering', 'beam', 'part'].includes(kind),
    ) > 0.5;
  if (!isPlain && !((isFrame || has('sticks out')) && scene.isKnitBut(own))) return null;
  const piece = pieceOf(suspect);
  const fit = piece.fitIn(scene.fabric, null, undefined, LENIENTLY);
  if (fit.score > mostContactFor(scene, suspect, grounds, signs)) return null;

  const allows = allowing(scene, suspect, signs, grounds);
  const found = seatsOf(scene, suspect, piece, { allows, widely: isPlain });
  const draft = { suspect, piece, grounds, signs, fit, seats: found };
  // A seat that takes away what a person sees goes before one that only touches more.
  const curing = found.filter(
    (seat) =>
      (seat.fit.held > 2 || isLift(members, seat.motions) || isTelling(seat)) &&
      curedBy(draft, seat).length > 0,
  );
  const plainly = curing.filter((seat) =>
    curedBy(draft, seat).some((ground) => ground !== 'loose' && ground !== 'sticks out'),
  );
  const seats = plainly.length > 0 ? plainly : curing;
  const [best] = seats;
  const cured = best ? curedBy(draft, best) : [];
  const cures = (...some: Ground[]): boolean => some.some((ground) => cured.includes(ground));
  const isSet = members.filter(isSolid).length > 2;
  // For a set, a place a wall's width away tells the same story.
  const isElsewhere = (seat: Seat): boolean =>
    seat === best || !isSet || distanceBetween(members, seat.motions, best!.motions) > 0.3;
  const isClear = !!best && (isUnrivalled(seats.filter(isElsewhere)) || isTelling(best));
  const stray = (isDoubtful: boolean, why = cured): Stray => ({ ...draft, seats, grounds: why, isDoubtful });
  const isSubstantial = members.some((body) => isBuilt(body) || isFilling(body) || isStanding(body));

  const isOffStorey =
    cures('off storey') && (isSet || isLift(members, best!.motions) || scene.isKnitBut(own));
  if (isOffStorey || cures('toppled', 'unlike', 'untied'))
    return stray(
      !isSet &&
        !cures('untied', 'floats') &&
        !(isLift(members, best!.motions)
          ? members.length > 1
          : cures('toppled') && best!.fit.score > 0.4 && fit.score < 0.2),
    );
  if (has('floats') && (best || signs.meanOverhang > 1 || isSubstantial))
    return stray(
      (!isSubstantial && !isSet) ||
        (!best && (members.every(({ kind }) => kind === 'footing') || !scene.reachesLowestStorey)),
      best ? cured : ['floats'],
    );
  // Outside a whole building, one of several equal places says nothing of where a thing belongs.
  if (cures('apart') && (isClear || scene.isKnitBut(own)))
    return stray(
      !scene.isKnitBut(own) ||
        !(bodies.some(isFilling) || (isClear && best!.fit.score > (isSet ? 0.2 : 0.5))),
    );
  if (
    cures('sticks out') &&
    scene.isKnitBut(own) &&
    (isSet ? isClear : fit.score < 0.15) &&
    !scene.isOneOfSeveral(members)
  )
    return stray(
      !members.some(isBuilt) || (!isSet && !(isClear && clashOf(scene, members, own, best!.motions) === 0)),
    );
  if (
    cures('loose') &&
    isClear &&
    isFrame &&
    scene.isKnitBut(own) &&
    !(isStorey(scene, suspect) && Math.abs(liftOf(suspect, best!)) > LEAST_MOVE)
  )
    return stray(false);

  // A storey that has dropped into another touches more there than in its place.
  if (has('off storey') && isOffByItsLevel(scene, suspect, signs)) {
    const lifts = found.filter((seat) => isLift(members, seat.motions) && Math.abs(seat.signs.rise) < 0.5);
    if (lifts[0]) return { ...draft, seats: lifts, grounds: ['off storey'], isDoubtful: true };
  }

  const unplaced = (isDoubtful: boolean, ground: Ground): Stray => ({
    ...draft,
    seats: [],
    grounds: [ground],
    isDoubtful,
  });
  if (has('untied') && signs.joins > Math.max(1, Math.min(members.length, 80) / 2) && signs.untied > 0.9)
    return unplaced(false, 'untied');
  const isMostOfIt = (): boolean => shareOf(scene.solids, ({ id }) => own.has(id)) > 0.75;
  if (has('apart') && !isBuilding(bodies) && (isSubstantial || isSet) && !isMostOfIt())
    return unplaced(!bodies.some(isFilling), 'apart');
  if (has('toppled') && isSet && fit.score < 0.1) return unplaced(!isFrame, 'toppled');
  return null;
}
