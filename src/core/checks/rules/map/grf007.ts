import { epsgCodeOf } from '../../../map/crs/crs.ts';
import type { Rule } from '../../rule.ts';

export const grf007: Rule = {
  id: 'GRF007',
  category: 'map',
  severity: 'error',
  title: 'The vertical datum is not vertical',
  firesWhen: 'VerticalDatum is the EPSG code of a CRS that is neither vertical nor compound.',
  differs: 'It also covers IFC4, and every CRS in the file. Only EPSG codes are judged, and not names.',
  schemas: ['IFC4', 'IFC4X3'],
  lesson: 'map',
  *check({ model, geodesy }) {
    for (const crs of model.all('IfcCoordinateReferenceSystem')) {
      const code = epsgCodeOf(crs.text('VerticalDatum'));
      const entry = code === null ? null : geodesy?.lookUpEpsg(code);
      const isDatum = geodesy?.verticalDatumNames(code ?? 0).length;
      if (!entry || isDatum || entry.kind === 'vertical' || entry.kind === 'compound') continue;
      const named = `EPSG:${entry.code} ${entry.name}`.trim();
      yield {
        entity: crs.id,
        elements: [],
        message: `VerticalDatum is a CRS that says nothing about heights. It is ${named}. Tools cannot tell what OrthogonalHeight is measured from, and may be tens of metres out.`,
      };
    }
  },
};
