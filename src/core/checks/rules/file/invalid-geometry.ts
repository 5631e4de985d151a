import { conversionFaults } from '../../../ifc/entities/coordinate-operations.ts';
import { problemsWithCode } from '../../evaluation.ts';
import { diagnoseMap } from '../../../map/diagnosis/diagnose.ts';
import type { Rule } from '../../rule.ts';
import { violationsIn } from './where-rules.ts';

export const invalidGeometry: Rule = {
  id: 'invalid-geometry',
  category: 'file',
  severity: 'error',
  title: 'Geometry cannot be computed',
  firesWhen:
    'Values break no WHERE rule and yet give no result: a segment of zero length, grid axes that never meet, a station past the end of its curve, a zero factor.',
  *check(context) {
    const { model } = context;
    for (const { entity, message } of problemsWithCode(model, 'invalid-geometry')) {
      const explained = violationsIn(model, entity).some(
        ({ verdict }) => verdict.fault === message || verdict.name === 'DimIs2D',
      );
      if (!explained)
        yield { entity, message: `${message} Viewers leave out or misplace what depends on it.` };
    }
    const diagnosis = diagnoseMap(context);
    if (!diagnosis) return;
    for (const { attribute, message } of conversionFaults(diagnosis.stated.entity)) {
      if (attribute !== 'Scale' || diagnosis.neededScale === null)
        yield { entity: diagnosis.stated.id, message, elements: [] };
    }
  },
};
