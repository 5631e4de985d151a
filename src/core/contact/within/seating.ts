import { Matrix4, Vector3 } from 'three';
import { sidesOf } from '../../geometry/boxes.ts';
import { IDENTITY, matricesAgree, product } from '../../geometry/matrices.ts';
import { UP } from '../layout.ts';
import type { Body } from './body.ts';
import type { Fabric } from './fabric.ts';
import { isBuilt, isStanding } from './kinds.ts';
import type { Fit, Motions, Piece } from './piece.ts';
import { ShiftFinder } from './shifts.ts';
import { about, placementSlips, QUARTER_TURNS, storeySlipOf, targetSlips, type Proposal } from './slips.ts';
import { MOST_WORK, type Scene } from './scene.ts';
import { clashOf, signsOf, tiesAround, type Signs } from './signs.ts';
import { someOf } from './some-of.ts';
import type { Suspect } from './suspects.ts';

/** A place for a suspect, and how it would sit there. */
export interface Seat extends Proposal {
  fit: Fit;
  signs: Signs;
  /** Its score, weighed by how simple a mistake would have led from there to here. */
  rank: number;
  /** The furthest that a body goes, in metres. */
  distance: number;
}

/** In metres. Less than this is a joint, a tolerance or a choice of the designer's. */
export const LEAST_MOVE = 0.45;
/** Samples of each direction, to screen a proposal. */
const SCREENING = 14;
const [MEASURED, KEPT] = [10, 3];

/** What a score is multiplied by: one wrong number is likelier than two, and a known slip than either. */
const PRIORS = {
  storey: 1.6,
  twin: 1.6,
  target: 1.31,
  slip: 1.3,
  unit: 1.22,
  oddSlip: 1.05,
  upOrDown: 1.2,
  onTheSpot: 1.1,
  alongWall: 1.1,
  inPlan: 1,
  anywhere: 0.9,
  turned: 0.85,
};

/** The furthest that the box of one of some bodies lies from itself under two motions. A box may be turned end for end. */
export function distanceBetween(bodies: readonly Body[], first: Motions, second: Motions): number {
  const distances = someOf(bodies, 24).map((body) => {
    const [a, b] = [body.moved(first(body)).box, body.moved(second(body)).box];
    return Math.max(a.min.distanceTo(b.min), a.max.distanceTo(b.max));
  });
  return Math.max(0, ...distances);
}

const isSameMove = (bodies: readonly Body[], first: Motions, second: Motions): boolean =>
  distanceBetween(bodies, first, second) < 0.03;

export const STAYING: Motions = () => IDENTITY;

export const isOneMotion = (bodies: readonly Body[], { motions }: Proposal): boolean =>
  bodies.every((body) => matricesAgree(motions(body), motions(bodies[0]!), 1e-9, 1e-5));

/** Whether some bodies go straight up or down. */
export function isLift(bodies: readonly Body[], motions: Motions): boolean {
  const lift = new Matrix4().makeTranslation(0, 0, motions(bodies[0]!).elements[14]);
  return someOf(bodies, 100).every((body) => matricesAgree(motions(body), lift, 1e-6, 0.01));
}

const searched = (motion: Matrix4): Proposal => ({ slip: null, motions: () => motion });
const shifted = (shift: Vector3, attitude = IDENTITY): Proposal =>
  searched(product(new Matrix4().makeTranslation(shift), attitude));

/** The turns, other than quarter turns, that would bring a piece into line with the rest. */
function yawsOf(fabric: Fabric, piece: Piece): number[] {
  const own = piece.samples.flatMap((samples) => samples.slice(0, 4)).sort((a, b) => b.weight - a.weight);
  const normal = own.map(({ facet }) => facet.normal).find(({ z }) => Math.abs(z) < 1e-3);
  const [theirs] = fabric.headingsBut(piece.ids);
  if (!normal || !theirs) return [];
  const yaw = Math.atan2(theirs.y, theirs.x) - Math.atan2(normal.y, normal.x);
  return Math.abs(Math.sin(2 * yaw)) < 0.01
    ? []
    : [0, 1, 2, 3].map((quarter) => yaw + (quarter * Math.PI) / 2);
}

