import type { CrsEntity } from '../../../ifc/entities/coordinate-operations.ts';
import { readEntity } from '../../../ifc/entities/read.ts';
import { orNull } from '../../../ifc/problem.ts';
import { setCrsName } from '../../../operations/set-conversion.ts';
import type { Context, Observation, Rule } from '../../rule.ts';
import { namingOf } from './crs-naming.ts';

function faultOf(
  context: Context,
  id: number,
  crs: CrsEntity,
): Pick<Observation, 'message' | 'fixes'> | null {
  const { Name, WellKnownText } = crs;
  const name = `“${Name?.slice(0, 60) ?? ''}”`;
  if (WellKnownText !== null) {
    if (Name === 'WKT') return null;
    const [byName, byText] = [
      { Name, WellKnownText: null },
      { Name: 'WKT', WellKnownText },
    ].map((claim) => context.geodesy?.resolveCrs(claim));
    const agree = typeof byText === 'object' && (typeof byName !== 'object' || byName.code === byText.code);
    return {
      message: `The CRS has an IfcWellKnownText, so its Name must be “WKT”, not ${name}. Tools may follow either.`,
      fixes:
        typeof byText === 'object'
          ? [
              {
                label: 'Follow the text: name it “WKT”',
                recommended: agree,
                apply: (editor) => setCrsName(editor, id, 'WKT'),
              },
            ]
          : [],
    };
  }
  if (Name?.startsWith('EPSG:')) return null;
  const { meaning, fixes } = namingOf(context, id, crs);
  const fault =
    Name === 'WKT'
      ? 'The CRS’s Name is “WKT”, but no IfcWellKnownText refers to it.'
      : `The CRS’s Name, ${name}, is not an EPSG code, and it has no IfcWellKnownText.`;
  return {
    fixes,
    message: `${fault} ${meaning ? `${meaning} Other tools` : 'Tools'} cannot tell which map is meant.`,
  };
}

export const grf006: Rule = {
  id: 'GRF006',
  category: 'map',
  severity: 'error',
  title: 'The CRS is not identified',
  firesWhen: 'A CRS has neither an EPSG name nor the name `WKT` with its text.',
  differs: 'We check every CRS in the file, and not only those that the project’s contexts use.',
  schemas: ['IFC4X3'],
  lesson: 'map',
  *check(context) {
    const { model } = context;
    for (const id of model.idsOf('IfcCoordinateReferenceSystem')) {
      const crs = orNull(() => readEntity<CrsEntity>(model, id));
      const fault = crs && faultOf(context, id, crs);
      if (fault) yield { entity: id, elements: [], ...fault };
    }
  },
};
