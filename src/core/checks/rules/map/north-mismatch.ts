import { MathUtils } from 'three';
import { claimsOf, contextsOf } from '../../../map/claims.ts';
import { diagnoseMap, likeliestOf, type MapDiagnosis } from '../../../map/diagnosis/diagnose.ts';
import { convergenceAt, trueNorthOnMap } from '../../../map/diagnosis/evidence.ts';
import { landingOf, sitePointOf } from '../../../map/landing.ts';
import { originOf, withOrigin } from '../../../ifc/entities/coordinate-operations.ts';
import { formatDegrees, tidy } from '../../../text/wording.ts';
import type { Context, Fix, Rule } from '../../rule.ts';
import { operationFix } from './remedies.ts';

const TOLERANCE = MathUtils.degToRad(0.5);
/** About the most that a usual projection has, for when the real convergence is unknown. */
const ANY_CONVERGENCE = MathUtils.degToRad(3);

const isNear = (first: number, second: number): boolean => Math.cos(first - second) > Math.cos(TOLERANCE);

/** About the site, since the project's origin may be a country away from the geometry. */
function turning(context: Context, diagnosis: MapDiagnosis, heading: number): Fix[] {
  const { isClear, asWritten } = diagnosis;
  const likeliest = likeliestOf(diagnosis);
  // A pivot is only right once the units are, so this mends them too.
  const entity = likeliest.operation;
  if (
    entity.type === 'IfcRigidOperation' ||
    likeliest.mended !== entity ||
    !(isClear || likeliest === asWritten)
  )
    return [];
  const turned = { ...entity, XAxisAbscissa: Math.cos(heading), XAxisOrdinate: Math.sin(heading) };
  const [before, after] = [entity, turned].map(
    (one) => landingOf(context, one, sitePointOf(context.model)).map,
  );
  const origin = originOf(entity).map((value, axis) => tidy(value + (before![axis]! - after![axis]!)));
  return [operationFix(diagnosis, 'Trust TrueNorth: turn the model on the map', withOrigin(turned, origin))];
}

export const northMismatch: Rule = {
  id: 'north-mismatch',
  category: 'map',
  severity: 'warning',
  title: 'TrueNorth contradicts the map conversion',
  firesWhen:
    'TrueNorth is more than half a degree outside the angle between grid north and true north, which is the meridian convergence.',
  lesson: 'map/norths',
  *check(context) {
    const { model } = context;
    const { trueNorth } = claimsOf(model);
    const diagnosis = diagnoseMap(context);
    if (!trueNorth || !diagnosis) return;
    const { landing, isSupported } = likeliestOf(diagnosis);
    const claimed = trueNorthOnMap(model, landing);
    const convergence = isSupported || landing.outside === null ? convergenceAt(landing) : null;
    const limits = convergence === null ? [-ANY_CONVERGENCE, ANY_CONVERGENCE] : [0, convergence];
    if (
      claimed === null ||
      (claimed >= Math.min(...limits) - TOLERANCE && claimed <= Math.max(...limits) + TOLERANCE)
    )
      return;

    const { transform, signs } = landing.frame;
    const [x = 0, y = 0] = trueNorth.direction;
    const correction = ((convergence ?? 0) - claimed) * signs[0] * signs[1];
    const north = Math.atan2(y, x) + correction;
    const isOnWrongSide = convergence !== null && isNear(claimed, -convergence);
    const isMirrored =
      transform.angle !== 0 && limits.some((limit) => isNear(claimed - 2 * transform.angle, -limit));
    const correcting: Fix = {
      label: 'Trust the conversion: correct TrueNorth',
      // With no turn in the conversion, the convergence's sign can only have gone wrong in TrueNorth.
      recommended: isOnWrongSide && transform.angle === 0,
      apply(editor) {
        const TrueNorth = editor.add('IfcDirection', [
          [Math.cos(north), Math.sin(north)].map((value) => Number(value.toFixed(15)) + 0),
        ]);
        for (const owner of contextsOf(model))
          if (owner.value('TrueNorth')) editor.set(owner.id, { TrueNorth });
      },
    };
    const side = (angle: number): string =>
      `${formatDegrees(Math.abs(angle))} ${angle > 0 ? 'west' : 'east'}`;
    const fault = isOnWrongSide
      ? `TrueNorth is on the wrong side of grid north. It is ${side(claimed)} of it, but here true north is ${side(convergence)}.`
      : `TrueNorth is ${formatDegrees(Math.abs(claimed))} from the grid north that the conversion gives. ${
          convergence === null
            ? 'That is more than a meridian convergence would explain.'
            : `The meridian convergence here is ${formatDegrees(Math.abs(convergence))}.`
        }${isMirrored ? ' The two have the same angle, turned opposite ways.' : ''}`;
    yield {
      entity: trueNorth.id,
      elements: [],
      fixes: [correcting, ...turning(context, diagnosis, transform.angle + correction)],
      message: `${fault} The conversion governs, but sun studies and tools that read TrueNorth will see the model turned.`,
    };
  },
};
