import { factorInWords } from '../../../ifc/unit-doubts.ts';
import { pluralOf, sameSize, unitsOf, type Unit } from '../../../ifc/units.ts';
import { diagnoseMap, likeliestOf } from '../../../map/diagnosis/diagnose.ts';
import { weighUnits } from '../../../map/diagnosis/units.ts';
import { landingOf } from '../../../map/landing.ts';
import { setMapUnit } from '../../../operations/set-conversion.ts';
import type { Context, Fix, Observation } from '../../rule.ts';
import { scaleFaultOf } from './grf005.ts';
import { faultsOf, fixesFor, operationFix, outcomeOf } from './remedies.ts';

/** The part of `unit-misnamed` that is about MapUnit. It reports the conversion's other faults with it. */
export function* misnamedMapUnit(context: Context): Generator<Observation> {
  const diagnosis = diagnoseMap(context);
  if (!diagnosis?.misnaming || !diagnosis.unit) return;
  const { stated, misnaming, unit, asWritten } = diagnosis;
  const { id, written, named, actual } = misnaming;
  const common = { rule: 'unit-misnamed', title: 'The map’s unit is misnamed', entity: id, elements: [] };
  const { lonLat, outside, inArea } = landingOf(context, stated.entity);
  const effect =
    outside === null || inArea
      ? ''
      : `, and the model lands ${lonLat ? 'outside its map' : 'nowhere on Earth'}`;
  const fault = `MapUnit is named “${written}” but is ${factorInWords(actual)}${effect}.`;
  // Where the factor is the right one, the operation stays as it is and only the name is wrong.
  const renaming = (fix: Fix, meant: Unit): Fix => ({
    ...fix,
    apply(editor) {
      fix.apply(editor);
      if (sameSize(meant.size, actual.size)) setMapUnit(editor, stated, meant);
    },
  });
  const { crs } = asWritten.landing.frame;
  if (crs) {
    const sentences = [
      fault,
      `${crs.label} is in ${pluralOf(unit)}.`,
      faultsOf(likeliestOf(diagnosis)),
      scaleFaultOf(context, diagnosis),
      outcomeOf(context, diagnosis),
    ];
    yield {
      ...common,
      message: sentences.filter(Boolean).join(' '),
      fixes: fixesFor(diagnosis).map((fix) => renaming(fix, unit)),
    };
  } else if (id !== unitsOf(context.model).lengthId) {
    yield {
      ...common,
      message: `${fault} The CRS is unknown, so nothing says which is meant, or whether Scale is right.`,
      fixes: [named, actual].map((meant) =>
        renaming(
          operationFix(
            diagnosis,
            `Say that the map is in ${pluralOf(meant)}`,
            weighUnits(context, stated, meant).operation,
          ),
          meant,
        ),
      ),
    };
  }
}
