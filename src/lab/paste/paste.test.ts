import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describe as describeEntity } from '../../ifc/entities/registry.ts';
import { offset2D } from '../../ifc/entities/curve-examples.ts';
import { projectedCrs } from '../../ifc/entities/coordinate-operations.ts';
import { FOOT } from '../../ifc/units.ts';
import { transforms } from '../../testing/arbitraries.ts';
import { variant } from '../../testing/models.ts';
import { conversion, MAP_PRESETS } from '../map/presets.ts';
import { OFFSET_PRESETS } from '../offset/presets.ts';
import { OPERATOR_PRESETS } from '../operator/presets.ts';
import { stateFromText } from './paste.ts';
import { mapState, offsetState, operatorState, type LabState } from '../state.ts';
import { stepTextOf } from '../step-text.ts';

const START = OPERATOR_PRESETS[0]!.state;
const roundTrip = (state: LabState) => stateFromText(stepTextOf(state), START).state;

test('the STEP text of any operator or placement reads back exactly', () => {
  fc.assert(
    fc.property(transforms, (entity) => {
      expect(roundTrip(operatorState(entity)).entity).toEqual(entity);
    }),
  );
});

test.each([...OFFSET_PRESETS, ...MAP_PRESETS])('so does that of the preset $name', ({ state }) => {
  expect(roundTrip(state).entity).toEqual(state.entity);
});

test('so does every kind of basis curve', () => {
  const { type } = describeEntity('IfcOffsetCurve2D').attributes[0]!;
  const kinds = type.kind === 'entity' ? type.types : [];
  expect(kinds).toHaveLength(21);
  for (const kind of kinds) {
    const entity = offset2D(describeEntity(kind).example as never, 1, 'unknown');
    expect(roundTrip(offsetState(entity)).entity).toEqual(entity);
  }
});

test('units and well-known text come along', () => {
  const state = mapState(
    conversion({ TargetCRS: { ...projectedCrs('WKT', FOOT), WellKnownText: 'PROJCS["it\'s"]' } }),
    { projectUnit: FOOT },
  );
  expect(roundTrip(state)).toMatchObject({ entity: state.entity, projectUnit: FOOT });
  expect(roundTrip(OFFSET_PRESETS.find(({ name }) => name === 'Trimmed arc')!.state)).toMatchObject({
    angleUnit: { name: 'degree' },
  });
});

test('from a whole file it takes the operator, and offers the rest', () => {
  expect(stateFromText(variant('mirror-by-axis2'), START)).toMatchObject({
    id: 11,
    candidates: { length: 5 },
    state: { entity: { Axis2: [0, -1, 0] } },
  });
});

test('a conversion pasted alone keeps the CRS that the lab had', () => {
  const current = MAP_PRESETS[0]!.state;
  expect(stateFromText('#2= IFCMAPCONVERSION(#11,#1,1.,2.,3.,$,$,$);', current).state.entity).toMatchObject({
    Eastings: 1,
    TargetCRS: current.entity.TargetCRS,
  });
});

test.each([
  ['hello', 'Paste lines such as'],
  ['#1=IFCDIRECTION((1.,0.));', 'no operator'],
  ['#1=IFCAXIS2PLACEMENT2D(#7,$);', 'Location of IfcAxis2Placement2D #1 refers to #7'],
  ['#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCAXIS2PLACEMENT2D(#1,$', 'Line 2'],
])('%j is refused with its cause', (text, message) => {
  expect(() => stateFromText(text, START)).toThrow(message);
});
