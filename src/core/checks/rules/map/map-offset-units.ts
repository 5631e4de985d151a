import { originOf } from '../../../ifc/entities/coordinate-operations.ts';
import { pluralOf } from '../../../ifc/units.ts';
import { diagnoseMap, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import { formatVector } from '../../../text/wording.ts';
import type { Rule } from '../../rule.ts';
import { misnamedMapUnit } from './map-unit-misnamed.ts';
import { faultsOf, fixesFor, guessesOf, offsetsRuleOf, outcomeOf } from './remedies.ts';

export const mapOffsetUnits: Rule = {
  id: 'map-offset-units',
  category: 'map',
  severity: 'error',
  title: 'The map offset is in the wrong unit',
  firesWhen:
    'Eastings and Northings land in the CRS’s area of use or on the site, or OrthogonalHeight near the ground, only if read in another unit; or they are the degrees of a place in a small area of use.',
  lesson: 'map/scale',
  *check(context) {
    yield* misnamedMapUnit(context);
    const diagnosis = diagnoseMap(context);
    if (!diagnosis?.unit || diagnosis.misnaming) return;
    const likeliest = likeliestOf(diagnosis);
    const isHeightAlone =
      likeliest.slips.length > 0 && likeliest.slips.every(({ kind }) => kind === 'height');
    if (!isHeightAlone && offsetsRuleOf(diagnosis) !== 'units') return;
    const { stated, unit } = diagnosis;
    yield {
      entity: stated.id,
      elements: [],
      message: `${faultsOf(likeliest)} The offset is ${formatVector(originOf(stated.entity))}, and must be in the map’s ${pluralOf(unit)}. ${outcomeOf(context, diagnosis)}`,
      fixes: fixesFor(diagnosis, isHeightAlone ? [likeliest] : guessesOf(diagnosis)),
    };
  },
};
