import proj4 from 'proj4';
import { formatMetres } from '../../text/wording.ts';
import { shiftsOf, type Datum, type Shift } from './catalogue.ts';
import { ellipsoidOf } from './compute.ts';
import type { Crs, LonLat } from './crs.ts';
import { distanceFrom, shiftChooser, WGS_84 } from './shifts.ts';

/** The way from one CRS's eastings and northings to another's. */
export interface Route {
  convert(east: number, north: number): [number, number] | null;
  /** How far the change of datum can be trusted; null if there is none. */
  note: string | null;
}

type Shifting = { shift: Shift; apply(this: void, lonLat: LonLat): LonLat };

function shiftsBetween(from: Datum, to: Datum, direction: 'forward' | 'inverse'): Shifting[] {
  return (from.code === null || to.code === null ? [] : shiftsOf(from.code, to.code)).map((shift) => {
    const converter = proj4(
      `+proj=longlat ${ellipsoidOf(from)} +towgs84=${shift.values}`,
      `+proj=longlat ${ellipsoidOf(to)} +towgs84=0,0,0`,
    );
    return { shift, apply: (lonLat) => converter[direction](lonLat) };
  });
}

const GRIDS = 'A national grid file, which this program does not have, may give another place.';

function describeDetour(ends: readonly Crs[], place: LonLat): string {
  const accuracies = ends
    .filter(({ datum }) => datum.code !== WGS_84)
    .map(({ datum, area }) => shiftChooser(datum, area)(place)?.accuracy ?? null);
  const total = accuracies.reduce((sum, each) => (sum === null || each === null ? null : sum + each), 0);
  if (total === null)
    return 'The EPSG register does not say how well the two datums are tied, so check a known point.';
  return total === 0
    ? 'The EPSG register takes the change of datum as exact.'
    : `The change of datum goes by way of WGS 84, and is good to ${formatMetres(total)} by the EPSG register. ${GRIDS}`;
}

/** As PROJ does without grid files: the best direct shift whose area holds the place, and else by way of WGS 84. */
export function routeBetween(from: Crs, to: Crs, place: LonLat): Route {
  const through = (shift: (lonLat: LonLat) => LonLat, note: string | null): Route => ({
    note,
    convert(east, north) {
      const own = from.grid.unproject(east, north);
      return own && to.grid.project(shift(own));
    },
  });
  if (from.datum.code !== null && from.datum.code === to.datum.code) return through((lonLat) => lonLat, null);
  const [direct] = [
    ...shiftsBetween(from.datum, to.datum, 'forward'),
    ...shiftsBetween(to.datum, from.datum, 'inverse'),
  ]
    .filter(({ shift }) => shift.accuracy !== null && !shift.offshore && distanceFrom(shift, place) === 0)
    .sort((a, b) => a.shift.accuracy! - b.shift.accuracy! || b.shift.codes[0]! - a.shift.codes[0]!);
  if (direct) {
    const { codes, accuracy } = direct.shift;
    const trust = accuracy ? `is good to ${formatMetres(accuracy)}` : 'is exact';
    return through(
      direct.apply,
      `The change of datum is EPSG:${codes[0]}, which ${trust} by the register.${accuracy! > 0.05 ? ` ${GRIDS}` : ''}`,
    );
  }
  return {
    note: describeDetour([from, to], place),
    convert(east, north) {
      const lonLat = from.toLonLat(east, north);
      return lonLat && to.fromLonLat(lonLat);
    },
  };
}
