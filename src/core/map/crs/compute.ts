import proj4, { type Converter } from 'proj4';
import { formatMetres } from '../../text/wording.ts';
import type { Area, Definition, Shift } from './catalogue.ts';
import { centreOf, distanceBetween, type Crs, type LonLat } from './crs.ts';
import { ownProjector, type Point, type Projector } from './own-projections.ts';
import { describeShift, shiftChooser } from './shifts.ts';

type Pair = [number, number];

const RADIANS = Math.PI / 180;
const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** proj4 has many ways to say that there is no answer. */
function finite(work: () => Point | null | undefined): Pair | null {
  try {
    const point = work();
    return point && Number.isFinite(point.x + point.y) ? [point.x, point.y] : null;
  } catch {
    return null;
  }
}

export function ellipsoidOf({ radius, inverseFlattening }: Definition['datum']): string {
  return `+a=${radius} ${inverseFlattening ? `+rf=${inverseFlattening}` : `+b=${radius}`}`;
}

function eccentricitySquared({ inverseFlattening }: Definition['datum']): number {
  return inverseFlattening && (2 - 1 / inverseFlattening) / inverseFlattening;
}

/** Some projections, such as the web's Mercator, use a sphere's formula on the ellipsoid's latitudes. */
function figureFor(formula: string, datum: Definition['datum']): string {
  const squared = formula.includes('+authalic') ? eccentricitySquared(datum) : 0;
  const radius = datum.radius * (1 - squared / 6 - (17 * squared ** 2) / 360);
  return ellipsoidOf(
    /\+(spherical|authalic)/.test(formula) ? { ...datum, radius, inverseFlattening: 0 } : datum,
  );
}

/** Between a CRS's coordinates and degrees from Greenwich on its own datum. Throws if proj4 refuses the formula. */
export function gridOf({ datum, formula, unitSize }: Definition): {
  project: (lonLat: LonLat) => Pair | null;
  unproject: (east: number, north: number) => LonLat | null;
} {
  const projector = formula
    ? (ownProjector(formula, datum.radius, eccentricitySquared(datum)) ??
      (new proj4.Proj(`${formula} ${figureFor(formula, datum)}`) as Projector))
    : null;
  const project = ([longitude, latitude]: LonLat): Pair | null => {
    const own = wrapped(longitude - datum.meridian);
    if (!projector) return [own, latitude];
    const point = finite(() => projector.forward({ x: own * RADIANS, y: latitude * RADIANS }));
    return point && [point[0] / unitSize, point[1] / unitSize];
  };
  return {
    project,
    unproject(east, north) {
      // Past their range, projections wrap round to some innocent place, and some never return.
      if (!(Math.hypot(east, north) * unitSize < 1e8)) return null;
      const [x, y] = projector
        ? (finite(() => projector.inverse({ x: east * unitSize, y: north * unitSize }))?.map(
            (angle) => angle / RADIANS,
          ) ?? [])
        : [east, north];
      if (x === undefined || y === undefined || Math.abs(y) > 90) return null;
      const lonLat: LonLat = [wrapped(x + datum.meridian), y];
      const back = project(lonLat);
      const gap = back ? Math.hypot(back[0] - east, back[1] - north) * unitSize : Infinity;
      return gap < (projector ? 1000 : 1e-3) ? lonLat : null;
    },
  };
}

export interface Identity extends Pick<Crs, 'label' | 'code'> {
  authority?: 'EPSG' | 'ESRI';
  area: Area | null;
  /** One that takes the place of the register's. */
  shift?: Shift;
}

/** How far from a place the register's own formula puts the same coordinates, where that is not PROJ's. */
function describeDispute(definition: Definition, place: LonLat): string | null {
  if (!definition.registerFormula) return null;
  const point = gridOf(definition).project(place);
  const other = point && gridOf({ ...definition, formula: definition.registerFormula }).unproject(...point);
  const gap = other && distanceBetween(place, other);
  const policy = 'This projection is read as PROJ 9.1 and most software read it.';
  if (gap === null) return `${policy} The EPSG register’s own formula has no place for these coordinates.`;
  return gap < 0.5
    ? null
    : `${policy} The EPSG register’s own formula puts this place ${formatMetres(Number(gap.toPrecision(2)))} away.`;
}

/** Throws if proj4 refuses the formula. */
export function crsFrom(definition: Definition, { label, authority, code, area, shift }: Identity): Crs {
  const { datum, formula, unitSize, signs } = definition;
  const { project, unproject } = gridOf(definition);
  let choose: ((point: LonLat) => Shift | null) | undefined;
  const shiftAt = (point: LonLat): Shift | null => shift ?? (choose ??= shiftChooser(datum, area))(point);
  const converters = new Map<Shift, Converter>();
  const shifted = (direction: 'forward' | 'inverse', [x, y]: LonLat, by: Shift | null): LonLat | null => {
    if (!by || (by.values === '0,0,0' && datum.radius === 6_378_137)) return [x, y];
    if (!converters.has(by))
      converters.set(by, proj4(`+proj=longlat ${ellipsoidOf(datum)} +towgs84=${by.values}`, 'EPSG:4326'));
    return finite(() => converters.get(by)![direction]({ x, y }));
  };

  /** How far the grid's coordinates move, in metres, for a metre east and for a metre north on the ellipsoid. */
  const stepsAt = (east: number, north: number): [Pair, Pair] | null => {
    const at = formula ? unproject(east, north) : null;
    if (!at) return null;
    const squared = eccentricitySquared(datum);
    const w = Math.sqrt(1 - squared * Math.sin(at[1] * RADIANS) ** 2);
    const radii = [(datum.radius / w) * Math.cos(at[1] * RADIANS), (datum.radius * (1 - squared)) / w ** 3];
    const [alongEast, alongNorth] = radii.map((radius, axis): Pair | null => {
      const [from, to] = [-1e-3, 1e-3].map((step) => project(at.with(axis, at[axis]! + step) as LonLat));
      const length = (2e-3 * RADIANS * radius) / unitSize;
      return from && to ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : null;
    });
    return alongEast && alongNorth ? [alongEast, alongNorth] : null;
  };

  const accuracyAt = (lonLat: LonLat | null): string | null => {
    const place = lonLat ?? (area ? centreOf(area) : [0, 0]);
    const notes = [
      authority === 'ESRI' && `The code ${code} is ESRI’s, not EPSG’s.`,
      describeDispute(definition, place),
      describeShift(datum, shiftAt(place), lonLat),
    ];
    return notes.filter(Boolean).join(' ') || null;
  };
  return {
    label,
    identifier: authority ? `${authority}:${code}` : null,
    code,
    geographic: !formula,
    unitSize,
    signs,
    area,
    datum,
    grid: { project, unproject },
    accuracyAt,
    toLonLat(east, north) {
      const own = unproject(east, north);
      return own && shifted('forward', own, shiftAt(own));
    },
    fromLonLat(lonLat) {
      // The shift is chosen on the CRS's own datum in both directions, so that they agree at an area's edge.
      const guess = shifted('inverse', lonLat, shiftAt(lonLat));
      const own = guess && shifted('inverse', lonLat, shiftAt(guess));
      return own && project(own);
    },
    pointScale(east, north) {
      const steps = stepsAt(east, north);
      const scale = steps ? Math.sqrt(Math.hypot(...steps[0]) * Math.hypot(...steps[1])) : NaN;
      return Number.isFinite(scale) ? scale : null;
    },
    convergence(east, north) {
      const [x, y] = stepsAt(east, north)?.[1] ?? [];
      return formula ? (x === undefined ? null : Math.atan2(-x, y!)) : 0;
    },
  };
}
