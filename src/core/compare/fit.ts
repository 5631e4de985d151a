import { Matrix4 } from 'three';
import { product } from '../geometry/matrices.ts';
import { formatMetres, listOf, sentence } from '../text/wording.ts';
import { middleOf, separationOf } from './boxes.ts';
import { unmappedFile } from './common-frame.ts';
import { byElements } from './evidence/elements.ts';
import type { Evidence } from './evidence/evidence.ts';
import { byFrames, byShapes, FAR_METRES, originGap } from './evidence/frames.ts';
import { byGrids } from './evidence/grids.ts';
import { byMarker } from './evidence/marker.ts';
import { byStoreys } from './evidence/storeys.ts';
import { shiftOf, summariseGap, type Gap } from './gap.ts';
import { BOTH, type Pair } from './pair.ts';

export type Verdict = 'fits' | 'apart' | 'unsure';

/** Whether the second model is where it belongs beside the first. */
export interface Fit {
  verdict: Verdict;
  /** Why, with the distance. */
  reason: string;
  gap: Gap | null;
  /** What the gap, or the lack of one, was taken from. */
  evidence: Evidence[];
  /** In metres, between the models' extents; null if one has no shapes. */
  separation: number | null;
}

/** Grids tell the plan and storeys the height, so together they are one gap. */
function joined(plan: Evidence, height: Evidence | null): Gap | null {
  if (!height?.gap) return plan.gap;
  const rise = new Matrix4().setPosition(0, 0, shiftOf(height.gap).z);
  return plan.gap
    ? {
        ...plan.gap,
        matrix: product(rise, plan.gap.matrix),
        basis: `${plan.gap.basis} and ${height.subject}`,
      }
    : { ...height.gap, matrix: rise };
}

interface Weighed extends Pick<Fit, 'gap' | 'evidence'> {
  isSure: boolean;
  /** What keeps evidence of no gap from being enough. */
  doubt?: string | false;
}

/** The strongest evidence decides. Weaker evidence can only cast doubt. */
function weigh(pair: Pair): Weighed {
  const elements = byElements(pair);
  if (elements) return { gap: elements.gap, evidence: [elements], isSure: true };
  const [grids, marker, storeys] = [byGrids(pair), byMarker(pair), byStoreys(pair)];
  const shared = [grids, marker, storeys].filter((found) => found !== null);
  const mixed =
    storeys?.isMixed && 'Storeys of the same name are at different heights, and not by one amount.';
  if (grids) {
    const gap = joined(grids, storeys && !storeys.isMixed ? storeys : marker);
    const doubt =
      mixed ||
      (marker?.gap &&
        `The grids agree, but ${marker.subject} is ${formatMetres(shiftOf(marker.gap).length())} out.`);
    return { gap, evidence: shared, isSure: true, doubt: doubt ?? false };
  }
  if (marker)
    return { gap: marker.gap ?? storeys?.gap ?? null, evidence: shared, isSure: true, doubt: mixed };
  const shapes = byShapes(pair);
  if (shapes) return { gap: null, evidence: [shapes], isSure: true };

  // One storey called "Level 1" is in every template.
  const levels = storeys && storeys.count > 1 && !storeys.isMixed ? storeys : null;
  const frames = byFrames(pair, levels && (levels.gap ? shiftOf(levels.gap).z : 0));
  const evidence = [frames, levels].filter((found) => found !== null);
  // A gap in plan that only the origins show is more than the storeys' own.
  const isOnlyRise = levels?.gap && (!frames?.gap || pair.agree(frames.gap.matrix, levels.gap.matrix));
  if (isOnlyRise) return { gap: levels.gap, evidence: [levels], isSure: true };
  if (frames?.gap) return { gap: frames.gap, evidence, isSure: frames.isTelling || Boolean(levels?.gap) };
  return { gap: null, evidence, isSure: Boolean(frames && (frames.isTelling || levels)), doubt: mixed };
}

/** With a turn the shift differs from place to place. It is stated at the building's origin, unless that is far off. */
function statedAtModel(pair: Pair, gap: Gap, evidence: readonly Evidence[]): Gap {
  const box = pair.extentOf(0);
  const pivot = (evidence[0]?.kind === 'grids' && originGap(pair)?.gap.pivot) || gap.pivot;
  return { ...gap, pivot: box && box.distanceToPoint(pivot) > 10 * FAR_METRES ? middleOf(box) : pivot };
}

function georeferencingDoubt({ sides, frame }: Pair): string | false {
  const [a, b] = sides.map(({ georeference }) => georeference !== null);
  if (a === b) return false;
  const so =
    frame.name === 'map'
      ? 'this holds only if its coordinates are meant as the map’s'
      : 'a program that places models by the map will show them apart';
  return sentence(`${unmappedFile(sides[0], frame.naming)} has no georeferencing, so ${so}`);
}

/** `knownGap` stands in for the gap that the files suggest, as when the user has picked matching points. */
export function fitOf(pair: Pair, knownGap?: Gap): Fit {
  const [a, b] = BOTH.map((which) => pair.extentOf(which));
  const separation = a && b ? separationOf(a, b) : null;
  const weighed: Weighed = knownGap
    ? { gap: pair.isNoGap(knownGap) ? null : knownGap, evidence: [], isSure: true }
    : weigh(pair);
  const { evidence, isSure } = weighed;
  const gap = weighed.gap && statedAtModel(pair, weighed.gap, evidence);
  const fit = (verdict: Verdict, ...sentences: (string | false | undefined)[]): Fit => ({
    verdict,
    reason: sentences.filter(Boolean).join(' '),
    gap,
    evidence,
    separation,
  });
  const unmapped = georeferencingDoubt(pair);
  const isFar = separation !== null && separation > FAR_METRES;
  if (gap) return fit(isSure || isFar ? 'apart' : 'unsure', summariseGap(gap, pair.frame).sentence);

  const agreeing = evidence.filter((found) => !found.gap).map(({ subject }) => subject);
  const isByFrames = evidence.every(({ kind }) => kind === 'frames' || kind === 'storeys') && !knownGap;
  const apart = separation ? `The models’ shapes are ${formatMetres(separation)} apart` : null;
  if (isFar && (isByFrames || separation > 10 * FAR_METRES))
    return fit(
      'apart',
      `${apart}${agreeing.length > 0 ? `, although they agree on ${listOf(agreeing)}` : ''}.`,
      unmapped,
    );
  if (!isSure || (isByFrames && separation !== 0)) {
    const seen =
      apart ??
      (separation === null ? 'One of the files has no shapes' : 'The boxes around the models overlap');
    const share =
      pair.matches.length > 0
        ? 'The elements that they share did not move as one'
        : 'They share no element, grid or origin marker';
    return fit(
      'unsure',
      `${seen}. ${share}, so nothing shows whether they line up.`,
      weighed.doubt,
      unmapped,
    );
  }
  const lineUp = `The models line up, judging by ${knownGap ? 'the points you picked' : listOf(agreeing)}${isByFrames ? ', and the boxes around them overlap' : ''}.`;
  const doubt = weighed.doubt || unmapped;
  return fit(doubt ? 'unsure' : 'fits', lineUp, doubt);
}
