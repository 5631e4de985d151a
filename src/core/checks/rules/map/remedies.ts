// The diagnosis as fixes. Each mends all that is wrong with the conversion, so that none leaves the model half way.
import type { CoordinateOperation } from '../../../ifc/entities/coordinate-operations.ts';
import { pluralOf } from '../../../ifc/units.ts';
import {
  diagnoseMap,
  likeliestOf,
  type Candidate,
  type MapDiagnosis,
} from '../../../map/diagnosis/diagnose.ts';
import { describeLanding } from '../../../map/landing.ts';
import { setOperation, type EditableOperation } from '../../../operations/set-conversion.ts';
import { listOf, sentence } from '../../../text/wording.ts';
import type { Context, Fix } from '../../rule.ts';

export const operationFix = (target: EditableOperation, label: string, next: CoordinateOperation): Fix => ({
  label,
  apply: (editor) => setOperation(editor, target, next),
});

export const formatScale = (scale: number): number => Number(scale.toPrecision(10));

function labelOf({ wrongUnit, misnaming, unit, neededScale }: MapDiagnosis, { slips }: Candidate): string {
  const relabels = unit && (wrongUnit ?? misnaming);
  if (relabels && !misnaming && slips.every(({ kind }) => kind === 'as-labelled'))
    return `Use ${pluralOf(unit)}, and ${slips.length > 0 ? 'convert' : 'keep'} Eastings and Northings`;
  const actions = [
    ...(relabels ? [`use ${pluralOf(unit)}`] : []),
    ...slips.map(({ action }) => action),
    ...(neededScale === null ? [] : [`set Scale to ${formatScale(neededScale)}`]),
  ];
  return sentence(listOf(actions)).slice(0, -1);
}

/** By default one for each contender. The only one is recommended if the diagnosis is clear and it lands well. */
export function fixesFor(
  diagnosis: MapDiagnosis,
  candidates: readonly Candidate[] = diagnosis.contenders,
): Fix[] {
  return candidates.map((candidate) => {
    const { isSupported, landing, operation } = candidate;
    const movesNothing = landing.frame.transform.translation.every((value) => value === 0);
    const landsWell = isSupported || landing.outside === null || movesNothing;
    return {
      ...operationFix(diagnosis, labelOf(diagnosis, candidate), operation),
      recommended: diagnosis.isClear && candidate === diagnosis.contenders[0] && landsWell,
    };
  });
}

/** The contenders that change the offsets or the CRS. */
export const guessesOf = ({ contenders }: MapDiagnosis): Candidate[] =>
  contenders.filter(({ slips }) => slips.some(({ kind }) => kind !== 'as-labelled'));

const BOTH = 'Eastings and Northings';

export const faultsOf = ({ slips }: Candidate): string =>
  slips
    .filter(({ kind }) => kind !== 'as-labelled')
    .map(({ fault }, at, all) =>
      sentence(all[at - 1]?.fault.startsWith(BOTH) ? fault.replace(BOTH, 'They') : fault),
    )
    .join(' ');

/** Where the likeliest mending would land the model, and whether there are others. */
export function outcomeOf(context: Context, diagnosis: MapDiagnosis): string {
  const { contenders } = diagnosis;
  if (contenders.length > 1) return 'More than one reading fits, so check where each fix lands the model.';
  const [{ mended, operation }] = contenders;
  const what = mended === operation ? 'that is' : 'that and the double offset are';
  return `Once ${what} mended, t${describeLanding(context, mended).text.slice(1)}`;
}

/**
 * The rule that reports what is wrong with the offsets, so that it is said once. A misnamed MapUnit comes with
 * other slips from the same exporter, and takes them all.
 */
export function offsetsRuleOf(diagnosis: MapDiagnosis): 'misnamed' | 'units' | 'area' | 'site' {
  const { slips, landing } = likeliestOf(diagnosis);
  const mends = slips.some(({ kind }) => kind !== 'as-labelled');
  if (diagnosis.misnaming && mends) return 'misnamed';
  if (slips.some(({ kind }) => kind === 'units')) return 'units';
  const { outside, inArea } = mends ? diagnosis.asWritten.landing : landing;
  if (outside !== null && !inArea) return 'area';
  // Degrees land by the grid's origin, which may be in its area.
  return slips.some(({ kind }) => kind === 'degrees') ? 'units' : 'site';
}

/** The diagnosis, if this rule is the one to report the offsets. */
export function diagnosisFor(context: Context, rule: ReturnType<typeof offsetsRuleOf>): MapDiagnosis | null {
  const diagnosis = diagnoseMap(context);
  return diagnosis && offsetsRuleOf(diagnosis) === rule ? diagnosis : null;
}
