// The register's transformations that need no grid file, each as seven parameters.
import {
  datumKeysIn,
  datumsIn,
  extentOf,
  keyOf,
  ownKeyOf,
  type DatumRow,
  type Measure,
  type Query,
} from './epsg-database.ts';

interface Operation {
  code: number | string;
  name: string;
  auth_name: string;
  /** A chain of operations has none. */
  method_name?: string;
  source: number | string;
  target: number | string;
  accuracy: number | null;
  extent: number | string;
  /** Metres, arc seconds in the position vector convention, and parts per million. */
  values: number[];
}

type HelmertRow = Omit<Operation, 'values'> & { method_name: string } & Record<string, number | null>;

const WGS_84 = 4326;
const ARC_SECOND = Math.PI / 180 / 3600;

function valuesOf(row: HelmertRow, measure: Measure): number[] {
  const triple = (prefix: string, unit: string): number[] =>
    ['x', 'y', 'z'].map((axis) => measure(row[prefix + axis] ?? null, row[`${unit}_uom_code`] ?? null));
  const sign = /Coordinate Frame|\(CF/.test(row.method_name) ? -1 : 1;
  const turns = triple('r', 'rotation').map((degrees) => sign * degrees * 3600);
  const scale = measure(row.scale_difference ?? null, row.scale_difference_uom_code ?? null);
  // Molodensky-Badekas turns and scales about a pivot, which is the same as another translation.
  const pivot = triple('p', 'pivot');
  const moves = triple('t', 'translation').map((move, axis) => {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    const turned = (turns[next]! * pivot[last]! - turns[last]! * pivot[next]!) * ARC_SECOND;
    return move - turned - scale * pivot[axis]!;
  });
  return [...moves, ...turns, scale * 1e6];
}

/** An offset in longitude, or in both angles, as the turn or the translation that does the same in its area. */
function offsetValues(row: HelmertRow, query: Query, measure: Measure): number[] {
  const [first = 0, second = 0] = [1, 2].map((at) =>
    measure(row[`param${at}_value`] ?? null, row[`param${at}_uom_code`] ?? null),
  );
  const [datums, datumOf] = [datumsIn(query, measure), datumKeysIn(query)];
  const [source, target] = [row.source, row.target].map((crs) =>
    datums.find(({ code }) => code === datumOf.get(crs)),
  );
  // A change of prime meridian is the datum's own business, so only the rest counts.
  if (row.method_name === 'Longitude rotation')
    return [0, 0, 0, 0, 0, Number(((first - source!.meridian + target!.meridian) * 3600).toFixed(3)), 0];
  const [{ lon, lat }] = query(
    `select (west_lon + east_lon) / 2 lon, (south_lat + north_lat) / 2 lat from extent e where ${ownKeyOf('e')} || '' = '${row.extent}' and auth_name in ('EPSG', 'ESRI')`,
  ) as [{ lon: number; lat: number }];
  const from = geocentric(source!, lon, lat);
  return [...geocentric(target!, lon + second, lat + first).map((to, axis) => to - from[axis]!), 0, 0, 0, 0];
}

function geocentric({ radius, inverseFlattening }: DatumRow, longitude: number, latitude: number): number[] {
  const [lon, lat] = [longitude * 3600 * ARC_SECOND, latitude * 3600 * ARC_SECOND];
  const squared = (2 - 1 / inverseFlattening) / inverseFlattening;
  const normal = radius / Math.sqrt(1 - squared * Math.sin(lat) ** 2);
  const across = normal * Math.cos(lat);
  return [across * Math.cos(lon), across * Math.sin(lon), normal * (1 - squared) * Math.sin(lat)];
}

const inverse = (operation: Operation): Operation => ({
  ...operation,
  source: operation.target,
  target: operation.source,
  values: operation.values.map((value) => -value),
});

/** The turns are so small that adding the parameters is right to a centimetre. */
const sum = (steps: Operation[]): number[] =>
  Array.from({ length: 7 }, (_, index) => steps.reduce((all, { values }) => all + values[index]!, 0));

function operationsIn(query: Query, measure: Measure): Operation[] {
  const columns = (table: string): string =>
    `select *, ${keyOf('source_crs')} source, ${keyOf('target_crs')} target, ${extentOf(table, 'o')} extent
     from ${table} o where (auth_name in ('EPSG', 'PROJ') and source_crs_auth_name = 'EPSG'
       or auth_name = 'ESRI' and 'ESRI' in (source_crs_auth_name, target_crs_auth_name))`;
  const helmerts = query<HelmertRow>(columns('helmert_transformation')).map((row) => ({
    ...row,
    values: valuesOf(row, measure),
  }));
  const offsets = query<HelmertRow>(
    `${columns('other_transformation')} and method_name in ('Longitude rotation', 'Geographic2D offsets')`,
  ).map((row) => ({ ...row, values: offsetValues(row, query, measure) }));
  const single = [...helmerts, ...offsets];
  const links = query<{ operation_code: number; step_code: number }>(
    'select * from concatenated_operation_step order by step_number',
  );
  const chains = query<HelmertRow>(columns('concatenated_operation')).flatMap((row) => {
    const steps = links
      .filter(({ operation_code }) => operation_code === row.code)
      .map(({ step_code }) => single.find(({ code }) => code === step_code));
    if (!steps.every((step) => step !== undefined)) return [];
    let at = row.source;
    const directed = steps.map((step) => {
      const forward = step.target === at ? inverse(step) : step;
      at = forward.target;
      return forward;
    });
    return [{ ...row, values: sum(directed) }];
  });
  const superseded = new Set(
    query<{ superseded_code: number; replacement_code: number }>(
      'select * from supersession where same_source_target_crs',
    )
      .filter(({ replacement_code }) => helmerts.some(({ code }) => code === replacement_code))
      .map(({ superseded_code }) => superseded_code),
  );
  return [...single, ...chains].filter(
    (row) => !(row as HelmertRow & Operation).deprecated && !superseded.has(row.code as number),
  );
}

/** The key, the operations' codes, their accuracy in metres, their areas, and the parameters. */
const rowOf = (key: string, steps: Operation[]): (string | number)[] => [
  key,
  steps.flatMap(({ code }) => (typeof code === 'number' ? [code] : [])).join(' '),
  steps.some(({ accuracy }) => accuracy === null)
    ? ''
    : Number(steps.reduce((all, { accuracy }) => all + accuracy!, 0).toFixed(3)),
  [...new Set(steps.map(({ extent }) => extent))].join(' '),
  sum(steps)
    .map((value) => Number(value.toFixed(5)) + 0)
    .join(',')
    .replace(/,0,0,0,0$/, ''),
];

/** From one datum straight to another, as `T` and the two codes. Those that change with time are left out. */
export function directShiftRows(query: Query, measure: Measure): (string | number)[][] {
  const datumOf = datumKeysIn(query);
  return operationsIn(query, measure).flatMap((operation) => {
    const datums = [operation.source, operation.target].map((crs) => datumOf.get(crs));
    const isPlain = operation.auth_name === 'EPSG' && !/^Time-/.test(operation.method_name ?? '');
    const isOther =
      datums[0] !== datums[1] && !datums.includes(datumOf.get(WGS_84)) && !datums.includes(undefined);
    return isPlain && isOther ? [rowOf(`T${datums.join(' ')}`, [operation])] : [];
  });
}

/** To WGS 84, as `S` and the datum's code. */
export function shiftRows(query: Query, measure: Measure): (string | number)[][] {
  const datumOf = datumKeysIn(query);
  const operations = operationsIn(query, measure).flatMap((operation) => [operation, inverse(operation)]);
  const from = (datum?: number | string): Operation[] =>
    // ESRI's operations serve only ESRI's datums.
    operations.filter(
      ({ source, auth_name }) =>
        datumOf.get(source) === datum && (auth_name !== 'ESRI' || typeof datum === 'string'),
    );
  const direct = (datum?: number | string): Operation[] =>
    from(datum).filter(({ target }) => target === WGS_84);
  return [...new Set(datumOf.values())].flatMap((datum) => {
    if (datum === datumOf.get(WGS_84)) return [];
    // As PROJ does, go by way of another datum only if there is no direct way.
    const routes =
      direct(datum).length > 0
        ? direct(datum).map((operation) => [operation])
        : from(datum).flatMap((first) => direct(datumOf.get(first.target)).map((second) => [first, second]));
    return routes.map((steps) => rowOf(`S${datum}`, steps));
  });
}
