import { expect, test } from 'vitest';
import { fixtureText } from '../../../testing/fixtures.ts';
import { hut } from '../../../testing/hut.ts';
import { encode, expectClose, open } from '../../../testing/models.ts';
import { dxf, dxfPolyline } from '../../../testing/plans.ts';
import { loadGeodesy } from '../../map/crs/load.ts';
import { groundFactsOf, groundOf, guessCoordinates, wayToEarth, wayToModel } from './coordinates.ts';
import { LaidPlan } from './laid.ts';
import { readPlan } from './read.ts';

const geodesy = await loadGeodesy();
const groundIn = (text: string) => groundOf(groundFactsOf(open(text).model), geodesy);
/** In millimetres, with its origin at (500000, 5600000) of UTM 32 and its X to the north. */
const MAPPED = groundIn(fixtureText('cases/map-correct-millimetres.ifc'));
const square = (x: number, y: number, size: number, units = 0) =>
  readPlan(
    'a.dxf',
    encode(
      dxf(
        [
          dxfPolyline('Plot', [
            [x, y],
            [x + size, y],
            [x + size, y + size],
            [x, y + size],
          ]),
        ],
        { header: `9|$INSUNITS|70|${units}` },
      ),
    ),
  );
const ALL = () => true;

test.each([
  ['map numbers', square(500_010, 5_600_020, 50, 6), MAPPED, 'EPSG:25832', 1, /takes the model’s CRS\.$/],
  ['map numbers in millimetres', square(5e8, 5.6e9, 5e4, 4), MAPPED, 'EPSG:25832', 0.001, /CRS\.$/],
  [
    'map numbers under a wrong unit',
    square(500_010, 5_600_020, 50, 1),
    MAPPED,
    'EPSG:25832',
    1,
    /says that it is in inches/,
  ],
  ['small numbers', square(0, 0, 50, 6), MAPPED, null, 1, /project coordinates\.$/],
  [
    'the model’s millimetres, unstated',
    square(0, 0, 50_000),
    MAPPED,
    null,
    0.001,
    /taken to be in millimetres/,
  ],
  ['swapped numbers', square(5_600_020, 500_010, 50, 6), MAPPED, null, 1, /swapped/],
  [
    'map numbers beside a model on no map',
    square(30_510, 387_447, 200),
    groundIn(hut()),
    null,
    1,
    /389 km from the model/,
  ],
])('a DXF of %s', (_, plan, ground, crs, metres, reason) => {
  expect(guessCoordinates(plan, ground, geodesy)).toEqual({
    coordinates: { crs, metres },
    reason: expect.stringMatching(reason),
  });
});

test('a plan reaches the model through its conversion, from its own map or from another', () => {
  const plan = square(0, 0, 1);
  const utm = { crs: 'EPSG:25832', metres: 1 };
  expectClose(wayToModel(plan, utm, MAPPED, geodesy)!(500_010, 5_600_020), [20_000, -10_000], 1e-5);
  const lonLat = wayToEarth(plan, utm, null, geodesy)!(500_010, 5_600_020)!;
  expectClose(
    wayToModel(plan, { crs: 'EPSG:4326', metres: 1 }, MAPPED, geodesy)!(...lonLat),
    [20_000, -10_000],
    0.01,
  );
  expectClose(wayToEarth(plan, { crs: null, metres: 1 }, MAPPED, geodesy)!(20, -10), lonLat);
  expect(wayToModel(plan, utm, groundIn(hut()), geodesy)).toBeNull();
});

test('snapping prefers corners and crossings, finds the square foot, and passes over hidden layers and arcs’ steps', () => {
  const entities = [
    dxfPolyline('Plot', [
      [0, 0],
      [10, 0],
      [10, 10],
      [0, 10],
    ]),
    '0|LINE|8|Road|10|5|20|-5|11|5|21|5',
    '0|CIRCLE|8|Tree|10|50|20|0|40|5',
  ];
  const laid = new LaidPlan(readPlan('a.dxf', encode(dxf(entities))), (x, y) => [x + 100, y]);
  expect(laid.snap([109.7, 0.1], 0.5, ALL)).toMatchObject({
    kind: 'corner',
    point: [110, 0],
    own: [10, 0, 0],
  });
  expect(laid.snap([105.2, 0.1], 0.5, ALL)).toMatchObject({ kind: 'corner', point: [105, 0] });
  expect(laid.snap([105.25, 0.1], 0.5, (layer) => layer === 0)).toMatchObject({
    kind: 'edge',
    point: [105.25, 0],
  });
  expect(laid.snap([102.8, 0.1], 0.5, ALL, [102.5, 4])).toMatchObject({ isSquare: true, point: [102.5, 0] });
  expect(laid.snap([155, 0], 0.5, ALL)?.kind).toBe('edge');
  expect(laid.snap([102, 2], 0.5, ALL)).toBeNull();
});

test('a large plan is laid within a millimetre of its projection, and a stray spoils neither that nor its bounds', () => {
  const line = Array.from({ length: 30_000 }, (_, index) => [
    9 + index * 1e-6,
    50.5 + 0.01 * Math.sin(index),
  ]);
  for (const strays of [[], [[[0, 0]]]]) {
    const plan = readPlan(
      'a.geojson',
      encode(JSON.stringify({ type: 'MultiLineString', coordinates: [line, ...strays] })),
    );
    const way = wayToModel(plan, { crs: 'EPSG:4326', metres: 1 }, MAPPED, geodesy)!;
    const laid = new LaidPlan(plan, way);
    for (let vertex = 0; vertex < line.length; vertex += 997)
      expectClose(laid.pointAt(vertex).toArray(), way(line[vertex]![0]!, line[vertex]![1]!)!, 1);
    expect(laid.bounds(ALL).min.distanceTo(laid.bounds(ALL).max)).toBeLessThan(4e6);
  }
});
