import { epsgCodeOf } from '../../../map/crs/crs.ts';
import type { Rule } from '../../rule.ts';

export const grf007: Rule = {
  id: 'GRF007',
  severity: 'error',
  title: 'The vertical datum is not vertical',
  firesWhen: 'VerticalDatum is the EPSG code of a CRS that is neither vertical nor compound.',
  schemas: ['IFC4', 'IFC4X3'],
  lesson: 'map',
  *check({ model, geodesy }) {
    for (const crs of model.all('IfcCoordinateReferenceSystem')) {
      const code = epsgCodeOf(crs.text('VerticalDatum'));
      const entry = code === null ? null : geodesy?.lookUpEpsg(code);
      if (!entry || entry.kind === 'vertical' || entry.kind === 'compound') continue;
      const named = `EPSG:${entry.code} ${entry.name}`.trim();
      yield {
        entity: crs.id,
        elements: [],
        message: `VerticalDatum is ${named}, which says nothing about heights. Tools cannot tell what OrthogonalHeight is measured from, and may be tens of metres out.`,
      };
    }
  },
};