/** Only these move a thing by its own numbers to where nothing else would. The others have rivals wherever one looks. */
export const isTelling = ({ slip }: Proposal): boolean =>
  slip !== null && slip !== 'turned' && slip !== 'tipped';

/** The other storeys vouch for such a place, which is more than any contact does. */
export const isVouchedFor = (proposal?: Proposal): boolean => proposal?.slip === 'unlike the other storeys';

function* searchFor(
  fabric: Fabric,
  piece: Piece,
  drop: number,
  turns: readonly Matrix4[],
  mayRise: ((rise: number) => boolean) | null,
  breadth: number,
): Generator<[Proposal[], prior: number]> {
  const finder = new ShiftFinder(fabric, piece, IDENTITY);
  const all = (shifts: Vector3[], attitude?: Matrix4): Proposal[] =>
    shifts.map((shift) => shifted(shift, attitude));
  yield [all(finder.along(UP, 8)), PRIORS.upOrDown];
  for (const heading of finder.headings) yield [all(finder.along(heading, breadth)), PRIORS.alongWall];
  yield [all(finder.inPlan(0, breadth)), PRIORS.inPlan];
  if (!mayRise) return;
  const rises = [drop, ...finder.rises(40)].filter((rise) => Math.abs(rise) > 0.01 && mayRise(rise));
  for (const rise of rises.slice(0, 5)) yield [all(finder.inPlan(rise, breadth / 2)), PRIORS.anywhere];
  for (const turn of turns)
    yield [all(new ShiftFinder(fabric, piece, turn).inPlan(0, breadth / 2), turn), PRIORS.turned];
}

/** Storeys repeat, so an element may belong straight above or below one of its own shape. */
function underTwins({ solids }: Scene, body: Body): Proposal[] {
  const size = sidesOf(body.box);
  const isTwin = ({ kind, box, centre }: Body): boolean =>
    kind === body.kind && Math.abs(centre.z - body.centre.z) > 2 && sidesOf(box).distanceTo(size) < 0.005;
  return someOf(solids.filter(isTwin), 40).map(({ centre }) =>
    shifted(centre.clone().sub(body.centre).setZ(0)),
  );
}

export interface Search {
  /** Whether a place with these signs may be offered. */
  allows: (signs: Signs) => boolean;
  /** Whether it may go anywhere, turned or at another height. */
  widely: boolean;
}

