import { pluralOf, unitsOf } from '../../../ifc/units.ts';
import { diagnoseMap, type MapDiagnosis } from '../../../map/diagnosis/diagnose.ts';
import { unitsAreInFactors } from '../../../map/diagnosis/units.ts';
import { scaleFitsUnits } from '../../../map/map-frame.ts';
import { describeMissize, formatNumber } from '../../../text/wording.ts';
import type { Context, Observation, Rule } from '../../rule.ts';
import { fixesFor, formatScale, operationFix } from './remedies.ts';

function sizeError(ratio: number): string {
  if (ratio <= 0) return ratio === 0 ? 'shrunk to a point' : 'turned inside out';
  return describeMissize(ratio);
}

/** A sentence on a wrong Scale; empty if it is right. */
export function scaleFaultOf({ model }: Context, { stated, unit, neededScale }: MapDiagnosis): string {
  if (neededScale === null || !unit || stated.entity.type === 'IfcRigidOperation') return '';
  const { Scale } = stated.entity;
  const project = unitsOf(model).length;
  const isSameUnit = project.size === unit.size;
  const inverted = Scale !== null && !isSameUnit && scaleFitsUnits(Scale, 1 / neededScale);
  const units = isSameUnit
    ? `the project and the map are both in ${pluralOf(unit)}`
    : `the project is in ${pluralOf(project)} and the map in ${pluralOf(unit)}`;
  const effect = unitsAreInFactors(stated.entity, neededScale)
    ? 'and the factors make up for it. Tools that read only Scale get the size wrong'
    : `so the model is ${sizeError((Scale ?? 1) / neededScale)} on the map`;
  return `Scale is ${Scale ?? 'omitted'}${inverted ? ', which is inverted:' : ', but'} ${units}, ${effect}.`;
}

function* check(context: Context): Generator<Observation> {
  const diagnosis = diagnoseMap(context);
  if (!diagnosis?.unit || diagnosis.misnaming) return;
  const { stated, wrongUnit, unit, neededScale, asWritten, isClear, contenders, sizeObjects } = diagnosis;
  const common = { entity: stated.id, elements: [] };
  const scale = neededScale === null ? null : formatScale(neededScale);
  if (wrongUnit) {
    const factor = formatNumber(Math.max(wrongUnit.size / unit.size, unit.size / wrongUnit.size), 7);
    yield {
      ...common,
      message: `MapUnit is ${wrongUnit.name}, but the CRS is in ${pluralOf(unit)}. Tools that follow MapUnit and tools that follow ${asWritten.landing.frame.crs?.label} disagree on every map coordinate by a factor of ${factor}. Set MapUnit to ${unit.name}${scale === null ? '' : `, and Scale to ${scale}`}.`,
      fixes: fixesFor(diagnosis),
    };
  } else if (scale !== null) {
    const advice = sizeObjects
      ? `But the elements have a plausible size only with this Scale, so the project’s unit may be what is wrong. If it is right, set Scale to ${scale}.`
      : `Set Scale to ${scale}.`;
    // Scale is wrong whatever the offsets are, so it can be mended alone where they are in doubt.
    const alone = {
      ...operationFix(diagnosis, `Set Scale to ${scale}`, asWritten.operation),
      recommended: !sizeObjects,
    };
    yield {
      ...common,
      message: `${scaleFaultOf(context, diagnosis)} ${advice}`,
      fixes: isClear && contenders[0].isSupported ? fixesFor(diagnosis) : [alone],
    };
  }
}

export const grf005: Rule = {
  id: 'GRF005',
  category: 'map',
  severity: 'error',
  title: 'The model has the wrong size on the map',
  firesWhen: 'Scale is more than 0.5% from project unit ÷ map unit, or MapUnit contradicts the CRS.',
  differs:
    'Their text asks for project unit ÷ map unit, as we do, but their code divides the other way. We allow 0.5% for a combined scale factor, read MapUnit as well as the CRS, and make it an error where theirs is industry practice.',
  schemas: ['IFC4', 'IFC4X3'],
  lesson: 'map/scale',
  check,
};

/** buildingSMART's rule does not cover IFC2X3, whose users have the same trouble. */
export const mapScaleUnits: Rule = {
  ...grf005,
  id: 'map-scale-units',
  firesWhen: 'As GRF005, for the property sets of IFC2X3.',
  differs: undefined,
  schemas: ['IFC2X3'],
};
