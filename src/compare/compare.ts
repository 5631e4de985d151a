import { countOf, listOf } from '../text/wording.ts';
import type { Operation } from '../operations/operation.ts';
import { alignmentFor } from './align.ts';
import { changesBetween, type Cause, type ElementChange } from './changes.ts';
import { commonFrame, type FrameName, type Side } from './common-frame.ts';
import { frameTable, type FrameRow } from './frame-table.ts';
import { gapOf, summariseGap, type Gap, type GapSummary } from './gap.ts';
import { BOTH, Pair } from './pair.ts';

/** Plain data, as `ifc-lab compare --json` prints it. */
export interface Comparison {
  frame: FrameName;
  frameDescription: string;
  frames: FrameRow[];
  /** Null if the models line up as far as the files tell. */
  gap: GapSummary | null;
  /** The gap and its cause in words, or that there is none. */
  verdict: string;
  matched: number;
  /** In both files, but with a broken chain in one, and so not compared. */
  unplaced: string[];
  moved: ElementChange[];
  turned: ElementChange[];
  mirrored: ElementChange[];
  added: string[];
  removed: string[];
  causes: Cause[];
}

export interface ComparedModels {
  pair: Pair;
  gap: Gap | null;
  comparison: Comparison;
  alignment: Operation | null;
}

/** `knownGap` stands in for the gap that the files suggest, as when the user has picked matching points. */
export function compareModels(first: Side, second: Side, wanted?: FrameName, knownGap?: Gap): ComparedModels {
  const pair = new Pair([first, second], commonFrame(first, second, wanted));
  const gap = knownGap ?? gapOf(pair);
  const summary = gap && summariseGap(gap, pair.frame.name === 'map');
  const { changes, causes } = changesBetween(pair);
  const frames = frameTable(pair, summary?.scale ?? null);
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
    summary?.sentence ??
      (pair.matches.length > 0
        ? 'The placements show no gap between the two models as a whole.'
        : 'The two files have the same frames. They share no element, so that is all that they tell.'),
    guilty.length > 0 && `That comes from ${listOf(guilty)}.`,
    unplaced.length > 0 &&
      `${countOf(unplaced.length, 'element')} could not be compared, because of a broken chain.`,
  ];
  return {
    pair,
    gap,
    alignment: gap && alignmentFor(pair, gap),
    comparison: {
      frame: pair.frame.name,
      frameDescription: pair.frame.description,
      frames,
      verdict: verdict.filter(Boolean).join(' '),
      unplaced: unplaced.map(([{ globalId }]) => globalId),
      gap: summary,
      matched: pair.matches.length,
      moved: changes.filter(({ distance }) => distance > 0),
      turned: changes.filter(({ turn }) => turn !== 0),
      mirrored: changes.filter(({ mirrored }) => mirrored),
      added: pair.added.map(({ globalId }) => globalId),
      removed: pair.removed.map(({ globalId }) => globalId),
      causes,
    },
  };
}