/** The best places for a suspect, the best first: from undoing slips, and from sliding and turning it. */
export function seatsOf(scene: Scene, suspect: Suspect, piece: Piece, { allows, widely }: Search): Seat[] {
  const { model, tree, fabric } = scene;
  const { members, bodies } = suspect;
  const some = someOf(members, 6);
  const { ties } = tiesAround(scene, some, piece.ids);
  const screened: { proposal: Proposal; prior: number; rank: number }[] = [];
  const consider = (proposals: Iterable<Proposal>, priorOf: (proposal: Proposal) => number): void => {
    for (const proposal of proposals) {
      const { motions } = proposal;
      // Offsets that are taken out one by one cannot be told from offsets that were meant.
      if (proposal.slip === 'stray offset' && !isOneMotion(someOf(members, 24), proposal)) continue;
      const rough = piece.fitIn(fabric, motions, SCREENING);
      const score = isLift(some, motions)
        ? Math.max(rough.score, 0.5 * Math.max(...rough.shares))
        : rough.score;
      if (!(score > 0.005)) continue;
      const moved = ties > 0 ? some.map((body) => body.moved(motions(body))) : [];
      const { untied } = tiesAround(scene, moved, piece.ids);
      screened.push({
        proposal,
        prior: priorOf(proposal),
        rank: score * priorOf(proposal) * (1 - 0.7 * untied),
      });
    }
  };
  const yaws = yawsOf(fabric, piece);
  const isAlone = members.length === 1;
  consider(targetSlips(model, members), () => PRIORS.target);
  consider(
    [storeySlipOf(tree, suspect)].filter((slip) => slip !== null),
    () => PRIORS.storey,
  );
  // What stands on a floor has its feet as high above its storey's level as the others have theirs.
  const footing = members.some(isStanding) ? scene.footingBut(piece.ids) : null;
  const drop = footing === null ? 0 : footing - signsOf(scene, suspect, piece.ids).rise;
  consider([shifted(new Vector3(0, 0, drop))], () => PRIORS.upOrDown);
  for (const links of tree.linksOf(bodies))
    consider(placementSlips(model, links, yaws), ({ slip }) =>
      isAlone && slip === 'stray offset' ? PRIORS.oddSlip : slip === 'unit' ? PRIORS.unit : PRIORS.slip,
    );
  const turns = (yaws.length > 0 ? yaws.map((yaw) => new Matrix4().makeRotationZ(yaw)) : QUARTER_TURNS).map(
    (turn) => about(members[0]!.centre, turn),
  );
  if (isAlone) consider(turns.map(searched), () => PRIORS.onTheSpot);
  if (isAlone && isBuilt(members[0]!)) consider(underTwins(scene, members[0]!), () => PRIORS.twin);
  const mayRise = (rise: number): boolean =>
    allows({
      ...signsOf(scene, suspect, piece.ids, shifted(new Vector3(0, 0, rise)).motions),
      overhang: 0,
      meanOverhang: 0,
      untied: 0,
    });
  // A chair fits in a hundred places, so it is only ever lowered or raised.
  const isLoose = members.length < 3 && !members.some(isBuilt);
  for (const [proposals, prior] of searchFor(
    fabric,
    piece,
    drop,
    turns,
    widely ? mayRise : null,
    isAlone && widely ? 40 : 10,
  )) {
    consider(proposals, () => prior);
    if (isLoose || scene.work.done > 1.5 * MOST_WORK) break;
  }

  const seats: Seat[] = [];
  screened.sort(
    (a, b) => Number(isVouchedFor(b.proposal)) - Number(isVouchedFor(a.proposal)) || b.rank - a.rank,
  );
  for (const { proposal, prior } of screened.slice(0, 8 * MEASURED)) {
    if (seats.length === MEASURED) break;
    const { motions } = proposal;
    const distance = distanceBetween(members, motions, STAYING);
    if (!(distance >= LEAST_MOVE) || seats.some((seat) => isSameMove(bodies, motions, seat.motions)))
      continue;
    const signs = signsOf(scene, suspect, piece.ids, motions);
    if (!allows(signs)) continue;
    const fit = piece.fitIn(fabric, motions);
    const offLevel = footing === null ? 0 : Math.abs(signs.rise - footing);
    const likelihood = (offLevel < 0.02 ? 1 : offLevel < 0.5 ? 0.85 : 0.7) * (signs.overhang > 0.1 ? 0.7 : 1);
    // What only goes up or down is where it was drawn in plan, whatever it meets there.
    const isLifted = isLift(members, motions);
    const worth =
      isLifted && offLevel < 0.02 ? Math.max(fit.score, 0.7 * Math.max(...fit.shares)) : fit.score;
    const rank =
      worth *
      prior *
      likelihood *
      (1 - 0.7 * signs.untied) *
      (1 - 0.8 * clashOf(scene, members, piece.ids, motions));
    seats.push({ ...proposal, fit, signs, rank, distance });
  }
  // Bodies that each go their own way lose their hold on each other, which a seat's score does not see.
  const rigid = seats.filter((seat) => isOneMotion(someOf(bodies, 200), seat));
  for (const seat of seats.filter((each) => !rigid.includes(each))) {
    const near = rigid.find(
      ({ motions, fit }) =>
        fit.score > (distanceBetween(bodies, motions, seat.motions) < 1.2 ? 0.6 : 1) * seat.fit.score,
    );
    if (near) seat.rank = Math.min(seat.rank, 0.69 * near.rank);
  }
  return seats
    .sort((a, b) => Number(isVouchedFor(b)) - Number(isVouchedFor(a)) || b.rank - a.rank)
    .filter(({ rank }, at) => at < KEPT && rank > 0.7 * seats[0]!.rank);
}
