import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encode } from '../../../testing/models.ts';
import { strokesIn } from '../../../testing/plans.ts';
import { MAX_PLAN_BYTES, refuseUnread } from './formats.ts';
import { readPlan } from './read.ts';

const read = (name: string, content: string | object) =>
  readPlan(
    name,
    content instanceof Uint8Array
      ? content
      : encode(typeof content === 'string' ? content : JSON.stringify(content)),
  );
const feature = (geometry: object | null, properties = {}) => ({ type: 'Feature', geometry, properties });
const POINT = { type: 'Point', coordinates: [5, 52, 3] };

test('GeoJSON is WGS 84, with layers from its properties or its kinds of geometry', () => {
  const ring = [
    [5, 52],
    [6, 52],
    [6, 53],
  ];
  const plan = read('a.json', {
    type: 'FeatureCollection',
    features: [
      feature(POINT, { Name: 'BM1' }),
      feature(
        { type: 'GeometryCollection', geometries: [{ type: 'MultiPolygon', coordinates: [[ring, ring]] }] },
        { Layer: 'Plots' },
      ),
      feature(null),
      feature({
        type: 'LineString',
        coordinates: [
          [5, 52],
          [null, 1],
        ],
      }),
      feature({ type: 'Circle' }),
    ],
  });
  const closed = [...ring, ring[0]!].map((point) => [...point, NaN]);
  expect(plan.crs).toBe('EPSG:4326');
  expect(strokesIn(plan)).toEqual([
    { layer: 'Points', label: 'BM1', points: [[5, 52, 3]] },
    { layer: 'Plots', points: closed },
    { layer: 'Plots', points: closed },
  ]);
  expect(plan.leftOut.map(({ what }) => what)).toEqual([
    'without geometry',
    'with unreadable coordinates',
    'of type “Circle”',
  ]);
});

test.each([
  [{ type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::28992' } }, 'EPSG:28992'],
  [{ type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG:6.6:27700' } }, 'EPSG:27700'],
  [{ type: 'name', properties: { name: 'http://www.opengis.net/def/crs/EPSG/0/2056' } }, 'EPSG:2056'],
  [{ type: 'name', properties: { name: 'urn:ogc:def:crs:OGC:1.3:CRS84' } }, 'EPSG:4326'],
  [{ type: 'EPSG', properties: { code: 25_832 } }, 'EPSG:25832'],
])('the old crs member %j', (crs, name) => expect(read('a.geojson', { ...POINT, crs }).crs).toBe(name));

test('GeoJSON in metres is not taken for degrees', () => {
  expect(read('a.geojson', { type: 'Point', coordinates: [30_510, 387_447] })).toMatchObject({
    crs: null,
    notes: [expect.stringContaining('(30510, 387447) is no longitude')],
  });
});

const KML = `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder><name>Site</name><Folder><name>Fences</name>
<Placemark><name>A &amp; B</name><LineString><coordinates>
  5, 52, 1
  6,53,2</coordinates></LineString></Placemark></Folder></Folder>
<Placemark><LineString><coordinates>5,52 x,1 6,53</coordinates></LineString></Placemark>
<GroundOverlay><LatLonBox><north>1</north><south>0</south><east>1</east><west>0</west></LatLonBox></GroundOverlay>
<NetworkLink><Link><href>other.kml</href></Link></NetworkLink></Document></kml>`;

test.each([
  ['a.kml', KML],
  ['a.kmz', zipSync({ 'files/icon.png': encode('x'), 'doc.kml': encode(KML) })],
])('%s has its folders as layers', (name, content) => {
  const plan = read(name, content);
  expect(strokesIn(plan)).toEqual([
    {
      layer: 'Site / Fences',
      label: 'A & B',
      points: [
        [5, 52, 1],
        [6, 53, 2],
      ],
    },
  ]);
  expect(plan.leftOut.map(({ what }) => what)).toEqual([
    'GroundOverlay',
    'NetworkLink',
    'with unreadable coordinates',
  ]);
});

test.each([
  ['Punkt;Hochwert;Rechtswert;Höhe\nA;2,5;1,5;3', null, null, [1.5, 2.5, 3]],
  ['name,x,y\nA,1.5,2.5', null, null, [1.5, 2.5, NaN]],
  ['name,x,y,z,easting,northing,height\nA,1.5,2.5,3,,,', null, null, [1.5, 2.5, 3]],
  ['name,easting (ft),northing (ft)\nA,10,100', null, 'metre', [3.048, 30.48, NaN]],
  ['name,lat,lon\nA,52.1,5.2', 'EPSG:4326', null, [5.2, 52.1, NaN]],
])('the table %j', (text, crs, unit, point) => {
  const plan = read('points.csv', text);
  expect([plan.crs, plan.unit?.name ?? null, strokesIn(plan)]).toEqual([
    crs,
    unit,
    [{ layer: 'Points', label: 'A', points: [point] }],
  ]);
});

test.each<[string, string | object, RegExp]>([
  ['site.dwg', '', /DWG.*ASCII DXF/],
  ['renamed.dxf', 'AC1032\0\0\0', /DWG/],
  ['site.dxf', 'AutoCAD Binary DXF\r\n', /binary DXF/],
  ['plots.shp', '', /shapefile.*GeoJSON/],
  ['plots.kmz', zipSync({ 'plots.shp': encode('x') }), /shapefile/],
  ['scan.e57', '', /point cloud.*DXF/],
  ['scan.txt', 'LASF', /point cloud/],
  ['a.geojson', '{"type":"Point",', /not valid JSON/],
  ['a.json', { changes: [] }, /not GeoJSON/],
  ['a.json', { type: 'FeatureCollection', features: [] }, /no lines or points/],
  ['a.kml', '<kml><Document>', /not valid XML/],
  [
    'a.kml',
    '<kml><Placemark><Point><coordinates>52,170</coordinates></Point></Placemark></kml>',
    /in that order/,
  ],
  ['a.csv', 'A,1,2,3', /header.*easting, northing/],
  ['a.dxf', ' \n', /empty/],
])('%s is refused by what it is', (name, content, message) =>
  expect(() => read(name, content)).toThrow(message),
);

test('size is judged before reading', () =>
  expect(() => refuseUnread('a.dxf', MAX_PLAN_BYTES + 1)).toThrow('limit for a plan is 50 MB'));
