import { Matrix4 } from 'three';
import { georeferencing } from '../operations/georeference/georeference.ts';
import { mapPositionOf } from '../operations/georeference/map-position.ts';
import type { Operation } from '../operations/operation.ts';
import { alignmentFor } from './align.ts';
import { commonFrame } from './common-frame.ts';
import { fitOf, type Fit } from './fit.ts';
import { Pair } from './pair.ts';

/** An edit of the second file. */
export interface Remedy extends Operation<unknown> {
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
  return {
    action: 'Take the georeferencing',
    label: `Give ${pair.frame.naming.secondFile} ${pair.frame.naming.firstFile}’s georeferencing`,
    closesGap: false,
    apply: (editor) =>
      georeferencing(second.file, geodesy, mapPositionOf(first.model, geodesy)).apply(editor),
  };
}

export function remediesFor(pair: Pair, fit: Fit): Remedy[] {
  const alignment = fit.gap && alignmentFor(pair, fit.gap);
  const kind = (fit.evidence.find(({ gap }) => gap) ?? fit.evidence[0])?.kind;
  const action = kind ? ACTIONS[kind] : 'Match the points';
  const taking = fit.gap && !kind ? null : takingGeoreferencing(pair, fit);
  return [alignment && { ...alignment, action, closesGap: true }, taking].filter((remedy) => remedy !== null);
}
