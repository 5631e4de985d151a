import { formatLonLat, formatMetres, formatVector } from '../../../text/wording.ts';
import { diagnoseMap, operationFix, swappedOrigin } from './diagnosis.ts';
import type { Rule } from '../../rule.ts';

/** Nearer than this, a country may simply be using one zone for all its land. */
const CERTAIN_METRES = 500_000;

export const outsideCrsArea: Rule = {
  id: 'outside-crs-area',
  severity: 'error',
  title: 'The model lands outside its map',
  firesWhen: 'The model lands more than 25 km outside its CRS’s area of use. Within 500 km it is a warning.',
  lesson: 'map',
  *check(context) {
    const diagnosis = diagnoseMap(context);
    if (!diagnosis?.astray) return;
    const { stated, astray } = diagnosis;
    const { map, lonLat, frame, swapMends } = astray;
    const outside = astray.outside ?? Infinity;
    const where = lonLat
      ? `${formatLonLat(lonLat)}, ${formatMetres(outside)} outside the area of use of`
      : 'no place on Earth in';
    const advice = swapMends
      ? 'Swapping Eastings and Northings would mend it: Eastings is east, whatever axis order the CRS declares.'
      : 'Swapping Eastings and Northings would not mend it, so check them and the CRS.';
    yield {
      entity: stated.id,
      elements: [],
      severity: outside > CERTAIN_METRES || swapMends ? 'error' : 'warning',
      message: `The model lands at ${formatVector(map.slice(0, 2), frame.angular ? 6 : 0)}, which is ${where} ${frame.crs?.label}. ${advice}`,
      fixes: swapMends
        ? [operationFix(stated, 'Swap Eastings and Northings', swappedOrigin(stated.entity))]
        : [],
    };
  },
};
