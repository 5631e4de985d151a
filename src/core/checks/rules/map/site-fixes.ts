import { originOf, withOrigin } from '../../../ifc/entities/coordinate-operations.ts';
import { claimsOf } from '../../../map/claims.ts';
import type { LonLat } from '../../../map/crs/crs.ts';
import { diagnoseMap, likeliestOf, type MapDiagnosis } from '../../../map/diagnosis/diagnose.ts';
import { landingOf, sitePointOf } from '../../../map/landing.ts';
import { chosenPosition } from '../../../map/site.ts';
import { setSitePosition } from '../../../operations/stated-places.ts';
import type { Context, Fix } from '../../rule.ts';
import { operationFix } from './remedies.ts';

export const sitePositionFix = (id: number, label: string, lonLat: LonLat | null): Fix => ({
  label,
  apply: (editor) => setSitePosition(editor, id, lonLat),
});

/** Where the conversion puts the site, if there is no doubt of it. */
export function siteByConversion(context: Context): LonLat | null {
  const diagnosis = diagnoseMap(context);
  if (!diagnosis || diagnosis.contenders.length > 1) return null;
  const { lonLat, outside, inArea } = landingOf(
    context,
    likeliestOf(diagnosis).mended,
    sitePointOf(context.model),
  );
  return inArea || outside === null ? lonLat : null;
}

/** None unless the site has a position of its own on this map. Such positions are rough, so it is never recommended. */
export function movingToSite(context: Context, diagnosis: MapDiagnosis): Fix[] {
  const site = chosenPosition(claimsOf(context.model).site);
  const { operation, mended, isSupported, fromSite } = likeliestOf(diagnosis);
  const { frame, map } = landingOf(context, operation, sitePointOf(context.model));
  const target = site && frame.mapOf(site);
  if (!target || mended !== operation || (isSupported && fromSite! < 1000)) return [];
  const origin = originOf(operation);
  const moved = withOrigin(
    operation,
    target.map((value, axis) => Number((origin[axis]! + value - map[axis]!).toFixed(frame.angular ? 8 : 3))),
  );
  return landingOf(context, moved).inArea
    ? [operationFix(diagnosis, 'Trust the site: move the model to its position', moved)]
    : [];
}
