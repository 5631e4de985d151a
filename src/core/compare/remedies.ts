import { Matrix4 } from 'three';
import { mapPositionOf } from '../operations/georeference/map-position.ts';
import { Refusal } from '../operations/operation.ts';
import { aligningOf, alignmentFor, type Aligning } from './align.ts';
import { separationOf } from './boxes.ts';
import { commonFrame } from './common-frame.ts';
import { OTHER_SITE_METRES } from './evidence/frames.ts';
import { weigh } from './evidence/weigh.ts';
import type { Fit } from './fit.ts';
import type { Gap } from './gap.ts';
import { BOTH, Pair } from './pair.ts';

/** An edit of the second file. */
export interface Remedy extends Aligning {
  /** A few words, for a button. */
  action: string;
  /** Which of the candidates it takes the model to. Only a person chooses one of those. */
  candidate?: number;
}

function isApartInProject({ sides }: Pair): boolean {
  const pair = new Pair(sides, commonFrame(...sides, 'project'));
  const [a, b] = BOTH.map((which) => pair.extentOf(which));
  return weigh(pair).gap !== null || Boolean(a && b && separationOf(a, b) > OTHER_SITE_METRES);
}

/** Right only where both are drawn in the same project coordinates, so those must not be seen to differ. */
function takingGeoreferencing(pair: Pair, fit: Fit): Remedy | null {
  const [first, second] = pair.sides;
  const { geodesy } = first;
  if (!first.georeference || !geodesy || (pair.frame.name === 'map' && fit.verdict === 'fits')) return null;
  if (pair.frame.name === 'map' && pair.agree(pair.pose(0, new Matrix4()), pair.pose(1, new Matrix4())))
    return null;
  if (pair.frame.name === 'project' ? second.georeference || fit.verdict === 'apart' : isApartInProject(pair))
    return null;
  const label = `Give ${pair.frame.naming.secondFile} ${pair.frame.naming.firstFile}’s georeferencing`;
  try {
    const alignment = { link: 'georeferencing', mapPosition: mapPositionOf(first.model, geodesy) } as const;
    return { ...aligningOf(pair, label, alignment), action: 'Take the georeferencing' };
  } catch (error) {
    // Georeferencing that is itself unsound is not offered to another file.
    if (error instanceof Refusal) return null;
    throw error;
  }
}

export function remediesFor(pair: Pair, fit: Fit): Remedy[] {
  const closing = (gap: Gap, action: string, candidate?: number): Remedy[] => {
    const alignment = alignmentFor(pair, gap);
    return alignment ? [{ ...alignment, action, ...(candidate === undefined ? {} : { candidate }) }] : [];
  };
  const isPicked = fit.gap !== null && fit.evidence.length === 0;
  const taking = isPicked ? null : takingGeoreferencing(pair, fit);
  return [
    ...(fit.gap ? closing(fit.gap, 'Put it there') : []),
    ...fit.candidates.flatMap((gap, index) =>
      closing(
        gap,
        fit.candidates.length > 1 ? `Put it at place ${index + 1}` : 'Put it there all the same',
        index,
      ),
    ),
    ...(taking ? [taking] : []),
  ];
}
