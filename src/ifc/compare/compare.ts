import { alignmentFor, type Alignment } from './align.ts';
import { changesBetween, type Cause, type ElementChange } from './changes.ts';
import { commonFrame, type FrameName, type Side } from './common-frame.ts';
import { frameTable, type FrameRow } from './frame-table.ts';
import { gapOf, summariseGap, type Gap, type GapSummary } from './gap.ts';
import { Pair } from './pair.ts';

/** Plain data, as `ifc-lab compare --json` prints it. */
export interface Comparison {
  frame: FrameName;
  frameDescription: string;
  frames: FrameRow[];
  /** Null if the models line up as far as the files tell. */
  gap: GapSummary | null;
  matched: number;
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
  alignment: Alignment | null;
}

/** `knownGap` stands in for the gap that the files suggest, as when the user has picked matching points. */
export function compareModels(first: Side, second: Side, wanted?: FrameName, knownGap?: Gap): ComparedModels {
  const pair = new Pair([first, second], commonFrame(first, second, wanted));
  const gap = knownGap ?? gapOf(pair);
  const summary = gap && summariseGap(gap, pair.frame.name === 'map');
  const { changes, causes } = changesBetween(pair);
  return {
    pair,
    gap,
    alignment: gap && alignmentFor(pair, gap),
    comparison: {
      frame: pair.frame.name,
      frameDescription: pair.frame.description,
      frames: frameTable(pair, summary?.scale ?? null),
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
