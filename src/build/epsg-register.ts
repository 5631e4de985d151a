// Writes epsg-register.tsv, which is kept in git so that building needs only Node. To renew it, with sqlite3:
//   npx tsx src/build/epsg-register.ts path/to/proj.db
// src/core/map/crs/catalogue.ts reads the rows, and names their columns.
import { writeFileSync } from 'node:fs';
import { projectionOf, type Projection } from '../core/map/crs/methods.ts';
import { nameKey } from '../core/map/crs/name-words.ts';
import { parseWkt } from '../core/map/crs/wkt-syntax.ts';
import { projectionIn } from '../core/map/crs/wkt-projection.ts';
import { directShiftRows, shiftRows } from './datum-shifts.ts';
import { datumKeysIn, datumsIn, extentOf, keyOf, measuresIn, openDatabase } from './epsg-database.ts';

type Row = (string | number | null)[];
interface Named {
  code: number | string;
  name: string;
}

const [path] = process.argv.slice(2);
if (!path) throw new Error('Give the path of PROJ’s proj.db.');
const query = openDatabase(path);
const measure = measuresIn(query);

const aliases = new Map<string, string[]>();
for (const { table_name, code, alt_name } of query<{ table_name: string; code: number; alt_name: string }>(
  // EPSG's own aliases of numbered zones only abbreviate, and would double the table.
  `select * from alias_name where auth_name = 'EPSG' and alt_name not like '%see alias remarks%'
   and (source <> 'EPSG' or (alt_name not like '% zone %' and alt_name not like '% CM %' and alt_name not like '%(ft%'))`,
))
  aliases.set(`${table_name} ${code}`, [...(aliases.get(`${table_name} ${code}`) ?? []), alt_name]);

/** The name, and the other names that are matched differently. */
function namesOf(table: string, { code, name }: Named): string {
  const all = [name, ...(aliases.get(`${table} ${code}`) ?? [])];
  return all.filter((one, at) => all.findIndex((other) => nameKey(other) === nameKey(one)) === at).join('|');
}

const datumRows = datumsIn(query, measure);
const datumOf = datumKeysIn(query);

/** ESRI's own codes get cited as EPSG's, so they are kept too. */
const NOT_TAKEN = "code not in (select code from crs_view where auth_name = 'EPSG')";
const FROM_ESRI: Record<string, string> = {
  projected_crs: NOT_TAKEN,
  geodetic_crs: `${NOT_TAKEN} and ${keyOf('datum')} || '' in (${datumRows.map(({ code }) => `'${code}'`).join()})`,
  conversion: 'true',
};

type Selected = Named & { auth_name: string; extent: number; deprecated: number };

const select = <T>(table: string, columns = ''): (Selected & T)[] =>
  query(
    `select *, ${extentOf(table, 'o')} extent ${columns} from ${table} o
     where auth_name = 'EPSG' or (auth_name = 'ESRI' and ${FROM_ESRI[table] ?? 'false'})`,
  );

const axes = (column: string): string =>
  `(select ${column} from axis a where a.coordinate_system_auth_name = o.coordinate_system_auth_name and a.coordinate_system_code = o.coordinate_system_code)`;

function crsRows<T>(table: string, columns: string, describe: (row: T) => [kind: string, ...Row]): Row[] {
  return select<T>(table, columns).map((row) => {
    const [kind, ...rest] = describe(row);
    if (row.auth_name === 'ESRI') return [`C${row.code}`, `${kind}e`, row.name, row.extent, ...rest];
    const names = /^(projected|geodetic)/.test(table) ? namesOf(table, row) : row.name;
    return [`C${row.code}`, row.deprecated ? kind.toUpperCase() : kind, names, row.extent, ...rest];
  });
}

const formulas = new Map<string, Projection>();
for (const row of select<Record<string, number | null> & { method_name: string }>('conversion')) {
  const parameters = [1, 2, 3, 4, 5, 6, 7]
    .filter((at) => row[`param${at}_code`])
    .map((at) => ({
      name: String(row[`param${at}_name`]),
      valueAs: () => measure(row[`param${at}_value`]!, row[`param${at}_uom_code`]!),
    }));
  const projection = projectionOf(row.method_name, parameters);
  const key = `${row.auth_name === 'ESRI' ? 'e' : ''}${row.code}`;
  if (typeof projection !== 'string') formulas.set(key, projection);
}
// The register withdrew Mercator 41 for stating its parallel as an origin. Its successor has what was meant.
formulas.set('19855', formulas.get('19843')!);

