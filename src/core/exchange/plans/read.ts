import { unzipSync } from 'fflate';
import { METRE } from '../../ifc/units.ts';
import { Refusal } from '../../operations/operation.ts';
import { textOf } from '../table/rows.ts';
import { readPointTable } from '../table/table.ts';
import { readDxf } from './dxf/dxf.ts';
import { NOT_READ, refusalByName, refuseUnread } from './formats.ts';
import { readGeoJson, vertexOffEarth, WGS_84 } from './geojson.ts';
import { readKml } from './kml.ts';
import { PlanWriter, type Plan } from './plan.ts';

/** By how a file starts, read as Latin-1 without its zero bytes. */
const SIGNATURES: [RegExp, string][] = [
  [/^AC1\d{3}/, NOT_READ.dwg],
  [/^AutoCAD Binary DXF/, NOT_READ.binary],
  [/^(LASF|ASTM-E57|ply\r?\n|# \.PCD)/, NOT_READ.cloud],
  [/^SQLite format/, NOT_READ.geopackage],
  [/^%PDF/, 'It is a PDF, which has no coordinates. Ask for the drawing as a DXF.'],
];

/** The document of a KMZ is its first KML. */
function kmlInZip(bytes: Uint8Array): Uint8Array {
  const names: string[] = [];
  try {
    const [kml] = Object.values(
      unzipSync(bytes, {
        filter({ name, originalSize }) {
          const isFirst = /\.kml$/i.test(name) && !names.some((other) => /\.kml$/i.test(other));
          names.push(name);
          if (isFirst) refuseUnread(name, originalSize);
          return isFirst;
        },
      }),
    );
    if (kml) return kml;
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('It is a zip archive that is damaged or cut short.');
  }
  const known = names.includes('[Content_Types].xml')
    ? NOT_READ.spreadsheet
    : names.map(refusalByName).find(Boolean);
  throw new Refusal(known ?? 'It is a zip archive without a KML in it. Unpack it first.');
}

function readTable(bytes: Uint8Array): Plan {
  const { points, columns, statesUnit, unplaced } = readPointTable(bytes);
  const writer = new PlanWriter();
  for (const {
    name,
    at: [x = NaN, y = NaN, z = NaN],
  } of points)
    writer.add('Points', [x, y, z, 1], name);
  if (unplaced > 0) writer.leaveOut('without coordinates', unplaced);
  const isAngular = columns === 'longitude';
  const plan = writer.finish({
    format: 'table',
    crs: isAngular ? WGS_84 : null,
    unit: statesUnit && !isAngular ? METRE : null,
  });
  const stray = isAngular && vertexOffEarth(plan);
  if (stray) throw new Refusal(`${stray} is no longitude and latitude.`);
  return plan;
}

/** Reads a DXF, GeoJSON, KML, KMZ or table of points, whichever its content is. Throws Refusal. */
export function readPlan(name: string, content: Uint8Array): Plan {
  refuseUnread(name, content.length);
  const bytes = content[0] === 0x50 && content[1] === 0x4b && content[2]! < 8 ? kmlInZip(content) : content;
  if (bytes[0] === 0 && bytes[1] === 0 && bytes[2] === 0x27 && bytes[3] === 0x0a)
    throw new Refusal(NOT_READ.shapefile);
  const head = String.fromCharCode(...bytes.subarray(0, 4000).filter(Boolean)).replace(
    /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/,
    '',
  );
  const refusal = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  if (refusal) throw new Refusal(refusal);
  if (head === '') throw new Refusal('It is empty.');
  if (/^(0\s+SECTION|999 *[\r\n])/i.test(head)) return readDxf(bytes);
  if (/^\p{Cc}?(\{|\[\s*[{\]])/u.test(head)) return readGeoJson(textOf(bytes).replace(/^\p{Cc}/u, ''));
  if (head.startsWith('<')) {
    if (/<(kml:)?(kml|Document|Folder|Placemark)\b/.test(head)) return readKml(textOf(bytes));
    throw new Refusal(head.includes('opengis.net/gml') ? NOT_READ.gml : 'It is XML, but not KML.');
  }
  const promised = /\.(dxf|geojson|json|km[lz])$/i.exec(name)?.[1];
  if (promised)
    throw new Refusal(
      `It does not start as a .${promised} file does. Save it again from the program that made it.`,
    );
  return readTable(bytes);
}
