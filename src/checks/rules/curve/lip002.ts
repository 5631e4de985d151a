import { translationOf } from '../../../geometry/matrices.ts';
import { placementOf } from '../../../geometry/transform.ts';
import { formatMetres, formatVector } from '../../../text/wording.ts';
import { cartesianPositionOf, computedLinearFrame } from '../../../placement/linear.ts';
import { attempt, IfcProblem, orNull } from '../../../ifc/problem.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import type { Fix, Rule } from '../../rule.ts';

const TOLERANCE_METRES = 0.001;

export const lip002: Rule = {
  id: 'LIP002',
  severity: 'warning',
  title: 'A linear placement’s fallback is missing or wrong',
  firesWhen: 'CartesianPosition is missing, or lies more than 1 mm from the computed position.',
  schemas: ['IFC4X3'],
  lesson: 'viewers',
  *check({ model }) {
    for (const placement of model.all('IfcLinearPlacement')) {
      const { id } = placement;
      const stated = attempt(id, () => cartesianPositionOf(placement));
      if (stated instanceof IfcProblem) continue;
      const computed = orNull(() => computedLinearFrame(placement));
      const fixes: Fix[] = [];
      if (computed) {
        fixes.push({
          label: 'Set CartesianPosition to the computed position',
          apply(editor) {
            const values = editor.attributes(id);
            editor.replace(id, 'IfcLinearPlacement', [
              values[0] ?? null,
              values[1] ?? null,
              editor.write(placementOf(computed)),
            ]);
          },
        });
      }
      if (!stated)
        yield {
          entity: id,
          fixes,
          cause: `missing ${fixes.length}`,
          message:
            'CartesianPosition is omitted. Viewers that cannot follow the curve have nothing to fall back on, and put the element at the origin.',
        };
      if (!stated || !computed) continue;
      const [claimed, actual] = [translationOf(stated.matrix), translationOf(computed)];
      const metres = claimed.distanceTo(actual) * metresPerUnit(model);
      if (metres <= TOLERANCE_METRES) continue;
      yield {
        entity: id,
        fixes,
        cause: 'wrong',
        message: `CartesianPosition is ${formatVector(claimed)}, but the curve gives ${formatVector(actual)}. Viewers that use the fallback show the element ${formatMetres(metres)} from where the others do.`,
      };
    }
  },
};
