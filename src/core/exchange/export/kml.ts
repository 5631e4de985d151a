import type { Triple } from '../../geometry/vectors.ts';
import { MODEL_COLOURS } from '../../text/colours.ts';
import { markup, type Markup } from '../../text/markup.ts';
import { propertiesOf, type Feature, type FeatureSet } from './features.ts';
import { decimal, DEGREE_PLACES } from './setting-out.ts';

const coordinatesOf = (points: readonly Triple[]): Markup =>
  markup`<coordinates>${points.map(([x, y, z]) => `${decimal(x, DEGREE_PLACES)},${decimal(y, DEGREE_PLACES)},${decimal(z, 3)}`).join(' ')}</coordinates>`;

const ringOf = (ring: readonly Triple[]): Markup =>
  markup`<LinearRing>${coordinatesOf([...ring, ring[0]!])}</LinearRing>`;

function geometryOf({ polygons, lines, points, topHeight }: Feature, hasHeights: boolean): Markup {
  // Without real heights, what is not above zero would be hidden under the ground.
  const mode = hasHeights ? 'absolute' : topHeight > 0 ? 'relativeToGround' : 'clampToGround';
  const altitude = markup`<altitudeMode>${mode}</altitudeMode>`;
  const parts = [
    ...polygons.map(
      ([outer = [], ...holes]) =>
        markup`<Polygon><extrude>1</extrude>${altitude}<outerBoundaryIs>${ringOf(outer)}</outerBoundaryIs>${holes.map((hole) => markup`<innerBoundaryIs>${ringOf(hole)}</innerBoundaryIs>`)}</Polygon>`,
    ),
    ...lines.map(
      (line) => markup`<LineString><tessellate>1</tessellate>${altitude}${coordinatesOf(line)}</LineString>`,
    ),
    ...points.map((point) => markup`<Point>${altitude}${coordinatesOf([point])}</Point>`),
  ];
  return parts.length === 1 ? parts[0]! : markup`<MultiGeometry>${parts}</MultiGeometry>`;
}

/** KML spells a colour as alpha, blue, green and red. */
function styleOf(index: number): Markup {
  const colour = MODEL_COLOURS[(index + 1) % MODEL_COLOURS.length]!.replace(/#(..)(..)(..)/, '$3$2$1');
  return markup`<Style id="model${index}"><LineStyle><color>ff${colour}</color><width>2</width></LineStyle><PolyStyle><color>b0${colour}</color></PolyStyle></Style>\n`;
}

/** Google Earth reads a balloon's values as HTML, so a name's angle brackets become their look-alikes there. */
const inert = (value: string | number): string => String(value).replace(/<(?=[a-z/!])/gi, '‹');

export function kmlOf(sets: readonly FeatureSet[]): string {
  const folders = sets.map(({ file, features, hasHeights }, index) => {
    const placemarks = features.map((feature) => {
      const { name, ...properties } = propertiesOf(feature, sets.length > 1 ? file : null);
      const data = Object.entries(properties).map(
        ([key, value]) => markup`<Data name="${key}"><value>${inert(value)}</value></Data>`,
      );
      return markup`<Placemark><name>${name || feature.type}</name><styleUrl>#model${index}</styleUrl><ExtendedData>${data}</ExtendedData>${geometryOf(feature, hasHeights)}</Placemark>\n`;
    });
    return markup`<Folder><name>${file}</name>\n${placemarks}</Folder>\n`;
  });
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
${sets.map((_, index) => styleOf(index))}${folders}</Document></kml>
`.text;
}
