import { epsgCodeOf } from '../../../map/crs/crs.ts';
import type { Rule } from '../../rule.ts';

export const crsUnusable: Rule = {
  id: 'crs-unusable',
  severity: 'warning',
  title: 'The CRS gives no place on Earth',
  firesWhen:
    'The CRS is of the wrong kind for its operation, or its text cannot be read. A CRS that is merely unknown is a note.',
  lesson: 'map',
  *check({ model, geodesy, georeference }) {
    const crs = georeference?.operation.entity.TargetCRS;
    if (!georeference?.frame.crsProblem || !crs) return;
    const { operation, frame } = georeference;
    const entry = geodesy?.lookUpEpsg(epsgCodeOf(crs.Name) ?? 0);
    const isWrong =
      Boolean(crs.WellKnownText) || (entry ? entry.kind !== 'projected' || frame.angular : false);
    // GRF004, GRF006 and TargetCRSOnlyProjected have these.
    const isNamedBadly =
      !isWrong &&
      !entry &&
      (model.schema.name === 'IFC4X3' || (model.schema.name === 'IFC4' && crs.Name?.startsWith('EPSG:')));
    if (isNamedBadly || (crs.type === 'IfcGeographicCRS' && operation.entity.type !== 'IfcRigidOperation'))
      return;
    yield {
      entity: operation.crsId ?? operation.id,
      elements: [],
      severity: isWrong ? 'warning' : 'info',
      message: `${frame.crsProblem} So the model has no longitude or latitude, and its position cannot be checked.`,
    };
  },
};
