import { Matrix4, Vector3 } from 'three';
import { formatMetres, formatVector } from '../../../text/wording.ts';
import { moveModel } from '../../../operations/move/move.ts';
import { originOf } from '../../../ifc/entities/coordinate-operations.ts';
import { wcsMatrixOf } from '../../../map/claims.ts';
import { middleOfModel } from '../../../placement/anchors.ts';
import { metresPerUnit } from '../../../ifc/units.ts';
import { diagnoseMap, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import { rebasing } from '../../../operations/rebase/rebase.ts';
import { setOperation } from '../../../operations/set-conversion.ts';
import { operationFix } from './remedies.ts';
import type { Rule } from '../../rule.ts';

export const doubleOffset: Rule = {
  id: 'double-offset',
  category: 'map',
  severity: 'error',
  title: 'The map offset is applied twice',
  firesWhen: 'The placements and the conversion both carry the same map-sized offset.',
  lesson: 'map/jitter',
  *check(context) {
    const { model } = context;
    const diagnosis = diagnoseMap(context);
    if (!diagnosis) return;
    const { stated, unit } = diagnosis;
    const { operation, mended } = likeliestOf(diagnosis);
    if (mended === operation) return;
    const [east, north] = originOf(operation);
    const offset = new Vector3(east, north, 0).multiplyScalar((unit?.size ?? 1) / metresPerUnit(model));
    const back = offset
      .clone()
      .negate()
      .applyMatrix4(wcsMatrixOf(model).invert().setPosition(0, 0, 0));
    const inMetres = ({ x, y }: Vector3): string =>
      `${formatVector(
        [x, y].map((value) => value * metresPerUnit(model)),
        0,
      )} m`;
    yield {
      entity: stated.id,
      elements: [],
      message: `The geometry and the conversion both carry the map’s offset. The model already stands around ${inMetres(middleOfModel(model))}, and the conversion adds ${inMetres(offset)} again. It lands ${formatMetres(offset.length() * metresPerUnit(model))} from where it belongs. Keep the offset in one of the two.`,
      fixes: [
        {
          label: 'Take the offset out of the placements',
          apply(editor) {
            moveModel(editor, new Matrix4().makeTranslation(back));
            setOperation(editor, stated, operation);
            // Where the vertices hold the offset, the placements now only cancel it.
            editor.next((later) =>
              rebasing(context.file, context.geodesy, { origin: [0, 0, 0] }).apply(later),
            );
          },
        },
        operationFix(stated, 'Take the offset out of the conversion', mended),
      ],
    };
  },
};
