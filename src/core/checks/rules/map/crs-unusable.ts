import { epsgCodeOf } from '../../../map/crs/crs.ts';
import type { Rule } from '../../rule.ts';
import { namingOf } from './crs-naming.ts';

export const crsUnusable: Rule = {
  id: 'crs-unusable',
  category: 'map',
  severity: 'warning',
  title: 'The CRS gives no place on Earth',
  firesWhen:
    'The CRS is of the wrong kind for its operation, or its text has anything that is not understood, or contradicts the code that it cites. A CRS that is merely unknown is a note.',
  lesson: 'map',
  *check(context) {
    const { model, geodesy, georeference } = context;
    const crs = georeference?.operation.entity.TargetCRS;
    if (!georeference || !crs) return;
    const { operation, frame } = georeference;
    const common = { entity: operation.crsId ?? operation.id, elements: [] };
    if (frame.crs?.contradiction)
      yield {
        ...common,
        title: 'The CRS’s text contradicts its code',
        message: `The CRS’s text contradicts the EPSG code that it cites. ${frame.crs.contradiction} The text is followed here, but other tools follow the code.`,
      };
    if (!frame.crsProblem) return;
    const entry = geodesy?.lookUpEpsg(epsgCodeOf(crs.Name) ?? 0);
    const isWrong =
      Boolean(crs.WellKnownText) || (entry ? entry.kind !== 'projected' || frame.angular : false);
    // GRF004, GRF006, crs-name and TargetCRSOnlyProjected have these.
    const isNamedBadly =
      !isWrong &&
      !entry &&
      ((!model.isA(operation.id, 'IfcPropertySet') &&
        (model.schema.name === 'IFC4X3' || crs.Name?.startsWith('EPSG:'))) ||
        namingOf(context, common.entity, crs).meaning !== '');
    if (isNamedBadly || (crs.type === 'IfcGeographicCRS' && operation.entity.type !== 'IfcRigidOperation'))
      return;
    yield {
      ...common,
      severity: isWrong ? 'warning' : 'info',
      message: `${frame.crsProblem} So the model has no longitude or latitude, and its position cannot be checked.`,
    };
  },
};
