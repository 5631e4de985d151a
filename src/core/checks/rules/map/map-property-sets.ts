import { asConversion } from '../../../ifc/entities/coordinate-operations.ts';
import { claimsOf } from '../../../map/claims.ts';
import { misspellingsIn, propertiesOf } from '../../../map/property-sets.ts';
import { writeConversionSets } from '../../../operations/conversion-sets.ts';
import { listOf } from '../../../text/wording.ts';
import type { Rule } from '../../rule.ts';

export const mapPropertySets: Rule = {
  id: 'map-property-sets',
  category: 'map',
  severity: 'warning',
  title: 'The georeferencing properties are misnamed',
  firesWhen:
    'A property set is nearly named ePSet_MapConversion or ePSet_ProjectedCRS, or one of its properties is misspelt, or Eastings or Northings is missing. Letter case does not count.',
  lesson: 'map',
  *check({ model }) {
    const { operation } = claimsOf(model);
    if (!operation || !model.isA(operation.id, 'IfcPropertySet')) return;
    const common = { entity: operation.id, elements: [] };
    const misspellings = misspellingsIn(model, operation);
    const [first, ...others] = misspellings.map(
      ({ written, meant }) => `“${written.slice(0, 40)}” should be ${meant}`,
    );
    if (first)
      yield {
        ...common,
        entity: misspellings[0]!.id,
        message: `The name ${first}.${others.length > 0 ? ` Likewise ${listOf(others)}.` : ''} It is read so here, but other tools look for the exact name, and will miss the georeferencing.`,
        fixes: [
          {
            label: `Correct the ${others.length > 0 ? 'names' : 'name'}`,
            recommended: true,
            apply: (editor) => writeConversionSets(editor, asConversion(operation.entity)),
          },
        ],
      };
    const properties = propertiesOf(model.get(operation.id));
    const missing = ['Eastings', 'Northings'].filter((name) => !properties.has(name));
    if (missing.length > 0)
      yield {
        ...common,
        title: 'The map offset is missing',
        message: `ePSet_MapConversion has no ${missing.join(' and no ')}. Zero is assumed here, and other tools may ignore the set.`,
      };
  },
};
