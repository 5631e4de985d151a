import type { Matrix4 } from 'three';
import { translationOf } from '../../../geometry/matrices.ts';
import { placementOf } from '../../../geometry/transform.ts';
import { formatDegrees, formatMetres, formatVector } from '../../../text/wording.ts';
import {
  AGREED_ANGLE,
  cartesianPositionOf,
  linearAxesOf,
  turnBetween,
  type LinearAxes,
} from '../../../placement/linear.ts';
import { attempt, IfcProblem, orNull } from '../../../ifc/problem.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import type { Fix, Rule } from '../../rule.ts';

const TOLERANCE_METRES = 0.001;

const stating = (id: number, label: string, frame: Matrix4): Fix => ({
  label,
  apply(editor) {
    const [parent = null, axes = null] = editor.attributes(id);
    editor.replace(id, 'IfcLinearPlacement', [parent, axes, editor.write(placementOf(frame))]);
  },
});

/** Writing CartesianPosition settles how the axes are read, so where that is open a person has to choose. */
function fixesFor(id: number, { frames, apart, stated }: LinearAxes): Fix[] {
  const label = 'Set CartesianPosition to the computed position';
  if (apart <= AGREED_ANGLE || stated)
    return [{ ...stating(id, label, frames[stated ?? 'curve']), recommended: true }];
  return [
    stating(id, `${label}, with the axes along the curve`, frames.curve),
    stating(id, `${label}, with the axes in the parent’s frame`, frames.parent),
  ];
}

export const lip002: Rule = {
  id: 'LIP002',
  category: 'curve',
  severity: 'warning',
  title: 'A linear placement’s fallback is missing or wrong',
  firesWhen:
    'CartesianPosition is missing, lies more than 1 mm from the computed position, or is turned more than 0.1° from it under both readings of the axes.',
  differs:
    'Ours allows 1 mm, in three dimensions, and compares directions. Theirs allows 0.0001, and compares only x and y.',
  schemas: ['IFC4X3'],
  lesson: 'viewers',
  *check({ model }) {
    for (const placement of model.all('IfcLinearPlacement')) {
      const { id } = placement;
      const stated = attempt(id, () => cartesianPositionOf(placement));
      if (stated instanceof IfcProblem) continue;
      const axes = orNull(() => linearAxesOf(model, id));
      const fixes = axes ? fixesFor(id, axes) : [];
      if (!stated)
        yield {
          entity: id,
          fixes,
          cause: `missing ${fixes.length}`,
          message:
            'CartesianPosition is omitted. Viewers that cannot follow the curve have nothing to fall back on, and put the element at the origin.',
        };
      if (!stated || !axes) continue;
      const { curve, parent } = axes.frames;
      const [claimed, actual] = [translationOf(stated.matrix), translationOf(curve)];
      const metres = claimed.distanceTo(actual) * metresPerUnit(model);
      const turn = Math.min(turnBetween(stated.matrix, curve), turnBetween(stated.matrix, parent));
      const turned = turn > AGREED_ANGLE ? `turned ${formatDegrees(turn)}` : null;
      if (metres > TOLERANCE_METRES)
        yield {
          entity: id,
          fixes,
          cause: `moved ${fixes.length}`,
          message: `CartesianPosition is ${formatMetres(metres)} from where the curve puts the element${turned ? `, and ${turned}` : ''}. It says ${formatVector(claimed)}, but the curve gives ${formatVector(actual)}. Viewers that use the fallback disagree with those that follow the curve.`,
        };
      else if (turned)
        yield {
          entity: id,
          fixes,
          cause: `turned ${fixes.length}`,
          message: `CartesianPosition is ${turned} from the direction that the curve gives. Viewers that use the fallback show the element in the right place, but facing another way.`,
        };
    }
  },
};
