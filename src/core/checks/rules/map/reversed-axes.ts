import { originOf, withOrigin } from '../../../ifc/entities/coordinate-operations.ts';
import { diagnoseMap, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import { landingOf } from '../../../map/landing.ts';
import type { Rule } from '../../rule.ts';
import { operationFix } from './remedies.ts';

export const reversedAxes: Rule = {
  id: 'reversed-axes',
  category: 'map',
  severity: 'info',
  title: 'The map counts west or south',
  firesWhen:
    'The CRS counts west or south, and the offsets are its official values, not eastings and northings.',
  lesson: 'map',
  *check(context) {
    const diagnosis = diagnoseMap(context);
    if (!diagnosis) return;
    const { landing, isSupported } = likeliestOf(diagnosis);
    const { crs, signs } = landing.frame;
    if (!crs || !signs.includes(-1) || !isSupported) return;
    const { id, entity } = diagnosis.stated;
    const counts = `The CRS counts ${crs.signs[1] < 0 ? 'west and south' : 'west'}`;
    const why = `Only that reading lands in the area of ${crs.label}.`;
    const negated = withOrigin(
      entity,
      signs.map((sign, axis) => sign * originOf(entity)[axis]! + 0),
    );
    const { inArea, frame } = landingOf(context, negated);
    yield {
      entity: id,
      elements: [],
      message: `${counts}, and the offsets are read as its official values. ${why} With no turn, the model’s X axis then points west. A tool that takes the offsets for eastings and northings puts the model elsewhere.`,
      fixes:
        inArea && !frame.signs.includes(-1)
          ? [operationFix(diagnosis, 'The model’s axes run east and north: negate the offsets', negated)]
          : [],
    };
  },
};
