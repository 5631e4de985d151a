import { countOf, listOf } from '../text/wording.ts';
import type { Product } from '../ifc/products.ts';
import { changesBetween, type Cause, type ElementChange } from './changes.ts';
import { commonFrame, type FrameName, type Side } from './common-frame.ts';
import { frameTable, type FrameRow } from './frame-table.ts';
import { fitOf, type Verdict } from './fit.ts';
import { summariseGap, type Gap, type GapSummary } from './gap.ts';
import type { Naming } from './naming.ts';
import { BOTH, Pair } from './pair.ts';
import { remediesFor, type Remedy } from './remedies.ts';

/** Plain data, as `ifc-lab compare --json` prints it. */
export interface Comparison {
  frame: FrameName;
  frameDescription: string;
  frames: FrameRow[];
  /** Null if the models line up as far as the files tell. */
  gap: GapSummary | null;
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
}

export interface ComparedModels {
  pair: Pair;
  gap: Gap | null;
  comparison: Comparison;
  /** Edits of the second file, the best first. */
  remedies: Remedy[];
}

/** `knownGap` stands in for the gap that the files suggest, as when the user has picked matching points. */
export function compareModels(
  first: Side,
  second: Side,
  wanted?: FrameName,
  knownGap?: Gap,
  naming?: Naming,
): ComparedModels {
  const pair = new Pair([first, second], commonFrame(first, second, wanted, naming));
  const fit = fitOf(pair, knownGap);
  const { gap } = fit;
  const summary = gap && summariseGap(gap, pair.frame);
  const { changes, reshaped, causes } = changesBetween(pair);
  const frames = frameTable(pair, summary?.scale ?? null, fit.verdict === 'fits');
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
    !knownGap && guilty.length > 0 && `That comes from ${listOf(guilty)}.`,
    unplaced.length > 0 &&
      `${countOf(unplaced.length, 'element')} could not be compared, because of a broken chain.`,
  ];
  const idsOf = (elements: Product[]): string[] =>
    pair.matches.length > 0 ? elements.map(({ globalId }) => globalId) : [];
  const remedies = remediesFor(pair, fit);
  return {
    pair,
    gap,
    remedies,
    comparison: {
      frame: pair.frame.name,
      frameDescription: pair.frame.description,
      frames,
      verdict: verdict.filter(Boolean).join(' '),
      unplaced: unplaced.map(([{ globalId }]) => globalId),
      gap: summary,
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
    },
  };
}
