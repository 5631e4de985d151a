// What a file's name says. It is apart from the readers, so that a drop can be sorted without loading them.

import { Refusal } from '../../operations/operation.ts';

export const MAX_PLAN_BYTES = 50_000_000;

const FROM_CAD =
  'Save it as an ASCII DXF from the CAD program, or convert it with the free ODA File Converter.';
const FROM_GIS = 'Export it as GeoJSON from QGIS, or run "ogr2ogr -t_srs EPSG:4326 plan.geojson FILE".';

export const NOT_READ = {
  dwg: `It is a DWG drawing, which cannot be read here. ${FROM_CAD}`,
  dgn: `It is a MicroStation drawing, which cannot be read here. ${FROM_CAD}`,
  binary: `It is a binary DXF, which cannot be read here. ${FROM_CAD}`,
  shapefile: `It is a shapefile, or a part of one, which cannot be read here. ${FROM_GIS}`,
  geopackage: `It is a GeoPackage, which cannot be read here. ${FROM_GIS}`,
  gml: `It is GML, which cannot be read here. ${FROM_GIS}`,
  cloud:
    'It is a point cloud, which cannot be read here. Trace or pick what you need in a program such as CloudCompare, and save that as a DXF or a table of points.',
  spreadsheet: 'It is a spreadsheet’s own file. Save it as CSV.',
};

const REFUSED_ENDINGS: [RegExp, string][] = [
  [/\.dw[gt]$/i, NOT_READ.dwg],
  [/\.dgn$/i, NOT_READ.dgn],
  [/\.(shp|shx|dbf|prj|cpg|shz|shp\.zip)$/i, NOT_READ.shapefile],
  [/\.gpkg$/i, NOT_READ.geopackage],
  [/\.gml$/i, NOT_READ.gml],
  [/\.(la[sz]|e57|rc[ps]|pt[sx]|pcd|ply|xyz)$/i, NOT_READ.cloud],
  [/\.(xlsx?|ods)$/i, NOT_READ.spreadsheet],
];

export const PLAN_ENDINGS = ['.dxf', '.geojson', '.json', '.kml', '.kmz', '.csv', '.tsv', '.txt'];

export const refusalByName = (name: string): string | null =>
  REFUSED_ENDINGS.find(([ending]) => ending.test(name))?.[1] ?? null;

/** Whether it is meant as a plan rather than as a model, even if it will be refused. */
export const isPlanName = (name: string): boolean =>
  refusalByName(name) !== null || PLAN_ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));

/** Throws Refusal. It needs only the name and the size, so that a huge file is never loaded. */
export function refuseUnread(name: string, size: number): void {
  const refusal = refusalByName(name);
  if (refusal) throw new Refusal(refusal);
  if (size > MAX_PLAN_BYTES)
    throw new Refusal(
      `It is ${Math.ceil(size / 1e6)} MB, and the limit for a plan is ${MAX_PLAN_BYTES / 1e6} MB. Save only the layers or the area that you need.`,
    );
}
