import { mislabelsLengths } from '../../../geometry/curves/curve-segment.ts';
import type { CurveSegment } from '../../../geometry/curves/entities.ts';
import { readEntity } from '../../../ifc/entities/read.ts';
import { orNull } from '../../../ifc/problem.ts';
import type { Rule } from '../../rule.ts';

export const clothoidMeasures: Rule = {
  id: 'clothoid-measures',
  category: 'curve',
  severity: 'info',
  title: 'A length on a clothoid is called a parameter',
  firesWhen: 'A segment cuts a clothoid at an IfcParameterValue that only makes sense as a length.',
  schemas: ['IFC4X3'],
  *check({ model }) {
    for (const segment of model.idsOf('IfcClothoid').length > 0 ? model.all('IfcCurveSegment') : []) {
      const isMislabelled = orNull(
        () =>
          model.isA(segment.reference('ParentCurve'), 'IfcClothoid') &&
          mislabelsLengths(readEntity<CurveSegment>(model, segment.id)),
      );
      if (isMislabelled)
        yield {
          entity: segment.id,
          message:
            'An IfcParameterValue on a clothoid is read as a length. As the clothoid’s own parameter it would coil the transition up, and a viewer that takes it so draws that coil.',
        };
    }
  },
};
