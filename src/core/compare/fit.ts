import { formatMetres, listOf, sentence } from '../text/wording.ts';
import { middleOf, separationOf } from './boxes.ts';
import { unmappedFile } from './common-frame.ts';
import type { Evidence } from './evidence/evidence.ts';
import { originGap, OTHER_SITE_METRES } from './evidence/frames.ts';
import { weigh } from './evidence/weigh.ts';
import { summariseGap, type Gap } from './gap.ts';
import { BOTH, type Pair } from './pair.ts';

export type Verdict = 'fits' | 'apart' | 'unsure';

/** Whether the second model is where it belongs beside the first. */
export interface Fit {
  verdict: Verdict;
  /** Why, with the distance. */
  reason: string;
  /** Null also where several are about as good. */
  gap: Gap | null;
  /** Gaps that are about as good, or not sure, for a person to choose from. */
  candidates: Gap[];
  /** What the gap, or the lack of one, was taken from. */
  evidence: Evidence[];
  /** In metres, between the models' extents; null if one has no shapes. */
  separation: number | null;
}

/** What a survey of all the models found for two of them, in the pair's frame. */
export interface Surveyed {
  verdict: Verdict;
  gaps: Gap[];
  evidence: Evidence[];
  /** What the faces show, as whole sentences. */
  detail: string | null;
  /** Whether the first model is among those that the second was held against. */
  isAgainstFirst: boolean;
}

/** Models further apart than this have nothing to do with each other, whatever they share. */
const OTHER_TOWN_METRES = 10 * OTHER_SITE_METRES;

/** With a turn the shift differs from place to place. It is stated at the building's origin, unless that is far off. */
function statedAtModel(pair: Pair, gap: Gap, evidence: readonly Evidence[]): Gap {
  const box = pair.extentOf(0);
  const pivot = (evidence[0]?.kind === 'grids' && originGap(pair)?.gap.pivot) || gap.pivot;
  return { ...gap, pivot: box && box.distanceToPoint(pivot) > OTHER_TOWN_METRES ? middleOf(box) : pivot };
}

function georeferencingDoubt({ sides, frame }: Pair): string | null {
  const [a, b] = sides.map(({ georeference }) => georeference !== null);
  if (a === b) return null;
  const so =
    frame.name === 'map'
      ? 'this holds only if its coordinates are meant as the map’s'
      : 'a program that places models by the map will show them apart';
  return sentence(`${unmappedFile(sides[0], frame.naming)} has no georeferencing, so ${so}`);
}

function describeCandidates(pair: Pair, gaps: readonly Gap[], isOut: boolean): string {
  const { secondModel } = pair.frame.naming;
  const ways = gaps
    .map((gap, index) => `(${index + 1}) it ${summariseGap(gap, pair.frame).undoing}`)
    .join('; ');
  return sentence(
    isOut
      ? `${secondModel} is out of place, and ${gaps.length} places suit its shapes about as well: ${ways}`
      : `${secondModel} would meet more faces elsewhere, which may be chance: ${ways}`,
  );
}

/** Points that the user has picked stand in for all other evidence. */
export const pickedGap = (pair: Pair, gap: Gap): Surveyed => ({
  ...(pair.isNoGap(gap) ? { verdict: 'fits', gaps: [] } : { verdict: 'apart', gaps: [gap] }),
  evidence: [],
  detail: null,
  isAgainstFirst: true,
});

export function fitOf(pair: Pair, surveyed: Surveyed): Fit {
  const [a, b] = BOTH.map((which) => pair.extentOf(which));
  const separation = a && b ? separationOf(a, b) : null;
  const fit = (
    verdict: Verdict,
    { gap = null, candidates = [], evidence = surveyed.evidence }: Partial<Fit>,
    ...sentences: (string | false | null)[]
  ): Fit => ({ verdict, reason: sentences.filter(Boolean).join(' '), gap, candidates, evidence, separation });
  const byGap = (verdict: Verdict, found: Gap, evidence: Evidence[], detail: string | null = null): Fit => {
    const gap = statedAtModel(pair, found, evidence);
    return fit(verdict, { gap, evidence }, summariseGap(gap, pair.frame).sentence, detail);
  };
  const { verdict, gaps, detail } = surveyed;
  const unmapped = georeferencingDoubt(pair);
  const subjectsOf = (evidence: Evidence[]): string =>
    listOf([...new Set(evidence.filter(({ gap }) => !gap).map(({ subject }) => subject))]);

  if (verdict === 'apart' && gaps.length === 1) return byGap('apart', gaps[0]!, surveyed.evidence, detail);
  if (verdict === 'apart')
    return fit('apart', { candidates: gaps }, describeCandidates(pair, gaps, true), detail);
  if (
    verdict === 'fits' &&
    !(
      separation !== null &&
      separation > OTHER_TOWN_METRES &&
      surveyed.evidence.length > 0 &&
      !surveyed.evidence.some(({ kind }) => kind === 'shapes')
    )
  )
    return fit(
      unmapped ? 'unsure' : 'fits',
      {},
      `The models line up, judging by ${subjectsOf(surveyed.evidence) || 'the points you picked'}.`,
      detail,
      unmapped,
    );
  // Where the first model is itself in doubt, how far the second lies from it says nothing of the second.
  if (!surveyed.isAgainstFirst) return fit('unsure', { evidence: [] }, detail);

  const { gap, evidence, isShared, isSure, doubt } = weigh(pair);
  const isFar = separation !== null && separation > OTHER_SITE_METRES;
  if (gap && (isSure || isFar)) return byGap('apart', gap, evidence);
  const agreeing = subjectsOf(evidence);
  const apart = separation ? `The models’ shapes are ${formatMetres(separation)} apart` : null;
  if (isFar && (!isShared || separation > OTHER_TOWN_METRES))
    return fit(
      'apart',
      { evidence, candidates: gaps },
      `${apart}${agreeing && `, although they agree on ${agreeing}`}.`,
      unmapped,
    );
  const candidates = gaps.length > 0 || !gap ? gaps : [statedAtModel(pair, gap, evidence)];
  return fit(
    'unsure',
    { evidence, candidates },
    separation === null ? 'One of the files has no shapes.' : apart && `${apart}.`,
    detail,
    agreeing && !gap && `They agree on ${agreeing}${isShared ? '' : ', which alone is no proof'}.`,
    !isShared &&
      pair.matches.some(([{ shapeId }]) => shapeId !== null) &&
      'The elements that they share did not move as one.',
    doubt,
    gaps.length > 0
      ? describeCandidates(pair, gaps, false)
      : gap && summariseGap(candidates[0]!, pair.frame).sentence,
    unmapped,
  );
}
