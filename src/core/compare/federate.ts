import type { Matrix4 } from 'three';
import { inverseOf, product } from '../geometry/matrices.ts';
import { commonFrame, type FrameName, type Side } from './common-frame.ts';
import { fitOf, type Verdict } from './fit.ts';
import { summariseGap, type GapSummary } from './gap.ts';
import { BY_ROLE } from './naming.ts';
import { Pair } from './pair.ts';
import { remediesFor } from './remedies.ts';

/** How one model of several stands to the reference. Plain data, as `ifc-lab federate --json` prints it. */
export interface Standing {
  verdict: Verdict | 'reference';
  reason: string;
  /** In metres, between the extents: 0 if they overlap, null if one model has no shapes. */
  separation: number | null;
  gap: GapSummary | null;
  frame: FrameName | null;
  /** The kinds of evidence that the verdict rests on. */
  evidence: string[];
  remedy: string | null;
}

export const AS_REFERENCE: Standing = {
  verdict: 'reference',
  reason: 'The others are held against this model.',
  separation: 0,
  gap: null,
  frame: null,
  evidence: [],
  remedy: null,
};

export function standingOf(reference: Side, side: Side, wanted?: FrameName): Standing {
  const pair = new Pair([reference, side], commonFrame(reference, side, wanted, BY_ROLE));
  const fit = fitOf(pair);
  return {
    verdict: fit.verdict,
    reason: fit.reason,
    separation: fit.separation,
    gap: fit.gap && summariseGap(fit.gap, pair.frame),
    frame: pair.frame.name,
    evidence: fit.evidence.map(({ kind }) => kind),
    remedy: remediesFor(pair, fit)[0]?.label ?? null,
  };
}

/** From a model's project coordinates to the reference's; null if the reference's conversion flattens it. */
export function toReference(reference: Side, side: Side, wanted?: FrameName): Matrix4 | null {
  const [theirs, ours] = commonFrame(reference, side, wanted).matrices;
  const back = inverseOf(theirs);
  return back && product(back, ours);
}
