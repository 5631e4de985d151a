// Reads PROJ's copy of the EPSG register, through the sqlite3 command.
import { execFileSync } from 'node:child_process';

export type Query = <Row>(sql: string) => Row[];

export const openDatabase =
  (path: string): Query =>
  (sql) =>
    JSON.parse(
      execFileSync('sqlite3', ['-readonly', '-json', path, sql], { encoding: 'utf8', maxBuffer: 1 << 28 }) ||
        '[]',
    );

const SEXAGESIMAL = 9110;

/** DDD.MMSSsss in degrees. */
function fromSexagesimal(value: number): number {
  const [degrees, digits = ''] = Math.abs(value).toFixed(12).split('.');
  const seconds = Number(`${digits.slice(2, 4)}.${digits.slice(4)}`);
  return Math.sign(value) * (Number(degrees) + Number(digits.slice(0, 2)) / 60 + seconds / 3600);
}

/** A value in metres, in degrees or as a plain ratio. */
export type Measure = (value: number | null, unit: number | null) => number;

export function measuresIn(query: Query): Measure {
  const units = query<{ code: number; type: string; conv_factor: number }>(
    "select code, type, conv_factor from unit_of_measure where auth_name = 'EPSG'",
  );
  const sizes = new Map(
    units.map(({ code, type, conv_factor }) => [code, conv_factor * (type === 'angle' ? 180 / Math.PI : 1)]),
  );
  return (value, unit) => {
    if (value === null || unit === null) return 0;
    return unit === SEXAGESIMAL ? fromSexagesimal(value) : Number((value * sizes.get(unit)!).toPrecision(14));
  };
}

/** For a select: the code that a column refers to. ESRI's are set apart from EPSG's by a letter. */
export const keyOf = (column: string): string =>
  `iif(${column}_auth_name = 'ESRI', 'e' || ${column}_code, ${column}_code)`;

/** For a select: a row's own code, as `keyOf` refers to it. */
export const ownKeyOf = (row: string): string =>
  `iif(${row}.auth_name = 'ESRI', 'e' || ${row}.code, ${row}.code)`;

/** For a select: the first area of use of each row of a table. */
export const extentOf = (table: string, row: string): string =>
  `(select ${keyOf('extent')} from usage where object_table_name = '${table}' and object_auth_name = ${row}.auth_name and object_code = ${row}.code)`;

/** The datum of each geodetic CRS. */
export const datumKeysIn = (query: Query): Map<number | string, number | string> =>
  new Map(
    query<Record<'crs' | 'datum', number | string>>(
      `select ${ownKeyOf('g')} crs, ${keyOf('datum')} datum from geodetic_crs g where auth_name in ('EPSG', 'ESRI')`,
    ).map(({ crs, datum }) => [crs, datum]),
  );

export interface DatumRow {
  code: number | string;
  name: string;
  radius: number;
  inverseFlattening: number;
  meridian: number;
}

/** Those of the Earth: ESRI has other planets' too. */
export function datumsIn(query: Query, measure: Measure): DatumRow[] {
  type Row = Record<'code' | 'a' | 'b' | 'unit' | 'longitude' | 'angleUnit', number> & {
    name: string;
    rf: number | null;
  };
  return query<Row>(
    `select ${ownKeyOf('d')} code, d.name, semi_major_axis a, e.uom_code unit, inv_flattening rf, semi_minor_axis b,
       longitude, m.uom_code angleUnit
     from geodetic_datum d join ellipsoid e on e.auth_name = d.ellipsoid_auth_name and e.code = d.ellipsoid_code
       join prime_meridian m on m.auth_name = d.prime_meridian_auth_name and m.code = d.prime_meridian_code
     where d.auth_name in ('EPSG', 'ESRI') and celestial_body_code = 'EARTH'`,
  ).map(({ code, name, a, b, rf, unit, longitude, angleUnit }) => ({
    code,
    name,
    radius: measure(a, unit),
    inverseFlattening: rf ?? (a === b ? 0 : Number((a / (a - b)).toPrecision(12))),
    meridian: Number(measure(longitude, angleUnit).toPrecision(12)),
  }));
}
