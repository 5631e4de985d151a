import { formatNumber } from '../../../text/wording.ts';
import { pluralOf } from '../../../ifc/units.ts';
import { diagnoseMap, operationFix, originOf, scaledOrigin } from './diagnosis.ts';
import type { Rule } from '../../rule.ts';

export const mapOffsetUnits: Rule = {
  id: 'map-offset-units',
  severity: 'error',
  title: 'The map offset is in the wrong unit',
  firesWhen: 'Eastings and Northings land in the CRS’s area of use only if read in another unit.',
  lesson: 'map/scale',
  *check(context) {
    const diagnosis = diagnoseMap(context);
    const unit = context.georeference?.frame.unit;
    if (!diagnosis || !unit || diagnosis.offsetUnits.length === 0) return;
    const { stated, offsetUnits } = diagnosis;
    const [east, north] = originOf(stated.entity).map((value) => formatNumber(value));
    yield {
      entity: stated.id,
      elements: [],
      message: `The easting ${east} and the northing ${north} must be in the map's ${pluralOf(unit)}, but make sense only as ${offsetUnits.map(pluralOf).join(' or ')}. As they stand, the model lands far outside the area that its CRS covers. Convert them to ${pluralOf(unit)}.`,
      fixes: offsetUnits.map((written) =>
        operationFix(
          stated,
          `Convert the offset from ${pluralOf(written)} to ${pluralOf(unit)}`,
          scaledOrigin(stated.entity, written.size / unit.size),
        ),
      ),
    };
  },
};
