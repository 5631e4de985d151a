import { formatMetres } from '../../text/wording.ts';
import { shiftsOf, type Area, type Datum, type Shift } from './catalogue.ts';
import { distanceFromArea, overlapOf, type LonLat } from './crs.ts';

export const WGS_84 = 6326;

export const distanceFrom = ({ areas }: Shift, point: LonLat): number =>
  Math.max(0, ...areas.map((area) => distanceFromArea(area, point)));

/**
 * Chooses a datum's shift by place, as PROJ does: the most accurate of those whose area holds the point, and of
 * equals the one that covers most of the CRS's own area. Where none holds it, PROJ shifts nothing; the nearest is better.
 */
export function shiftChooser({ code }: Datum, area: Area | null): (point: LonLat) => Shift | null {
  const accuracyOf = ({ accuracy }: Shift): number => accuracy ?? 1e6;
  const cover = ({ areas }: Shift): number =>
    Math.min(...areas.map((own) => overlapOf(own, area ?? own)), 360 * 180);
  const ranked = (code === null ? [] : shiftsOf(code)).sort(
    (a, b) =>
      Number(a.accuracy === null) - Number(b.accuracy === null) ||
      cover(b) - cover(a) ||
      accuracyOf(a) - accuracyOf(b) ||
      (b.codes[0] ?? 0) - (a.codes[0] ?? 0),
  );
  return (point) => {
    if (ranked.length < 2) return ranked[0] ?? null;
    const distances = ranked.map((shift) => distanceFrom(shift, point));
    const least = Math.min(...distances);
    // The box around a sea holds land too, so an offshore shift displaces no other.
    return ranked
      .filter((_, at) => distances[at] === least)
      .reduce(
        (best, next) => (accuracyOf(next) < accuracyOf(best) && !next.offshore ? next : best),
        ranked[distances.indexOf(least)] ?? ranked[0]!,
      );
  };
}

/** How far longitude and latitude can be trusted; null if the datum is WGS 84 itself. */
export function describeShift(datum: Datum, shift: Shift | null, point: LonLat | null): string | null {
  if (datum.code === WGS_84) return null;
  if (!shift)
    return Math.abs(datum.radius - 6_378_137) < 1
      ? 'No datum shift to WGS 84 is known, so the datum is taken to be WGS 84. Modern datums differ from it by a metre or two.'
      : 'No datum shift to WGS 84 is known, so longitude and latitude may be off by hundreds of metres.';
  if (shift.codes.length === 0 && shift.accuracy === null)
    return 'Longitude and latitude use the datum shift in the CRS’s own text, which states no accuracy.';
  const [first, ...later] = shift.codes.map((code) => `${code < 100_000 ? 'EPSG' : 'ESRI'}:${code}`);
  const register = first?.startsWith('ESRI') ? 'ESRI' : 'EPSG';
  const codes = [first, ...later.map((code) => code.replace(`${register}:`, ''))].join(' and ');
  const named = `the datum shift to WGS 84${first ? ` (${codes})` : ''}`;
  // The register writes 0 for a shift that is exact by definition.
  const stated =
    shift.accuracy === null
      ? `The ${register} register states no accuracy for ${named}`
      : shift.accuracy === 0
        ? `The ${register} register takes ${named} as exact`
        : `Longitude and latitude are good to ${formatMetres(shift.accuracy)}, the accuracy that the ${register} register states for ${named}`;
  const outside = point ? distanceFrom(shift, point) : 0;
  return outside > 1000
    ? `${stated}, but that holds only in its own area, ${formatMetres(Math.round(outside / 1000) * 1000)} away.`
    : `${stated}.`;
}
