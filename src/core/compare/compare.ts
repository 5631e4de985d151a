import { countOf, listOf } from '../text/wording.ts';
import type { Product } from '../ifc/products.ts';
import { motionClosing } from './align.ts';
import { changesBetween, type Cause, type ElementChange } from './changes.ts';
import type { FrameName, Side } from './common-frame.ts';
import { finished } from '../ifc/steps.ts';
import { federationOf } from './federation.ts';
import { frameTable, type FrameRow } from './frame-table.ts';
import { fitOf, pickedGap, type Fit, type Surveyed, type Verdict } from './fit.ts';
import { summariseGap, type Gap, type GapSummary } from './gap.ts';
import { BY_ORDER } from './naming.ts';
import { BOTH, type Pair } from './pair.ts';
import { remediesFor, type Remedy } from './remedies.ts';
import { commonMovesOf, describeRevision, type CommonMove } from './revision.ts';

/** Plain data, as `ifc-lab compare --json` prints it. */
export interface Comparison {
  frame: FrameName;
  frameDescription: string;
  frames: FrameRow[];
  /** Null if the models line up as far as the files tell. */
  gap: GapSummary | null;
  /** Gaps that are about as good, or not sure. No remedy is chosen from them. */
  candidates: GapSummary[];
  /** The gap and its cause in words, or that there is none. */
  verdict: string;
  fit: Verdict;
  /** In metres, between the models' extents: 0 if they overlap, null if one has no shapes. */
  separation: number | null;
  matched: number;
  /** In both files, but with a broken chain in one, and so not compared. */
  unplaced: string[];
  moved: ElementChange[];
  turned: ElementChange[];
  mirrored: ElementChange[];
  /** Those whose shapes changed in size, and did not simply move. */
  reshaped: string[];
  /** Empty, like `removed`, if the files share no GlobalId: they are then different models. */
  added: string[];
  removed: string[];
  causes: Cause[];
  /** The elements that made one and the same move, the largest set first. */
  commonMoves: CommonMove[];
}

export interface ComparedModels {
  pair: Pair;
  fit: Fit;
  /** How many shared elements have moved, where the model as a whole has not. */
  changed: number;
  comparison: Comparison;
  /** What takes the second model to its place, or to each candidate, in its own project coordinates. */
  motions: number[][];
  /** Edits of the second file, the best first. */
  remedies: Remedy[];
}

/** `knownGap` stands in for the gap that the files suggest, as when the user has picked matching points. */
export function comparisonOf(
  { pair, surveyed }: { pair: Pair; surveyed: Surveyed },
  knownGap?: Gap,
): ComparedModels {
  const fit = fitOf(pair, knownGap ? pickedGap(pair, knownGap) : surveyed);
  const { gap } = fit;
  const summary = gap && summariseGap(gap, pair.frame);
  const { changes, reshaped, causes } = changesBetween(pair);
  const frames = frameTable(pair, gap, fit.verdict === 'fits');
  const commonMoves = commonMovesOf(pair, changes);
  const changed = fit.verdict === 'apart' ? 0 : changes.length;
  const guilty = frames
    .filter(({ causesGap }) => causesGap)
    .map(({ label }) => `the ${label.replace(/^[A-Z][a-z]+ /, (word) => word.toLowerCase())}`);
  const unplaced = pair.matches.filter((elements) =>
    BOTH.some(
      (which) =>
        (elements[which].placementId !== null || elements[which].problem) &&
        !pair.poseOf(which, elements[which]),
    ),
  );
  const verdict = [
    fit.reason,
    changed > 0 && describeRevision(pair.matches.length, changed, commonMoves),
    !knownGap && guilty.length > 0 && `That comes from ${listOf(guilty)}.`,
    unplaced.length > 0 &&
      `${countOf(unplaced.length, 'element')} could not be compared, because of a broken chain.`,
  ];
  const idsOf = (elements: Product[]): string[] =>
    pair.matches.length > 0 ? elements.map(({ globalId }) => globalId) : [];
  const remedies = remediesFor(pair, fit);
  return {
    pair,
    fit,
    changed,
    motions: (gap ? [gap] : fit.candidates).flatMap((each) => {
      const motion = motionClosing(pair, each);
      return motion ? [motion.toArray()] : [];
    }),
    remedies,
    comparison: {
      frame: pair.frame.name,
      frameDescription: pair.frame.description,
      frames,
      verdict: verdict.filter(Boolean).join(' '),
      unplaced: unplaced.map(([{ globalId }]) => globalId),
      gap: summary,
      candidates: fit.candidates.map((candidate) => summariseGap(candidate, pair.frame)),
      fit: fit.verdict,
      separation: fit.separation,
      matched: pair.matches.length,
      moved: changes.filter(({ distance }) => distance > 0),
      turned: changes.filter(({ turn }) => turn !== 0),
      mirrored: changes.filter(({ mirrored }) => mirrored),
      reshaped: idsOf(reshaped),
      added: idsOf(pair.added),
      removed: idsOf(pair.removed),
      causes,
      commonMoves,
    },
  };
}

/** `others` are further models of the project, whose shapes may show where the second belongs. */
export function compareModels(
  first: Side,
  second: Side,
  wanted?: FrameName,
  others: readonly Side[] = [],
): ComparedModels {
  return comparisonOf(finished(federationOf([first, second, ...others], 0, wanted)).pairOf(1, BY_ORDER));
}
