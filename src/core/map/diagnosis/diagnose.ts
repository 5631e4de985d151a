// Tries the combinations of the usual mistakes, and scores each against all that the file says.
import type { CoordinateOperation } from '../../ifc/entities/coordinate-operations.ts';
import { perModel } from '../../ifc/incremental.ts';
import { claimsOf, type StatedOperation } from '../claims.ts';
import { distanceBetween, distanceFromArea } from '../crs/crs.ts';
import { AREA_MARGIN_METRES, type Locatable } from '../landing.ts';
import { chosenPosition } from '../site.ts';
import { doublingOf, type Doubling } from './double-offset.ts';
import { CLEAR_LEAD, evidenceOn, FAR_OUTSIDE_METRES, isInSmallArea, type Evidence } from './evidence.ts';
import { hypothesesFor, withPlausibleHeight, type Hypothesis } from './slips.ts';
import { weighUnits, type UnitVerdict } from './units.ts';

/** Its evidence is on `mended`. */
export interface Candidate extends Hypothesis, Evidence {
  doubling: Doubling | null;
  /** `operation`, less what the geometry carries too. */
  mended: CoordinateOperation;
  /** The cost of its slips and the evidence against it. The lowest is the likeliest. */
  score: number;
}

export interface MapDiagnosis extends Omit<UnitVerdict, 'operation'> {
  stated: StatedOperation;
  geodesy: Locatable['geodesy'];
  /** The offsets as they are, with the right units and Scale. */
  asWritten: Candidate;
  /** Those that the likeliest does not clearly beat, itself first. */
  contenders: [Candidate, ...Candidate[]];
  /** There is one contender, and nothing in the file contradicts it. */
  isClear: boolean;
}

const MAX_CONTENDERS = 4;
/** A site that is placed by its town's name is no further out than this. */
const SAME_REGION_METRES = 50_000;

function candidateOf(subject: Locatable, hypothesis: Hypothesis, units: UnitVerdict): Candidate {
  const { slips, operation } = withPlausibleHeight(subject, hypothesis, units);
  const doubling = doublingOf(subject, operation);
  const mended = doubling?.single ?? operation;
  const evidence = evidenceOn(subject, mended);
  // The same large numbers in two places are no coincidence, and nor are small ones that are the area's own degrees.
  const isTelling =
    doubling?.offset || (slips.some(({ kind }) => kind === 'degrees') && isInSmallArea(evidence.landing));
  const score = slips.reduce((sum, { cost }) => sum + cost, evidence.against) - (isTelling ? 4 : 0);
  return { slips, operation, doubling, mended, score, ...evidence };
}

function landTogether({ landing: a }: Candidate, { landing: b }: Candidate): boolean {
  const apart =
    a.lonLat && b.lonLat
      ? distanceBetween(a.lonLat, b.lonLat)
      : Math.hypot(a.map[0] - b.map[0], a.map[1] - b.map[1]);
  return apart < 0.01 && Math.abs(a.map[2] - b.map[2]) < 0.01;
}

/** Whether it only adds a mistake to those of a guess that is supported already, and has no better evidence. */
const embellishes = (other: Candidate, guess: Candidate): boolean =>
  guess.isSupported &&
  other.slips.length > guess.slips.length &&
  other.against >= guess.against &&
  guess.slips.every(({ action }) => other.slips.some((slip) => slip.action === action));

/** A site in the CRS's own area is credible, so a guess that lands far from it is not. */
function siteContradicts({ model }: Locatable, { landing, fromSite }: Candidate): boolean {
  const [site, area] = [chosenPosition(claimsOf(model).site), landing.frame.crs?.area];
  return (
    !!site && !!area && distanceFromArea(area, site) <= AREA_MARGIN_METRES && fromSite! > SAME_REGION_METRES
  );
}

/** Of any operation, so that a rule can ask what would follow from another CRS. */
export function diagnose(subject: Locatable, stated: StatedOperation): MapDiagnosis {
  const units = weighUnits(subject, stated);
  const [asWritten, ...others] = hypothesesFor(subject, units).map((one) => candidateOf(subject, one, units));
  const isGuess = ({ slips }: Candidate): boolean => slips.some(({ cost }) => cost > 0);
  const ranked = [asWritten!, ...others.filter((other) => other.isSupported || !isGuess(other))].sort(
    (a, b) => a.score - b.score,
  );
  const best = ranked[0]!;
  // Numbers that are supported as they stand are not doubted merely because others would be too.
  const close = ranked.filter(
    (other) =>
      other.score < best.score + CLEAR_LEAD &&
      (isGuess(best) ? !embellishes(other, best) : !best.isSupported || !isGuess(other)),
  );
  const rivals = close
    .filter((other, at) => !close.slice(0, at).some((earlier) => landTogether(earlier, other)))
    .slice(1, MAX_CONTENDERS);
  // A site in the wrong town is commoner than a plain slip that brings a lost model home by chance.
  const isLost = (asWritten!.landing.outside ?? 0) > FAR_OUTSIDE_METRES;
  const isBold =
    isGuess(best) && !(isLost && best.slips.reduce((sum, { cost }) => sum + cost, 0) <= CLEAR_LEAD);
  return {
    ...units,
    stated,
    geodesy: subject.geodesy,
    asWritten: asWritten!,
    contenders: [best, ...rivals],
    isClear: rivals.length === 0 && !units.sizeObjects && !(isBold && siteContradicts(subject, best)),
  };
}

const diagnosisOf = perModel((model, subject: Locatable): MapDiagnosis | null => {
  const stated = claimsOf(model).operation;
  return stated && diagnose(subject, stated);
});

export const diagnoseMap = (subject: Locatable): MapDiagnosis | null => diagnosisOf(subject.model, subject);

/** What the file most likely means, so that other rules do not report a fault's consequences. */
export const likeliestOf = ({ contenders, asWritten }: MapDiagnosis): Candidate =>
  contenders.includes(asWritten) ? asWritten : contenders[0];

/** What the model and its conversion both carry; null if nothing, or if there is no conversion. */
export function doubledIn(subject: Locatable): Doubling | null {
  const diagnosis = diagnoseMap(subject);
  return diagnosis && likeliestOf(diagnosis).doubling;
}
