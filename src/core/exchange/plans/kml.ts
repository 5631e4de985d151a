import { kmlWithFolders, type Folder, type Root } from '@tmcw/togeojson';
import { DOMParser, type Document } from '@xmldom/xmldom';
import { Refusal } from '../../operations/operation.ts';
import { formatCount } from '../../text/wording.ts';
import { drawGeoJson, vertexOffEarth, WGS_84 } from './geojson.ts';
import { PlanWriter, type Plan } from './plan.ts';

/** Each costs about a kilobyte as part of a document. */
export const MAX_KML_ELEMENTS = 600_000;
const NOT_DRAWN = ['GroundOverlay', 'ScreenOverlay', 'PhotoOverlay', 'NetworkLink', 'Model'];

function documentOf(text: string): Document {
  let elements = 0;
  for (const _ of text.matchAll(/<\w/g))
    if (++elements > MAX_KML_ELEMENTS)
      throw new Refusal(
        `It has over ${formatCount(MAX_KML_ELEMENTS)} XML elements, which is the limit for KML. Convert it to GeoJSON.`,
      );
  const plain = text
    .trimStart()
    .replace(/<(\/?)kml:/g, '<$1')
    // Google Earth forgives spaces around the commas of a position, so files have them.
    .replace(/<coordinates>[^<]*/g, (list) => list.replace(/\s+/g, ' ').replace(/ ?, ?/g, ','));
  const xmlns = {
    gx: 'http://www.google.com/kml/ext/2.2',
    xsi: 'http://www.w3.org/2001/XMLSchema-instance',
    atom: 'http://www.w3.org/2005/Atom',
  };
  try {
    return new DOMParser({ xmlns, onError: () => undefined }).parseFromString(plain, 'text/xml');
  } catch (error) {
    throw new Refusal(`It is not valid XML: ${(error as Error).message.split('\n')[0]!.slice(0, 200)}.`);
  }
}

/** Throws Refusal. */
export function readKml(text: string): Plan {
  const [xml, writer] = [documentOf(text), new PlanWriter()];
  for (const tag of NOT_DRAWN)
    for (const element of xml.getElementsByTagName(tag)) {
      writer.leaveOut(tag);
      element.parentNode?.removeChild(element);
    }
  // The converter drops a position that it cannot read, and would join its neighbours.
  for (const list of Array.from(xml.getElementsByTagName('coordinates'))) {
    const positions = (list.textContent ?? '').trim().split(' ');
    if (
      positions.every(
        (position) =>
          /^[^,]+(,[^,]+){1,2},?$/.test(position) &&
          position.split(',').every((part) => Number.isFinite(Number(part))),
      )
    )
      continue;
    writer.leaveOut('with unreadable coordinates');
    list.textContent = '';
    // A placemark of this one shape would otherwise be counted again, as having none.
    const placemark = list.parentNode?.parentNode;
    if (placemark?.nodeName === 'Placemark') placemark.parentNode?.removeChild(placemark);
  }
  const draw = ({ children }: Root | Folder, path: string): void => {
    for (const child of children) {
      const name =
        child.type === 'folder' && typeof child.meta.name === 'string' ? child.meta.name.trim() : '';
      if (child.type === 'folder') draw(child, [path, name].filter(Boolean).join(' / ').slice(-200));
      else drawGeoJson(writer, child, path);
    }
  };
  try {
    draw(kmlWithFolders(xml), '');
  } catch (error) {
    throw error instanceof RangeError ? new Refusal('Its elements are nested too deep to be read.') : error;
  }
  const plan = writer.finish({ format: 'KML', crs: WGS_84, unit: null });
  const stray = vertexOffEarth(plan);
  if (stray)
    throw new Refusal(`KML is in longitude and latitude, in that order, and ${stray} is no place on Earth.`);
  return plan;
}
