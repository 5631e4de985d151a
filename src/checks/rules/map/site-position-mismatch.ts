import { translationOf } from '../../../geometry/matrices.ts';
import { toTriple } from '../../../geometry/vectors.ts';
import { formatLonLat, formatMetres } from '../../../text/wording.ts';
import { distanceBetween } from '../../../map/crs/crs.ts';
import { claimsOf } from '../../../map/claims.ts';
import { worldOf } from '../../../placement/resolve.ts';
import { productsOf } from '../../../ifc/products.ts';
import { diagnoseMap, landingOf } from './diagnosis.ts';
import type { Rule } from '../../rule.ts';

const TOLERANCE_METRES = 1000;

export const sitePositionMismatch: Rule = {
  id: 'site-position-mismatch',
  severity: 'warning',
  title: 'The site claims another position',
  firesWhen:
    'The site’s latitude and longitude are over 1 km from both its origin and the model’s middle on the map.',
  lesson: 'map',
  *check(context) {
    const { model } = context;
    const { site } = claimsOf(model);
    const diagnosis = diagnoseMap(context);
    const claimed = site?.lonLat;
    // Exporters write 0°, 0° when they mean nothing.
    if (
      !diagnosis ||
      !claimed ||
      claimed.every((angle) => angle === 0) ||
      diagnosis.astray?.swapMends === false
    )
      return;
    const world = worldOf(model, productsOf(model).get(site.id)!);
    const landings = [undefined, world ? toTriple(translationOf(world)) : undefined].flatMap((point) => {
      const { lonLat } = landingOf(context, diagnosis.mended, point);
      return lonLat ? [{ lonLat, metres: distanceBetween(lonLat, claimed) }] : [];
    });
    const [nearest] = landings.sort((a, b) => a.metres - b.metres);
    if (!nearest || nearest.metres <= TOLERANCE_METRES) return;
    yield {
      entity: site.id,
      elements: [],
      message: `RefLatitude and RefLongitude say ${formatLonLat(claimed)}, but the conversion puts the site ${formatMetres(nearest.metres)} away, at ${formatLonLat(nearest.lonLat)}. Tools that read only the site show the model in the wrong place.`,
    };
  },
};
