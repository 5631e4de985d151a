import type { Command } from 'commander';
import type { Triple } from '../../core/geometry/vectors.ts';
import type { GeoreferenceChange } from '../../core/changes/kinds/georeference.ts';
import { loadGeodesy } from '../../core/map/crs/load.ts';
import type { Georeferenced } from '../../core/operations/georeference/georeference.ts';
import { crsNamed, mapPositionOf, mapUnitOf } from '../../core/operations/georeference/map-position.ts';
import { Refusal } from '../../core/operations/operation.ts';
import { fitSurvey, type ReportedFit } from '../../core/operations/survey/fit.ts';
import { formatLonLat, formatMetres, formatNumber, formatVector } from '../../core/text/wording.ts';
import { changeAndWrite, changingCommand, wrote, type WriteOptions } from '../changing.ts';
import { openWarning, readBytes, UsageError } from '../files.ts';
import { degreesOption, numberOption, numbersOption } from '../options.ts';

interface Options extends WriteOptions {
  crs?: string;
  at?: Triple;
  lonLat?: Triple;
  turn?: number;
  points?: string;
  fitScale?: boolean;
  like?: string;
  scaleFactor?: number | 'auto';
}

function refuseMixtures({ crs, at, lonLat, turn, points, fitScale, like, scaleFactor }: Options): void {
  const given = (...options: unknown[]): number => options.filter((option) => option !== undefined).length;
  const faults: [unknown, string][] = [
    [
      given(at, lonLat, points, like) !== 1,
      'Say where the model belongs, with one of --at, --lon-lat, --points and --like.',
    ],
    [
      given(like) && given(crs, turn, scaleFactor),
      '--like takes the CRS, the angle and the scale from the other file.',
    ],
    [!given(like, crs), 'Name the CRS, as in --crs EPSG:25832.'],
    [given(points) && given(turn), 'The points give the angle, so --turn does not go with --points.'],
    [
      fitScale && (!given(points) || given(scaleFactor)),
      '--fit-scale goes with --points, and in place of --scale-factor.',
    ],
  ];
  const fault = faults.find(([found]) => found);
  if (fault) throw new UsageError(fault[1]);
}

async function changeFrom(options: Options): Promise<GeoreferenceChange> {
  const { crs = '', at, lonLat, turn, points, fitScale, like = '', scaleFactor } = options;
  if (at) return { crs, scaleFactor, at, turn };
  if (lonLat) return { crs, scaleFactor, lonLat: [lonLat[0], lonLat[1]], height: lonLat[2], turn };
  const geodesy = await loadGeodesy();
  if (points === undefined)
    return { mapPosition: mapPositionOf((await openWarning(like)).model, geodesy, like) };

  const target = crsNamed(geodesy, crs);
  const [bytes, { readSurveyTable }] = await Promise.all([
    readBytes(points),
    import('../../core/exchange/table/table.ts'),
  ]);
  try {
    const table = readSurveyTable(bytes, mapUnitOf(target));
    // A trial fit, so that points that cannot be used are refused in their table's name.
    fitSurvey(table, target, fitScale ? 'fit' : typeof scaleFactor === 'number' ? scaleFactor : 1);
    return { crs, scaleFactor, points: table, fitScale };
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(`${points}: ${error.message}`) : error;
  }
}

function describeFit(rms: number, residuals: ReportedFit['residuals']): string[] {
  const width = Math.max(...residuals.map(({ name }) => name.length));
  const micro = (metres: number): string => formatMetres(Number(metres.toFixed(4)));
  return [
    `The points miss by ${micro(rms)} (root mean square):`,
    ...residuals.map(
      ({ name, distance, outlier }) =>
        `  ${name.padEnd(width)}  ${micro(distance)}${outlier ? '  outlier' : ''}`,
    ),
  ];
}

function describe(report: Georeferenced & Partial<ReportedFit>): string[] {
  const { crs, origin, turn, lonLat, scaleFactor = 1, rms = 0, residuals, notes } = report;
  return [
    `The origin is at ${formatVector(origin)} in ${crs}, with X turned ${formatNumber(turn, 5)}° from east.`,
    ...(lonLat ? [`The model stands at ${formatLonLat(lonLat)}.`] : []),
    ...(scaleFactor === 1 ? [] : [`The scale factor is ${formatNumber(scaleFactor, 8)}.`]),
    ...(residuals ? describeFit(rms, residuals) : []),
    ...notes,
  ];
}

async function georeferenceCommand(path: string, options: Options): Promise<void> {
  refuseMixtures(options);
  const file = await openWarning(path);
  await changeAndWrite(
    file,
    { kind: 'georeference', options: await changeFrom(options) },
    options,
    ({ report }) => [...wrote(options.output), ...describe(report)],
  );
}

export function define(program: Command): void {
  const factorOption = numberOption((factor) => factor > 0, 'a number close to 1, or auto');
  changingCommand(
    program,
    'georeference <file>',
    'say where the model is on the map, in place of what it said',
  )
    .option('--crs <crs>', 'the map’s CRS, such as EPSG:25832')
    .option('--at <e,n,h>', 'where the project’s origin is, in the CRS’s units', numbersOption('E,N,H'))
    .option('--lon-lat <lon,lat,h>', 'the same in degrees, with a height', numbersOption('LON,LAT,H'))
    .option('--turn <degrees>', 'the angle anticlockwise from east to X', degreesOption)
    .option('--points <table>', 'fit to survey points: name, x, y, z in metres, easting, northing, height')
    .option('--fit-scale', 'fit a horizontal scale too')
    .option(
      '--scale-factor <factor>',
      'grid length ÷ ground length, or auto for the combined scale factor there',
      (text) => (text === 'auto' ? text : factorOption(text)),
    )
    .option('--like <other>', 'copy another file’s georeferencing')
    .action(georeferenceCommand);
}