const used = new Set<string>();

/** ESRI defines some CRSs by a text alone. */
function columnsOfText(code: number, text: string): Row {
  const { projection, unitSize } = projectionIn(parseWkt(text));
  if (typeof projection === 'string') return [];
  // ESRI's Orthographic is the sphere's, and EPSG's the ellipsoid's.
  formulas.set(`t${code}`, {
    ...projection,
    formula: projection.formula.replace('=ortho', '=ortho +spherical'),
  });
  used.add(`t${code}`);
  return [`t${code}`, unitSize === 1 ? '' : unitSize, projection.signs ? 'west south' : ''];
}

const crss = [
  ...crsRows<{
    code: number;
    base: string | number;
    conversion: string | number;
    unit: number;
    directions: string;
    text_definition: string | null;
  }>(
    'projected_crs',
    `, ${keyOf('conversion')} conversion, ${axes('uom_code')} unit, ${axes("group_concat(orientation, ',')")} directions,
     ${keyOf('geodetic_crs')} base`,
    ({ code, base, conversion, unit, directions, text_definition }) => {
      const datum = datumOf.get(base)!;
      if (text_definition) return ['p', datum, ...columnsOfText(code, text_definition)];
      used.add(String(conversion));
      const reversed = ['west', 'south'].filter((direction) => directions.split(',').includes(direction));
      return ['p', datum, conversion, unit === 9001 ? '' : measure(1, unit), reversed.join(' ')];
    },
  ),
  ...crsRows<{ type: string; datum: number | string }>(
    'geodetic_crs',
    `, ${keyOf('datum')} datum`,
    ({ type, datum }) => [type.startsWith('geographic') ? 'g' : 'o', datum],
  ),
  ...crsRows<{ horiz_crs_code: number }>('compound_crs', '', ({ horiz_crs_code }) => [
    'c',
    '',
    horiz_crs_code,
  ]),
  ...crsRows('vertical_crs', '', () => ['v']),
];

const datums = datumRows.map((datum) => [
  `D${datum.code}`,
  namesOf('geodetic_datum', datum),
  datum.radius,
  datum.inverseFlattening,
  datum.meridian || '',
]);

const shifts = [...shiftRows(query, measure), ...directShiftRows(query, measure)];
const extents = new Set([...crss, ...shifts].flatMap((row) => String(row[3]).split(' ')));
const areas = query<Named & { box: string | null }>(
  `select iif(auth_name = 'ESRI', 'e' || code, code) code, name, west_lon || ',' || south_lat || ',' || east_lon || ',' || north_lat box
   from extent where auth_name in ('EPSG', 'ESRI')`,
)
  .filter(({ code, box }) => box && extents.has(String(code)))
  .map(({ code, name, box }) => [
    `A${code}`,
    box,
    name.includes('- offshore') ? 'offshore' : '',
    name.split(' - ')[0]!,
  ]);

const [version] = query<{ value: string }>("select value from metadata where key = 'EPSG.VERSION'");
const rows: Row[] = [
  ['# Derived from the EPSG Dataset, which IOGP owns, by epsg-register.ts. See NOTICE.md.', version!.value],
  ...crss,
  ...[...formulas]
    .filter(([code]) => used.has(code))
    .map(([code, { formula, registerFormula }]) => [
      `P${code}`,
      ...[formula, registerFormula ?? ''].map((text) => text.slice('+proj='.length)),
    ]),
  ...datums,
  ...select('vertical_datum').map((row) => [`H${row.code}`, namesOf('vertical_datum', row)]),
  ...shifts,
  ...areas,
];
writeFileSync(
  new URL('epsg-register.tsv', import.meta.url),
  rows.map((row) => `${row.join('\t').trimEnd()}\n`).join(''),
);
