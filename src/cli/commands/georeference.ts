import type { Command } from 'commander';
import type { Triple } from '../../core/geometry/vectors.ts';
import type { Model } from '../../core/ifc/model.ts';
import type { LonLat } from '../../core/map/crs/crs.ts';
import { loadGeodesy, type Geodesy } from '../../core/map/crs/load.ts';
import { georeferencing, type Georeferenced } from '../../core/operations/georeference/georeference.ts';
import { mapPositionFor } from '../../core/operations/georeference/request.ts';
import { middleInMetres } from '../../core/placement/anchors.ts';
import { crsNamed, mapUnitOf, mapPositionOf } from '../../core/operations/georeference/map-position.ts';
import { Refusal } from '../../core/operations/operation.ts';
import { reportedFit, type SurveyFit } from '../../core/operations/survey/fit.ts';
import { formatLonLat, formatMetres, formatNumber, formatVector } from '../../core/text/wording.ts';
import { openWarning, readBytes, UsageError } from '../files.ts';
import { command, numberOption } from '../options.ts';
import { degreesOption, numbersOption, performAndWrite, type WriteOptions } from '../placing.ts';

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

async function mapPositionFrom(
  model: Model,
  geodesy: Geodesy,
  options: Options,
): Promise<ReturnType<typeof mapPositionFor>> {
  const { crs = '', at, lonLat, turn, points, fitScale, like = '', scaleFactor } = options;
  if (at) return mapPositionFor(middleInMetres(model), geodesy, { crs, scaleFactor, at, turn });
  if (lonLat)
    return mapPositionFor(middleInMetres(model), geodesy, {
      crs,
      scaleFactor,
      lonLat: lonLat.slice(0, 2) as LonLat,
      height: lonLat[2],
      turn,
    });
  if (points === undefined)
    return { mapPosition: mapPositionOf((await openWarning(like)).model, geodesy, like) };

  const unit = mapUnitOf(crsNamed(geodesy, crs));
  const [bytes, { readSurveyTable }] = await Promise.all([
    readBytes(points),
    import('../../core/exchange/table/table.ts'),
  ]);
  try {
    return mapPositionFor(middleInMetres(model), geodesy, {
      crs,
      scaleFactor,
      points: readSurveyTable(bytes, unit),
      fitScale,
    });
  } catch (error) {
    throw error instanceof Refusal ? new UsageError(`${points}: ${error.message}`) : error;
  }
}

function describeFit({ rms, residuals }: SurveyFit): string[] {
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

async function georeferenceCommand(path: string, options: Options): Promise<void> {
  refuseMixtures(options);
  const [file, geodesy] = [await openWarning(path), await loadGeodesy()];
  const { mapPosition, fit } = await mapPositionFrom(file.model, geodesy, options);
  const [factor = 1] = mapPosition.factors ?? [];
  const describe = ({ crs, origin, turn, lonLat }: Georeferenced): string[] => [
    `The origin is at ${formatVector(origin)} in ${crs}, with X turned ${formatNumber(turn, 5)}° from east.`,
    ...(lonLat ? [`The model stands at ${formatLonLat(lonLat)}.`] : []),
    ...(factor === 1 ? [] : [`The scale factor is ${formatNumber(factor, 8)}.`]),
    ...(fit ? describeFit(fit) : []),
  ];
  await performAndWrite(
    file,
    georeferencing(file, geodesy, mapPosition),
    options,
    describe,
    fit && reportedFit(fit),
  );
}

export function define(program: Command): void {
  const factorOption = numberOption((factor) => factor > 0, 'a number close to 1, or auto');
  command(program, 'georeference <file>', 'say where the model is on the map, in place of what it said')
    .requiredOption('-o, --output <out>', 'the file to write')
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
