import type { CrsEntity } from '../../../ifc/entities/coordinate-operations.ts';
import { readEntity } from '../../../ifc/entities/read.ts';
import { orNull } from '../../../ifc/problem.ts';
import { epsgCodeOf } from '../../../map/crs/crs.ts';
import type { Geodesy } from '../../../map/crs/load.ts';
import type { Rule } from '../../rule.ts';
import { namingOf } from './crs-naming.ts';

const crsKindOf = (geodesy: Geodesy, code: number): string | undefined => {
  const entry = geodesy.lookUpEpsg(code);
  return entry?.authority === 'EPSG' ? entry.kind : undefined;
};

const ATTRIBUTES = {
  Name: {
    expected: 'a CRS',
    consequence: 'Other tools may not know which map the coordinates are on.',
    accepts: (geodesy: Geodesy, code: number) => crsKindOf(geodesy, code) !== undefined,
  },
  GeodeticDatum: {
    expected: 'a geodetic datum or a geographic CRS',
    consequence: 'The CRS’s Name governs, but a validator will refuse the file.',
    accepts: (geodesy: Geodesy, code: number) =>
      geodesy.lookUpDatum(code) !== null || ['geographic', 'other'].includes(crsKindOf(geodesy, code) ?? ''),
  },
  VerticalDatum: {
    expected: 'a vertical datum or a CRS',
    consequence: 'Tools cannot tell what heights are measured from.',
    accepts: (geodesy: Geodesy, code: number) =>
      geodesy.verticalDatumNames(code).length > 0 || crsKindOf(geodesy, code) !== undefined,
  },
};

export const grf004: Rule = {
  id: 'GRF004',
  category: 'map',
  severity: 'error',
  title: 'An EPSG code does not exist',
  firesWhen:
    'A CRS’s Name, GeodeticDatum or VerticalDatum starts with `EPSG:` and is not the code of such a thing, or GeodeticDatum names a vertical datum. For the two datums, and for a code of ESRI’s, it is a warning.',
  differs:
    'The two datums move nothing, so they get a warning. We accept withdrawn codes, a space after the colon, and `EPSG:25832+7837`. Our register is version 10.076, and does not know later codes.',
  schemas: ['IFC4', 'IFC4X3'],
  lesson: 'map',
  *check(context) {
    const { model, geodesy } = context;
    if (!geodesy) return;
    for (const instance of model.all('IfcCoordinateReferenceSystem')) {
      const { id } = instance;
      for (const [attribute, { expected, consequence, accepts }] of Object.entries(ATTRIBUTES)) {
        const text = instance.text(attribute) ?? '';
        const codes = /^EPSG:\s*(\d+)(?:\s*\+\s*(?:EPSG:)?(\d+))?\s*$/.exec(text)?.slice(1).filter(Boolean);
        const isVertical = attribute === 'GeodeticDatum' && text !== '' && geodesy.isVerticalDatumName(text);
        const isRight = !text.startsWith('EPSG:') || codes?.every((code) => accepts(geodesy, Number(code)));
        if (isRight && !isVertical) continue;

        const crs = orNull(() => readEntity<CrsEntity>(model, id));
        const naming = attribute === 'Name' && crs ? namingOf(context, id, crs) : null;
        const datum = geodesy.definitionOf(epsgCodeOf(instance.text('Name')) ?? 0)?.datum;
        const isEsri = geodesy.lookUpEpsg(Number(codes?.[0]))?.authority === 'ESRI';
        const fault = isVertical
          ? 'a vertical datum'
          : isEsri
            ? 'a code of ESRI’s, not of EPSG’s'
            : codes
              ? `not the code of ${expected} in the bundled EPSG register`
              : 'not a valid EPSG code';
        yield {
          entity: id,
          elements: [],
          severity: attribute === 'Name' && !isEsri ? 'error' : 'warning',
          ...(isEsri && { title: 'The code is ESRI’s, not EPSG’s' }),
          message: [
            `${attribute} is “${text.slice(0, 60)}”, which is ${fault}.`,
            naming?.meaning,
            consequence,
          ]
            .filter(Boolean)
            .join(' '),
          fixes:
            attribute === 'GeodeticDatum' && typeof datum?.code === 'number'
              ? [
                  {
                    label: `Use the CRS’s own datum, EPSG:${datum.code} ${datum.names[0]}`,
                    recommended: !isVertical,
                    apply: (editor) => void editor.set(id, { GeodeticDatum: `EPSG:${datum.code}` }),
                  },
                ]
              : naming?.fixes,
        };
      }
    }
  },
};
