import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { georeference } from '../../../index.ts';
import { corpusBytes } from '../../../testing/fixtures.ts';
import { expectClose, open } from '../../../testing/models.ts';
import { contextOf } from '../../checks/check.ts';
import { productsOf } from '../../ifc/products.ts';
import { loadGeodesy } from '../../map/crs/load.ts';
import { worldOf } from '../../placement/resolve.ts';
import { Export, type ExportOptions } from '../export/export.ts';
import { groundFactsOf, groundOf, guessCoordinates, wayToModel } from './coordinates.ts';
import { LaidPlan } from './laid.ts';
import { readPlan } from './read.ts';

const folder = mkdtempSync(join(tmpdir(), 'ifc-lab-gdal-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** The features as GDAL reads them, and so as QGIS shows them. */
function throughGdal(
  name: string,
  content: string | Uint8Array,
  ...options: string[]
): { geometry: { coordinates: unknown[] } }[] {
  writeFileSync(join(folder, name), content);
  return JSON.parse(
    execFileSync('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', join(folder, name), ...options], {
      maxBuffer: 1e8,
      stdio: 'pipe',
    }).toString(),
  ).features;
}

const pointsIn = (value: unknown): number[][] =>
  Array.isArray(value) && typeof value[0] === 'number'
    ? [value]
    : typeof value === 'object' && value
      ? Object.values(value).flatMap(pointsIn)
      : [];
const boxOf = (points: number[][]) =>
  [Math.min, Math.max].flatMap((most) => [0, 1].map((axis) => most(...points.map((point) => point[axis]!))));

test('the railway’s DXF lies on its IFC alignment', async () => {
  const plan = readPlan('a.dxf', corpusBytes('site/Alignment_2D_with_stationing_values.dxf'));
  const [{ model }, geodesy] = [open(corpusBytes('site/STN01_ACCA.ifc')), await loadGeodesy()];
  const ground = groundOf(groundFactsOf(model), geodesy);
  const laid = new LaidPlan(
    plan,
    wayToModel(plan, guessCoordinates(plan, ground, geodesy).coordinates, ground, geodesy)!,
  );
  const stations = model
    .idsOf('IfcReferent')
    .flatMap((id) => worldOf(model, productsOf(model).get(id)!) ?? []);
  expect(stations.length).toBeGreaterThan(15);
  const misses = stations.filter(
    ({ elements }) => !laid.snap([elements[12], elements[13]], 0.02, () => true),
  );
  expect(misses).toEqual([]);
});

test('a boundary has the extent that GDAL gives it', () => {
  const { vertices } = readPlan('area.dxf', corpusBytes('site/area.dxf'));
  const ours = Array.from({ length: vertices.length / 3 }, (_, at) => [
    vertices[3 * at]!,
    vertices[3 * at + 1]!,
  ]);
  expectClose(
    boxOf(ours),
    boxOf(
      throughGdal('area.dxf', corpusBytes('site/area.dxf')).flatMap(({ geometry }) => pointsIn(geometry)),
    ),
    0.001,
  );
});

test('GDAL finds all three formats where PROJ puts the model', async () => {
  const { bytes } = await georeference(corpusBytes('models/AC20-FZK-Haus.ifc'), {
    crs: 'EPSG:25832',
    at: [458_000, 5_438_000, 110],
    turn: 0,
  });
  const context = await contextOf(open(bytes));
  const exported = (options: ExportOptions) => {
    const gathered = new Export({ types: ['IfcWall'], ...options });
    gathered.add('house.ifc', context);
    return gathered.finish().text;
  };
  const onGrid = ['-t_srs', 'EPSG:25832'];
  // The house's walls fill 12 m by 10 m from its origin.
  for (const format of ['geojson', 'kml'] as const)
    expectClose(
      boxOf(
        throughGdal(`walls.${format}`, exported({ format }), ...onGrid).flatMap(({ geometry }) =>
          pointsIn(geometry),
        ),
      ),
      [458_000, 5_438_000, 458_012, 5_438_010],
      0.02,
    );
  const table = exported({ format: 'csv' });
  const byColumns = (x: string, y: string, crs: string) =>
    throughGdal(
      'walls.csv',
      table,
      '-oo',
      `X_POSSIBLE_NAMES=${x}`,
      '-oo',
      `Y_POSSIBLE_NAMES=${y}`,
      '-s_srs',
      crs,
      ...onGrid,
    )
      .flatMap(({ geometry }) => pointsIn(geometry))
      .flat();
  const stated = byColumns('easting', 'northing', 'EPSG:25832');
  expect(stated).toHaveLength(2 * 13);
  expectClose(byColumns('longitude', 'latitude', 'EPSG:4326'), stated, 0.02);
});
