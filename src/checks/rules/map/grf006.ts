import type { CrsEntity } from '../../../ifc/entities/coordinate-operations.ts';
import { readEntity } from '../../../ifc/entities/read.ts';
import { orNull } from '../../../ifc/problem.ts';
import type { Rule } from '../../rule.ts';

function faultOf({ Name, WellKnownText }: CrsEntity): string | null {
  if (WellKnownText !== null)
    return Name === 'WKT'
      ? null
      : `It has an IfcWellKnownText, so its Name must be “WKT”, not “${Name ?? ''}”. Tools may follow either.`;
  if (Name?.startsWith('EPSG:')) return null;
  const fault =
    Name === 'WKT'
      ? 'Its Name is “WKT”, but no IfcWellKnownText refers to it'
      : `Its Name, “${Name ?? ''}”, is not an EPSG code, and it has no IfcWellKnownText`;
  return `${fault}. Tools cannot tell which map is meant, so the model has no longitude or latitude.`;
}

export const grf006: Rule = {
  id: 'GRF006',
  severity: 'error',
  title: 'The CRS is not identified',
  firesWhen: 'A CRS has neither an EPSG name nor the name `WKT` with its text.',
  schemas: ['IFC4X3'],
  lesson: 'map',
  *check({ model }) {
    for (const id of model.idsOf('IfcCoordinateReferenceSystem')) {
      const fault = orNull(() => faultOf(readEntity<CrsEntity>(model, id)));
      if (fault) yield { entity: id, elements: [], message: `${model.label(id)}: ${fault}` };
    }
  },
};
