import { isIdentity, translationOf } from '../../../geometry/matrices.ts';
import { describeMotion } from '../../../geometry/describe-motion.ts';
import { claimsOf } from '../../../map/claims.ts';
import { lengthWording, unitsOf } from '../../../ifc/units.ts';
import type { Rule } from '../../rule.ts';

export const ambiguousWcs: Rule = {
  id: 'ambiguous-wcs',
  category: 'map',
  severity: 'warning',
  title: 'The WorldCoordinateSystem can be read three ways',
  firesWhen: 'The WorldCoordinateSystem is not the identity. If it changes only heights, it is a note.',
  lesson: 'viewers/ambiguity',
  *check({ model }) {
    const { wcs } = claimsOf(model);
    if (!wcs || isIdentity(wcs.matrix)) return;
    const motion = describeMotion(wcs.matrix, { length: lengthWording(unitsOf(model).length) });
    const isHeightAlone = isIdentity(wcs.matrix.clone().setPosition(translationOf(wcs.matrix).setZ(0)));
    yield {
      severity: isHeightAlone ? 'info' : 'warning',
      entity: wcs.id,
      elements: [],
      message: `The WorldCoordinateSystem ${motion}. Some tools undo that before the map conversion, as is done here; web-ifc ignores it, and others apply it. So the whole model lands ${isHeightAlone ? 'at a different height' : 'in a different place'} in each.`,
    };
  },
};
