import { formatNumber, listOf } from '../../../text/wording.ts';
import { diagnoseMap } from '../../../map/diagnosis/diagnose.ts';
import type { Rule } from '../../rule.ts';
import { implausibleFactorsOf } from '../../../map/diagnosis/units.ts';

export const mapFactors: Rule = {
  id: 'map-factors',
  category: 'map',
  severity: 'warning',
  title: 'The factors resize the model',
  firesWhen:
    'FactorX, FactorY or FactorZ is more than 5% from 1, or a release candidate’s ScaleY or ScaleZ as far from Scale.',
  lesson: 'map/factors',
  *check(context) {
    const diagnosis = diagnoseMap(context);
    const mended = diagnosis?.asWritten.operation;
    if (!diagnosis || !mended || mended.type === 'IfcRigidOperation') return;
    const { stated } = diagnosis;
    const odd = implausibleFactorsOf(mended);
    if (odd.length === 0) return;
    yield {
      entity: stated.id,
      elements: [],
      message: `${listOf(odd.map((name) => `${name} is ${formatNumber(mended[name]!, 6)}`))}, so the model is stretched by that much on the map. Factors are for a projection's own distortion, and are normally very near 1.`,
    };
  },
};
