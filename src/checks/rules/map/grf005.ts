import { describeMissize, formatNumber } from '../../../text/wording.ts';
import { scaleFitsUnits } from '../../../map/map-frame.ts';
import { pluralOf, unitsOf } from '../../../ifc/units.ts';
import { diagnoseMap, operationFix, unitsAreInFactors, withScale } from './diagnosis.ts';
import type { Context, Observation, Rule } from '../../rule.ts';

function sizeError(ratio: number): string {
  if (ratio <= 0) return ratio === 0 ? 'shrunk to a point' : 'turned inside out';
  return describeMissize(ratio);
}

function* check(context: Context): Generator<Observation> {
  const diagnosis = diagnoseMap(context);
  const { unit, crs } = context.georeference?.frame ?? {};
  if (!diagnosis || !unit) return;
  const { stated, unitConflict, neededScale } = diagnosis;
  if (unitConflict) {
    const units = pluralOf(unitConflict.crsUnit);
    yield {
      entity: stated.id,
      elements: [],
      message: `MapUnit is ${unit.name}, but ${crs?.label} is in ${units}. Tools that follow MapUnit and tools that follow the CRS disagree on every map coordinate by a factor of ${formatNumber(Math.max(unit.size / unitConflict.crsUnit.size, unitConflict.crsUnit.size / unit.size), 7)}. Set MapUnit to ${unitConflict.crsUnit.name}, and Scale to ${unitConflict.remedies[0]?.operation.Scale}.`,
      fixes: unitConflict.remedies.map(({ relabelled, operation }) =>
        operationFix(
          stated,
          `Use ${units}, and ${relabelled ? 'keep' : 'convert'} Eastings and Northings`,
          operation,
        ),
      ),
    };
  }
  if (neededScale === null || stated.entity.type === 'IfcRigidOperation') return;
  const { Scale } = stated.entity;
  const project = unitsOf(context.model).length;
  const inverted = Scale !== null && neededScale !== 1 && scaleFitsUnits(Scale, 1 / neededScale);
  const units =
    neededScale === 1
      ? `the project and the map are both in ${pluralOf(unit)}`
      : `the project is in ${pluralOf(project)} and the map in ${pluralOf(unit)}`;
  const effect = unitsAreInFactors(stated.entity, neededScale)
    ? 'and the factors make up for it. Tools that read only Scale get the size wrong'
    : `so the model is ${sizeError((Scale ?? 1) / neededScale)} on the map`;
  const value = Number(neededScale.toPrecision(10));
  yield {
    entity: stated.id,
    elements: [],
    message: `Scale is ${Scale ?? 'omitted'}${inverted ? ', which is inverted:' : ', but'} ${units}, ${effect}. Set Scale to ${value}.`,
    fixes: [operationFix(stated, `Set Scale to ${value}`, withScale(stated.entity, neededScale))],
  };
}

export const grf005: Rule = {
  id: 'GRF005',
  severity: 'error',
  title: 'The model has the wrong size on the map',
  firesWhen: 'Scale is more than 0.5% from project unit ÷ map unit, or MapUnit contradicts the CRS.',
  schemas: ['IFC4', 'IFC4X3'],
  lesson: 'map/scale',
  check,
};

/** buildingSMART's rule does not cover IFC2X3, whose users have the same trouble. */
export const mapScaleUnits: Rule = {
  ...grf005,
  id: 'map-scale-units',
  firesWhen: 'As GRF005, for the property sets of IFC2X3.',
  schemas: ['IFC2X3'],
};
