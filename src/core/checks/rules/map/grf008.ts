import { isLengthOrAngle } from '../../../ifc/entities/coordinate-operations.ts';
import { claimsOf } from '../../../map/claims.ts';
import type { Rule } from '../../rule.ts';

export const grf008: Rule = {
  id: 'GRF008',
  category: 'map',
  severity: 'error',
  title: 'A rigid operation has the wrong kind of coordinate',
  firesWhen:
    'A coordinate of an IfcRigidOperation is neither an IfcLengthMeasure nor an IfcPlaneAngleMeasure.',
  schemas: ['IFC4', 'IFC4X3'],
  lesson: 'map',
  *check({ model }) {
    for (const { id, entity } of claimsOf(model).operations) {
      if (entity.type !== 'IfcRigidOperation') continue;
      for (const attribute of ['FirstCoordinate', 'SecondCoordinate'] as const) {
        const { type, value } = entity[attribute];
        if (isLengthOrAngle(entity[attribute])) continue;
        yield {
          entity: id,
          elements: [],
          cause: String(id),
          message: `${attribute} is ${type}(${value}), which is no plain length or angle. It must be an IfcLengthMeasure or an IfcPlaneAngleMeasure. Tools may refuse it, and leave the model at the map's origin.`,
        };
      }
    }
  },
};
