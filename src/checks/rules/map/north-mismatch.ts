import { MathUtils } from 'three';
import { formatDegrees } from '../../../text/wording.ts';
import { trueNorthOnGrid } from '../../../map/crs/crs.ts';
import { claimsOf, contextsOf } from '../../../map/claims.ts';
import { diagnoseMap, landingOf, operationFix } from './diagnosis.ts';
import type { Fix, Rule } from '../../rule.ts';

const TOLERANCE = MathUtils.degToRad(0.5);
/** About the most that a usual projection has, for when the real convergence is unknown. */
const ANY_CONVERGENCE = MathUtils.degToRad(3);

export const northMismatch: Rule = {
  id: 'north-mismatch',
  severity: 'warning',
  title: 'TrueNorth contradicts the map conversion',
  firesWhen: 'TrueNorth is further from grid north than the meridian convergence and half a degree.',
  lesson: 'map/norths',
  *check(context) {
    const { trueNorth } = claimsOf(context.model);
    const diagnosis = diagnoseMap(context);
    const [x = 0, y = 0] = trueNorth?.direction ?? [];
    if (!trueNorth || !diagnosis || (x === 0 && y === 0)) return;
    const { stated, mended, astray } = diagnosis;
    const { frame, lonLat } = landingOf(context, mended);
    const convergence =
      frame.crs && lonLat && (!astray || astray.swapMends) ? trueNorthOnGrid(frame.crs, lonLat) : null;
    const claimed = Math.atan2(-x, y);
    const apart = Math.abs(
      MathUtils.euclideanModulo(claimed + frame.transform.angle + Math.PI, 2 * Math.PI) - Math.PI,
    );
    if (apart <= Math.abs(convergence ?? ANY_CONVERGENCE) + TOLERANCE) return;

    const north = (convergence ?? 0) - frame.transform.angle;
    const heading = (convergence ?? 0) - claimed;
    const fixes: Fix[] = [
      {
        label: 'Trust the conversion: correct TrueNorth',
        apply(editor) {
          const TrueNorth = editor.add('IfcDirection', [[-Math.sin(north) + 0, Math.cos(north)]]);
          for (const owner of contextsOf(context.model))
            if (owner.value('TrueNorth')) editor.set(owner.id, { TrueNorth });
        },
      },
    ];
    if (stated.entity.type !== 'IfcRigidOperation') {
      fixes.push(
        operationFix(stated, 'Trust TrueNorth: turn the model on the map', {
          ...stated.entity,
          XAxisAbscissa: Math.cos(heading),
          XAxisOrdinate: Math.sin(heading),
        }),
      );
    }
    const explained =
      convergence === null
        ? 'more than a meridian convergence would explain'
        : `and the meridian convergence here explains only ${formatDegrees(Math.abs(convergence))}`;
    yield {
      entity: trueNorth.id,
      elements: [],
      fixes,
      message: `TrueNorth is ${formatDegrees(apart)} from the grid north that the conversion gives, ${explained}. The conversion governs, but sun studies and tools that read TrueNorth will see the model turned.`,
    };
  },
};
