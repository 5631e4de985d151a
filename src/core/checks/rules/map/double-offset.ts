import { MathUtils } from 'three';
import { product, translationOf } from '../../../geometry/matrices.ts';
import type { CoordinateOperation } from '../../../ifc/entities/coordinate-operations.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { wcsMatrixOf } from '../../../map/claims.ts';
import { diagnoseMap, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import type { Doubling } from '../../../map/diagnosis/double-offset.ts';
import { convergenceAt, trueNorthOnMap } from '../../../map/diagnosis/evidence.ts';
import { landingOf } from '../../../map/landing.ts';
import { turnTrueNorth } from '../../../operations/georeference/agreement.ts';
import { moveModel } from '../../../operations/move/move.ts';
import { rebasing } from '../../../operations/rebase/rebase.ts';
import { setOperation } from '../../../operations/set-conversion.ts';
import { anchorsOf, middleInMetres } from '../../../placement/anchors.ts';
import { formatDegrees, formatMetres, formatVector, listOf } from '../../../text/wording.ts';
import type { Context, Rule } from '../../rule.ts';

const PARTS = ['offset', 'turn', 'height'] as const;
const NORTH_TOLERANCE = MathUtils.degToRad(0.5);

const turnOf = ({ motion: { elements } }: Doubling): number => Math.atan2(elements[1], elements[0]);

function describe({ model }: Context, doubling: Doubling): string {
  const { x, y, z } = translationOf(doubling.motion).multiplyScalar(metresPerUnit(model));
  const around = formatVector(middleInMetres(model).slice(0, 2), 0);
  return [
    doubling.offset &&
      `The model already stands around ${around} m, and the conversion adds ${formatVector([x, y], 0)} m again. It lands ${formatMetres(Math.hypot(x, y))} from where it belongs.`,
    doubling.turn && `Each turns the model by ${formatDegrees(turnOf(doubling))}.`,
    doubling.height && `Each ${z > 0 ? 'raises' : 'lowers'} it by ${formatMetres(Math.abs(z))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Whether TrueNorth is grid north or true north under an operation's turn. */
function northFits(context: Context, operation: CoordinateOperation, { single }: Doubling): boolean {
  const north = trueNorthOnMap(context.model, landingOf(context, operation));
  const convergence = convergenceAt(landingOf(context, single)) ?? 0;
  return north !== null && [0, convergence].some((angle) => Math.abs(north - angle) < NORTH_TOLERANCE);
}

export const doubleOffset: Rule = {
  id: 'double-offset',
  category: 'map',
  severity: 'error',
  title: 'The map offset is applied twice',
  firesWhen:
    'The placements and the conversion both carry the same map-sized offset. It is a warning if they share only a turn, to 0.01°, or a height, to 5 mm.',
  lesson: 'map/jitter',
  *check(context) {
    const { model } = context;
    const diagnosis = diagnoseMap(context);
    if (!diagnosis) return;
    const { operation, doubling } = likeliestOf(diagnosis);
    if (!doubling) return;
    const parts = PARTS.filter((part) => doubling[part]);
    const what = listOf(parts);
    const world = wcsMatrixOf(model);
    const back = product(doubling.motion, world).invert().multiply(world);

    // TrueNorth was written for one of the two turns, and the fix that takes that one out must turn it too.
    const [fitsTurned, fitsPlain] = [operation, doubling.single].map((each) =>
      northFits(context, each, doubling),
    );
    yield {
      entity: diagnosis.stated.id,
      elements: anchorsOf(model).map(({ element }) => element.id),
      ...(!doubling.offset && {
        severity: 'warning',
        title: `The ${what} ${parts.length > 1 ? 'are' : 'is'} applied twice`,
      }),
      message: `The geometry and the conversion both carry the map’s ${what}. ${describe(context, doubling)} ${doubling.offset ? 'Keep' : 'Unless that is chance, keep'} the ${what} in one of the two.`,
      explains: (rule) => rule === 'north-mismatch' && fitsTurned!,
      fixes: [
        {
          label: `Take the ${what} out of the placements`,
          apply(editor) {
            moveModel(editor, back);
            setOperation(editor, diagnosis, operation);
            if (fitsPlain && !fitsTurned) turnTrueNorth(editor, -turnOf(doubling));
            // Where the vertices hold the offset, the placements now only cancel it.
            if (doubling.offset)
              editor.next((later) =>
                rebasing(context.file, context.geodesy, { origin: [0, 0, 0] }).apply(later),
              );
          },
        },
        {
          label: `Take the ${what} out of the conversion`,
          apply(editor) {
            setOperation(editor, diagnosis, doubling.single);
            if (fitsTurned && !fitsPlain) turnTrueNorth(editor, turnOf(doubling));
          },
        },
      ],
    };
  },
};
