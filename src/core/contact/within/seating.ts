import { Matrix4, Vector3 } from 'three';
import { IDENTITY, product } from '../../geometry/matrices.ts';
import { UP } from '../layout.ts';
import type { Body } from './body.ts';
import type { Fabric } from './fabric.ts';
import { isBuilt, isStanding } from './kinds.ts';
import type { Fit, Motions, Piece } from './piece.ts';
import { ShiftFinder } from './shifts.ts';
import { about, placementSlips, QUARTER_TURNS, targetSlips, type Proposal } from './slips.ts';
import type { Scene } from './scene.ts';
import { clashOf, signsOf, someOf, untiedShareOf, type Signs } from './signs.ts';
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
  target: 1.31,
  slip: 1.3,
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
  distanceBetween(bodies, first, second) < 0.004;

export const STAYING: Motions = () => IDENTITY;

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

function* searchFor(
  fabric: Fabric,
  piece: Piece,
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
  const rises = finder.rises(40).filter((rise) => Math.abs(rise) > 0.01 && mayRise(rise));
  for (const rise of rises.slice(0, 5)) yield [all(finder.inPlan(rise, breadth / 2)), PRIORS.anywhere];
  for (const turn of turns)
    yield [all(new ShiftFinder(fabric, piece, turn).inPlan(0, breadth / 2), turn), PRIORS.turned];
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
  const [ties] = untiedShareOf(scene, some, piece.ids);
  const screened: { proposal: Proposal; prior: number; rank: number }[] = [];
  const consider = (proposals: Iterable<Proposal>, priorOf: (proposal: Proposal) => number): void => {
    for (const proposal of proposals) {
      const { motions } = proposal;
      const { score } = piece.fitIn(fabric, motions, SCREENING);
      if (!(score > 0.005)) continue;
      const [, untied] =
        ties > 0
          ? untiedShareOf(
              scene,
              some.map((body) => body.moved(motions(body))),
              piece.ids,
            )
          : [0, 0];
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
  for (const links of tree.linksOf(bodies))
    consider(placementSlips(model, links, yaws), ({ slip }) =>
      isAlone && slip === 'stray offset' ? PRIORS.oddSlip : PRIORS.slip,
    );
  const turns = (yaws.length > 0 ? yaws.map((yaw) => new Matrix4().makeRotationZ(yaw)) : QUARTER_TURNS).map(
    (turn) => about(members[0]!.centre, turn),
  );
  if (isAlone) consider(turns.map(searched), () => PRIORS.onTheSpot);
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
    turns,
    widely ? mayRise : null,
    isAlone && widely ? 40 : 10,
  )) {
    consider(proposals, () => prior);
    if (isLoose) break;
  }

  const seats: Seat[] = [];
  for (const { proposal, prior } of screened.sort((a, b) => b.rank - a.rank).slice(0, 8 * MEASURED)) {
    if (seats.length === MEASURED) break;
    const { motions } = proposal;
    const distance = distanceBetween(members, motions, STAYING);
    if (!(distance >= LEAST_MOVE) || seats.some((seat) => isSameMove(bodies, motions, seat.motions)))
      continue;
    const signs = signsOf(scene, suspect, piece.ids, motions);
    if (!allows(signs)) continue;
    const fit = piece.fitIn(fabric, motions);
    // What stands on a floor has its feet at its storey's level.
    const footing = members.some(isStanding) && Math.abs(signs.rise) > 0.5 ? 0.7 : 1;
    const rank =
      fit.score *
      prior *
      footing *
      (1 - 0.7 * signs.untied) *
      (1 - 0.8 * clashOf(scene, members, piece.ids, motions));
    seats.push({ ...proposal, fit, signs, rank, distance });
  }
  return seats
    .sort((a, b) => b.rank - a.rank)
    .filter(({ rank }, at) => at < KEPT && rank > 0.7 * seats[0]!.rank);
}
