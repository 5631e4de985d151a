import { claimsOf } from '../../../map/claims.ts';
import { distanceBetween, type LonLat } from '../../../map/crs/crs.ts';
import { diagnoseMap, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import { distanceToModel, SITE_TOLERANCE_METRES } from '../../../map/landing.ts';
import { defaultAt, statesAPlace } from '../../../map/site.ts';
import { formatLonLat, formatMetres } from '../../../text/wording.ts';
import type { Rule } from '../../rule.ts';
import { faultsOf, fixesFor, guessesOf, offsetsRuleOf, outcomeOf } from './remedies.ts';
import { angleFaultsOf } from './site-angles.ts';
import { movingToSite, siteByConversion, sitePositionFix } from './site-fixes.ts';

/** Why the site, and not the conversion, is the one that is wrong; null if nothing shows it. */
function siteSlipOf(claimed: LonLat, actual: LonLat): string | null {
  const [longitude, latitude] = claimed;
  const matches = (...places: LonLat[]): boolean =>
    places.some((place) => distanceBetween(place, actual) < SITE_TOLERANCE_METRES);
  if (matches([latitude, longitude])) return 'The site has its latitude and longitude swapped.';
  if (matches([-longitude, latitude], [longitude, -latitude], [-longitude, -latitude]))
    return 'The site has the right numbers with a wrong sign.';
  return defaultAt(claimed) && `The site’s is ${defaultAt(claimed)}.`;
}

export const sitePositionMismatch: Rule = {
  id: 'site-position-mismatch',
  category: 'map',
  severity: 'warning',
  title: 'The site claims another position',
  firesWhen: 'The site’s latitude and longitude are over 1 km from both its origin and the model on the map.',
  lesson: 'map',
  *check(context) {
    const { model } = context;
    const { site } = claimsOf(model);
    const diagnosis = diagnoseMap(context);
    if (!diagnosis || !statesAPlace(site?.lonLat)) return;
    const claimed = site.lonLat;
    const likeliest = likeliestOf(diagnosis);
    const reportsOffsets = offsetsRuleOf(diagnosis) === 'site';
    const guesses = reportsOffsets
      ? guessesOf(diagnosis).filter((guess) => guess !== diagnosis.asWritten)
      : [];
    const { mended, landing } =
      reportsOffsets && guesses.includes(likeliest) ? diagnosis.asWritten : likeliest;
    const gap = distanceToModel(context, mended, claimed);
    if (!landing.lonLat || gap <= SITE_TOLERANCE_METRES || (landing.outside !== null && !landing.inArea))
      return;
    if (angleFaultsOf(model.get(site.id)).length > 0) return;

    const common = { entity: site.id, elements: [] };
    const facts = `The site’s position is ${formatMetres(Math.round(gap))} from where the conversion puts the model. RefLatitude and RefLongitude say ${formatLonLat(claimed)}, and the conversion ${formatLonLat(landing.lonLat)}.`;
    if (guesses.includes(likeliest)) {
      const message = `${facts} ${faultsOf(likeliest)} ${outcomeOf(context, diagnosis)}`;
      yield { ...common, message, fixes: fixesFor(diagnosis, guesses) };
      return;
    }
    const actual = siteByConversion(context) ?? landing.lonLat;
    const slip = siteSlipOf(claimed, actual);
    const rivals = slip ? [] : [...fixesFor(diagnosis, guesses), ...movingToSite(context, diagnosis)];
    // A site that is not even on the map loses to a conversion that is.
    const recommended = landing.inArea && diagnosis.contenders.length === 1 && rivals.length === 0;
    yield {
      ...common,
      message: `${facts} ${slip ?? 'The conversion governs.'} Tools that read only the site show the model in another place.`,
      fixes: [
        {
          ...sitePositionFix(site.id, 'Trust the conversion: correct the site’s position', actual),
          recommended,
        },
        ...rivals,
      ],
    };
  },
};
