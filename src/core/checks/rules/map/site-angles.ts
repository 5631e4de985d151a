import type { Instance } from '../../../ifc/instance.ts';
import { distanceBetween, type LonLat } from '../../../map/crs/crs.ts';
import { SITE_TOLERANCE_METRES } from '../../../map/landing.ts';
import { anglePartsOf, degreesOf, SITE_ANGLES, sumOfParts } from '../../../map/site.ts';
import { formatLonLat, formatMetres, formatVector, sentence } from '../../../text/wording.ts';
import { claimsOf } from '../../../map/claims.ts';
import type { Fix, Rule } from '../../rule.ts';
import { siteByConversion, sitePositionFix } from './site-fixes.ts';

const PARTS = ['degrees', 'minutes', 'seconds', 'millionths'];
const LIMITS = [Infinity, 60, 60, 1e6];

const hasMixedSigns = (parts: number[]): boolean => Math.min(...parts) < 0 && Math.max(...parts) > 0;

export const angleFaultsOf = (site: Instance): string[] =>
  anglePartsOf(site).flatMap((all, axis) => {
    const parts = all.slice(0, 4);
    const stated = `${SITE_ANGLES[axis]} is ${formatVector(parts)}`;
    const over = parts.findIndex((part, index) => Math.abs(part) >= LIMITS[index]!);
    const limit = axis === 0 ? 180 : 90;
    if (hasMixedSigns(parts)) return `${stated}, whose parts have different signs`;
    if (over > 0) return `${stated}, whose ${PARTS[over]} are out of range`;
    return Math.abs(degreesOf(parts)) > limit ? `${stated}, which is beyond ${limit}°` : [];
  });

/** A minus on the first part alone, or a 60 from rounding up, leaves no doubt of what was meant. */
const isPlain = (parts: number[]): boolean =>
  (!hasMixedSigns(parts) || parts.filter(Boolean).every((part, index) => part < 0 === (index === 0))) &&
  parts.every((part, index) => Math.abs(part) <= (LIMITS[index] ?? 0));

/** The places that may be meant, the usual reading first. */
function readingsOf(parts: number[][]): LonLat[] {
  const [usual, added] = [degreesOf, sumOfParts].map((read) => parts.map(read) as LonLat);
  const byFirstSign = parts.map(
    (own) => Math.abs(degreesOf(own)) * Math.sign(own.find(Boolean) ?? 0),
  ) as LonLat;
  const all = [
    byFirstSign,
    usual!,
    added!,
    ...(Math.abs(usual![1]) > 90 ? [usual!.toReversed() as LonLat] : []),
  ]
    .filter(([longitude, latitude]) => Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360)
    .map(([longitude, latitude]): LonLat => [
      Math.abs(longitude) > 180 ? longitude - 360 * Math.sign(longitude) : longitude,
      latitude,
    ]);
  return all.filter((place, at) => all.findIndex((other) => distanceBetween(place, other) < 0.01) === at);
}

export const siteAngles: Rule = {
  id: 'site-angles',
  category: 'map',
  severity: 'warning',
  title: 'The site’s position is badly written',
  firesWhen: 'RefLatitude or RefLongitude has parts of different signs, or a part out of range.',
  lesson: 'map',
  *check(context) {
    const { model } = context;
    for (const site of model.all('IfcSite')) {
      const faults = angleFaultsOf(site);
      if (faults.length === 0) continue;
      const parts = anglePartsOf(site);
      const readings = parts.every(({ length }) => length > 0) ? readingsOf(parts) : [];
      const converted = site.id === claimsOf(model).site?.id ? siteByConversion(context) : null;
      const gapOf = (place: LonLat): number => (converted ? distanceBetween(place, converted) : Infinity);
      const confirmed = readings.find((place) => gapOf(place) < SITE_TOLERANCE_METRES);
      const isUsual = parts.every(isPlain) && Math.abs(degreesOf(parts[1]!)) <= 90;
      const meant = confirmed ?? (isUsual ? readings[0] : undefined);
      const fixes: Fix[] = (meant ? [meant] : readings).map((place) => ({
        ...sitePositionFix(site.id, `Write the position as ${formatLonLat(place)}`, place),
        recommended: place === meant,
      }));
      if (!meant && converted)
        fixes.push(sitePositionFix(site.id, 'Take the position from the conversion', converted));
      const [usual, added] = [degreesOf, sumOfParts].map((read) => parts.map(read) as LonLat);
      const effect = parts.some(hasMixedSigns)
        ? `The schema wants one sign for all. A tool that adds the parts lands ${formatMetres(Math.round(distanceBetween(usual!, added!)))} from one that applies the minus to the whole.`
        : 'The schema forbids that, and tools may refuse it or read another place.';
      yield {
        entity: site.id,
        elements: [],
        cause: String(parts.some(hasMixedSigns)),
        fixes,
        message: `${faults.map(sentence).join(' ')} ${effect}`,
      };
    }
  },
};
