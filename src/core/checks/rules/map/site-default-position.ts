import { claimsOf } from '../../../map/claims.ts';
import { distanceBetween } from '../../../map/crs/crs.ts';
import { SITE_TOLERANCE_METRES } from '../../../map/landing.ts';
import { defaultAt, readSite } from '../../../map/site.ts';
import type { Rule } from '../../rule.ts';
import { siteByConversion, sitePositionFix } from './site-fixes.ts';

export const siteDefaultPosition: Rule = {
  id: 'site-default-position',
  category: 'map',
  severity: 'info',
  title: 'The site is at a default position',
  firesWhen:
    'The site is within 120 m of an authoring tool’s default position, and no map conversion confirms that place.',
  lesson: 'map',
  *check(context) {
    const { model } = context;
    for (const { id, lonLat } of [...model.all('IfcSite')].map(readSite)) {
      const whose = lonLat && defaultAt(lonLat);
      if (!whose) continue;
      const converted = siteByConversion(context);
      if (converted && distanceBetween(converted, lonLat) <= SITE_TOLERANCE_METRES) continue;
      const rest = claimsOf(model).operation
        ? ''
        : ', and nothing else in the file says where on Earth the model is';
      const advice = converted ? '' : ' To say where it is, georeference the model.';
      yield {
        entity: id,
        elements: [],
        message: `The site’s position is ${whose}. It was probably never set${rest}.${advice}`,
        fixes: [
          converted
            ? {
                ...sitePositionFix(id, 'Take the position from the conversion', converted),
                recommended: true,
              }
            : sitePositionFix(id, 'Remove the position', null),
        ],
      };
    }
  },
};
