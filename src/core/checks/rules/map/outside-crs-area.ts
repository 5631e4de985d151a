import { originOf } from '../../../ifc/entities/coordinate-operations.ts';
import { likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import { FAR_OUTSIDE_METRES } from '../../../map/diagnosis/evidence.ts';
import { describeLanding } from '../../../map/landing.ts';
import { formatLonLat, formatMetres, formatVector } from '../../../text/wording.ts';
import type { Rule } from '../../rule.ts';
import { diagnosisFor, faultsOf, fixesFor, guessesOf, outcomeOf } from './remedies.ts';
import { movingToSite } from './site-fixes.ts';

export const outsideCrsArea: Rule = {
  id: 'outside-crs-area',
  category: 'map',
  severity: 'error',
  title: 'The model lands outside its map',
  firesWhen:
    'The model lands more than 25 km outside its CRS’s area of use. Within 500 km it is a warning, unless a usual mistake explains it: swapped or negated offsets, a zone’s number, degrees, or a neighbouring CRS.',
  lesson: 'map',
  *check(context) {
    const diagnosis = diagnosisFor(context, 'area');
    if (!diagnosis) return;
    const { stated, asWritten } = diagnosis;
    const likeliest = likeliestOf(diagnosis);
    const guesses = guessesOf(diagnosis).filter(({ isSupported }) => isSupported);
    const fixes = fixesFor(
      diagnosis,
      guesses.filter((guess) => guess !== asWritten),
    );
    const common = { entity: stated.id, elements: [] };
    if (guesses.includes(likeliest) && likeliest !== asWritten) {
      const now = describeLanding(context, asWritten.mended).text;
      yield { ...common, fixes, message: `${faultsOf(likeliest)} ${now} ${outcomeOf(context, diagnosis)}` };
      return;
    }
    const { lonLat, outside, map, frame } = likeliest.landing;
    const lead = lonLat
      ? `The model is ${formatMetres(outside!)} outside the area that its CRS covers.`
      : 'The model is nowhere on Earth.';
    const place = `It lands at ${formatVector(map.slice(0, 2), frame.angular ? 6 : 0)} in ${frame.crs?.label}${lonLat ? `, which is ${formatLonLat(lonLat)}` : ''}.`;
    const advice = likeliest.isSupported
      ? 'The site’s own position agrees with that place, so the CRS is used beyond its area, where it distorts more.'
      : originOf(stated.entity).every((value, axis) => axis === 2 || value === 0)
        ? 'Eastings and Northings are zero, so the conversion may never have been filled in.'
        : fixes.length > 0
          ? 'The CRS may simply be used beyond its area, but the offsets would also fit it if read otherwise.'
          : 'Swapping Eastings and Northings would not mend it, and nor would another unit, so check them and the CRS.';
    yield {
      ...common,
      severity: outside! > FAR_OUTSIDE_METRES && !likeliest.isSupported ? 'error' : 'warning',
      message: `${lead} ${place} ${advice}`,
      fixes: [...fixes, ...movingToSite(context, diagnosis)],
    };
  },
};
