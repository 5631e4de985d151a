import { epsgCodeOf } from '../../../map/crs/crs.ts';
import { claimsOf } from '../../../map/claims.ts';
import type { Rule } from '../../rule.ts';
import { namingOf } from './crs-naming.ts';

export const crsName: Rule = {
  id: 'crs-name',
  category: 'map',
  severity: 'warning',
  title: 'The CRS is not named by its code',
  firesWhen:
    'The CRS can be recognised, but its Name is not `EPSG:` and a code, in a file that GRF004 and GRF006 do not cover.',
  lesson: 'map',
  *check(context) {
    const { model } = context;
    const stated = claimsOf(model).operation;
    const crs = stated?.entity.TargetCRS;
    if (!stated || !crs) return;
    const name = crs.Name ?? '';
    const isCovered = model.schema.name === 'IFC4X3' || name.startsWith('EPSG:');
    if (isCovered && !model.isA(stated.id, 'IfcPropertySet')) return;
    const code = epsgCodeOf(name);
    if (name === `EPSG:${code}` && context.geodesy?.lookUpEpsg(code!)?.authority !== 'ESRI') return;
    const id = stated.crsId ?? stated.id;
    const { meaning, fixes } = namingOf(context, id, crs);
    if (!meaning) return;
    yield {
      entity: id,
      elements: [],
      fixes,
      ...(/^ESRI:\d+$/.test(name) && { severity: 'info' as const }),
      message: `${name ? `The CRS’s Name, “${name.slice(0, 60)}”, is not ${name.startsWith('EPSG:') ? 'a code of EPSG’s' : '“EPSG:” and a code'}.` : 'The CRS has no Name.'} ${meaning} Other tools may not find it.`,
    };
  },
};
