import { Matrix4 } from 'three';
import { mapPositionOf } from '../operations/georeference/map-position.ts';
import { Refusal } from '../operations/operation.ts';
import { aligningOf, alignmentFor, type Aligning } from './align.ts';
import { commonFrame } from './common-frame.ts';
import { fitOf, type Fit } from './fit.ts';
import { Pair } from './pair.ts';

/** An edit of the second file. */
export interface Remedy extends Aligning {
  /** A few words, for a button. */
  action: string;
  /** It undoes just the gap that was found. */
  closesGap: boolean;
}

const ACTIONS = {
  elements: 'Match the shared elements',
  grids: 'Match the grids',
  marker: 'Match the origin markers',
  storeys: 'Match the storeys',
  frames: 'Match the origins',
  shapes: 'Match the shapes',
};

/** Right only where both are drawn in the same project coordinates, so those must not be seen to differ. */
function takingGeoreferencing(pair: Pair, fit: Fit): Remedy | null {
  const [first, second] = pair.sides;
  const { geodesy } = first;
  if (!first.georeference || !geodesy || (pair.frame.name === 'map' && fit.verdict === 'fits')) return null;
  if (pair.frame.name === 'map' && pair.agree(pair.pose(0, new Matrix4()), pair.pose(1, new Matrix4())))
    return null;
  const inProject =
    pair.frame.name === 'project' ? fit : fitOf(new Pair(pair.sides, commonFrame(first, second, 'project')));
  if (
    inProject.verdict === 'apart' ||
    inProject.gap ||
    (pair.frame.name === 'project' && second.georeference)
  )
    return null;
  const label = `Give ${pair.frame.naming.secondFile} ${pair.frame.naming.firstFile}’s georeferencing`;
  try {
    const alignment = { link: 'georeferencing', mapPosition: mapPositionOf(first.model, geodesy) } as const;
    return { ...aligningOf(pair, label, alignment), action: 'Take the georeferencing', closesGap: false };
  } catch (error) {
    // Georeferencing that is itself unsound is not offered to another file.
    if (error instanceof Refusal) return null;
    throw error;
  }
}

export function remediesFor(pair: Pair, fit: Fit): Remedy[] {
  const alignment = fit.gap && alignmentFor(pair, fit.gap);
  const kind = (fit.evidence.find(({ gap }) => gap) ?? fit.evidence[0])?.kind;
  const action = kind ? ACTIONS[kind] : 'Match the points';
  const taking = fit.gap && !kind ? null : takingGeoreferencing(pair, fit);
  return [alignment && { ...alignment, action, closesGap: true }, taking].filter((remedy) => remedy !== null);
}
