import type { Rule } from '../../rule.ts';

export const grf004: Rule = {
  id: 'GRF004',
  severity: 'error',
  title: 'An EPSG code does not exist',
  firesWhen:
    'A CRS’s Name starts with `EPSG:` and is not the code of a CRS. For VerticalDatum it is a warning.',
  schemas: ['IFC4', 'IFC4X3'],
  lesson: 'map',
  *check({ model, geodesy }) {
    for (const crs of model.all('IfcCoordinateReferenceSystem')) {
      for (const attribute of ['Name', 'VerticalDatum']) {
        const text = crs.text(attribute) ?? '';
        const codes = /^EPSG:\s*(\d+)(?:\s*\+\s*(?:EPSG:)?(\d+))?\s*$/.exec(text)?.slice(1).filter(Boolean);
        if (!text.startsWith('EPSG:') || codes?.every((code) => geodesy?.lookUpEpsg(Number(code)))) continue;
        const consequence =
          attribute === 'Name'
            ? 'No tool can tell which map the coordinates are on.'
            : 'Tools cannot tell what heights are measured from.';
        yield {
          entity: crs.id,
          elements: [],
          severity: attribute === 'Name' ? 'error' : 'warning',
          message: `${attribute} is “${text}”, which is not ${codes ? 'the code of a CRS in the bundled EPSG register' : 'a valid EPSG code'}. ${consequence}`,
        };
      }
    }
  },
};
