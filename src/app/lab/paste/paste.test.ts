import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describe as describeEntity } from '../../../core/ifc/entities/registry.ts';
import { offset2D } from '../../../core/ifc/entities/curve-examples.ts';
import { projectedCrs } from '../../../core/ifc/entities/coordinate-operations.ts';
import { DEGREE, FOOT, METRE, MILLIMETRE, RADIAN } from '../../../core/ifc/units.ts';
import * as geodesy from '../../../core/map/crs/geodesy.ts';
import { transforms } from '../../../testing/arbitraries.ts';
import { expectClose, variant } from '../../../testing/models.ts';
import { conversion, MAP_PRESETS } from '../map/presets.ts';
import { analyse, type Analysis } from '../offset/analysis.ts';
import { OFFSET_PRESETS } from '../offset/presets.ts';
import { CHAIN_PRESETS } from '../chain/presets.ts';
import { stateFromText } from './paste.ts';
import {
  chainState,
  entityOf,
  type ChainState,
  mapState,
  offsetState,
  operatorState,
  type LabState,
  type OffsetState,
} from '../state.ts';
import { stepTextOf } from '../step-text.ts';
import { evaluateChain } from '../../../core/chain/evaluate.ts';
import { chains } from '../../../testing/chains.ts';
import { exportIfc } from '../export-ifc.ts';

const START = CHAIN_PRESETS[0]!.state;
const roundTrip = (state: LabState) => stateFromText(stepTextOf(state), START).state;

test('the STEP text of any operator or placement reads back exactly', () => {
  fc.assert(
    fc.property(transforms, (entity) => {
      expect(entityOf(roundTrip(operatorState(entity)))).toEqual(entity);
    }),
  );
});

test.each([...OFFSET_PRESETS, ...MAP_PRESETS])('so does that of the preset $name', ({ state }) => {
  expect(entityOf(roundTrip(state))).toEqual(state.entity);
});

test('so does every kind of basis curve', () => {
  const { type } = describeEntity('IfcOffsetCurve2D').attributes[0]!;
  const kinds = type.kind === 'entity' ? type.types : [];
  expect(kinds).toHaveLength(21);
  for (const kind of kinds) {
    const entity = offset2D(describeEntity(kind).example as never, 1, 'unknown');
    expect(entityOf(roundTrip(offsetState(entity)))).toEqual(entity);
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

test('from a whole file it takes the element’s chain, with the form on its mirror', () => {
  const { state, candidates } = stateFromText(variant('mirror-by-axis2'), START);
  expect((state as ChainState).links.map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(['mapping-target', 'local-placement']),
  );
  expect([entityOf(state), candidates.length > 4]).toMatchObject([{ Axis2: [0, -1, 0] }, true]);
});

test('any chain comes back from its lines and from its file, and its own lines change nothing', () => {
  fc.assert(
    fc.property(
      chains.filter((links) => links.some(({ isOn, kind }) => isOn && kind !== 'map')),
      (links) => {
        const state = chainState(links);
        const { elements } = evaluateChain(state).matrix;
        for (const text of [stepTextOf(state), exportIfc(state)]) {
          const wanted = Number(/#(\d+)=IFCBUILDINGELEMENTPROXY\([^;]*'Transformed'/.exec(text)?.[1]);
          expectClose(
            evaluateChain(stateFromText(text, START, { wanted }).state as ChainState).matrix.elements,
            elements,
            1e-9 * Math.max(...elements.map(Math.abs)),
          );
        }
        expect(stateFromText(stepTextOf(state), state).state).toEqual(state);
      },
    ),
    { numRuns: 60 },
  );
});

const FAMILY = `#1=IFCCARTESIANPOINT((10.,0.,0.));#2=IFCDIRECTION((0.,0.,1.));#3=IFCDIRECTION((0.,1.,0.));
#4=IFCAXIS2PLACEMENT3D(#1,#2,#3);#5=IFCLOCALPLACEMENT($,#4);
#6=IFCCARTESIANPOINT((2.,0.,3.));#7=IFCAXIS2PLACEMENT3D(#6,$,$);#8=IFCLOCALPLACEMENT(#5,#7);`;
const originIn = (state: LabState) => evaluateChain(state as ChainState).matrix.elements.slice(12, 15);

test('a parent and its child land as one chain, and what is missing from it is said', () => {
  expect(originIn(stateFromText(FAMILY, START).state)).toEqual([10, 2, 3]);
  expect(stateFromText(FAMILY.replace('($,#4)', '(#77,#4)'), START).notes.join()).toContain(
    '#77 (PlacementRelTo of IfcLocalPlacement #5)',
  );
  expect(stateFromText(FAMILY.replace('#1=', '#11='), START).notes.join()).toMatch(/left out.*#1\b/);
  expect(stateFromText(FAMILY.replace('(#5,#7)', '($,#7)'), START).notes.join()).toContain(
    'also hold others',
  );
  expect(stateFromText(FAMILY.replace('(2.,0.,3.)', '(2000.,0.,3000.)'), START)).toMatchObject({
    state: { size: 1000 },
    untold: [{ unit: MILLIMETRE }],
  });
  expect(() => stateFromText('#8=IFCLOCALPLACEMENT(#5,#7);', START)).toThrow('#7');
  expect(originIn(stateFromText(FAMILY.replace('($,#4)', '(#8,#4)'), START).state)).toHaveLength(3);
});

test('a pasted profile becomes the shape, and the chain stays', () => {
  const { state } = stateFromText('#1=IFCLSHAPEPROFILEDEF(.AREA.,$,$,4.,2.,1.,$,$,$);', START);
  expect(state).toMatchObject({
    links: START.links,
    shape: {
      areas: [
        [
          [
            [-1, -2],
            [1, -2],
            [1, -1],
            [0, -1],
            [0, 2],
            [-1, 2],
          ],
        ],
      ],
    },
  });
});

test('a conversion pasted alone keeps the CRS that the lab had', () => {
  const current = MAP_PRESETS[0]!.state;
  expect(
    entityOf(stateFromText('#2= IFCMAPCONVERSION(#11,#1,1.,2.,3.,$,$,$);', current).state),
  ).toMatchObject({
    Eastings: 1,
    TargetCRS: current.entity.TargetCRS,
  });
});

test.each([
  ['hello', 'Paste lines such as'],
  ['#1=IFCDIRECTION((1.,0.));', 'no operator'],
  ['#1=IFCAXIS2PLACEMENT2D(#7,$);', 'lack #7 (Location of IfcAxis2Placement2D #1)'],
  ['#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCAXIS2PLACEMENT2D(#1,$', 'Line 2'],
])('%j is refused with its cause', (text, message) => {
  expect(() => stateFromText(text, START)).toThrow(message);
});

const MAP = MAP_PRESETS[0]!.state;
const CRS = "#103=IFCPROJECTEDCRS('EPSG:28992',$,$,$,$,$,$);";
const conversionAt = (scale: string) =>
  `#104=IFCMAPCONVERSION(#7,#103,96400.,435000.,0.,0.92,0.39,${scale});`;
const onMap = (text: string, answers = {}) => stateFromText(text, MAP, { geodesy, answers });

test.each([
  [CRS, '1.', METRE],
  [CRS, '$', METRE],
  [CRS, '0.0009996', MILLIMETRE],
  [CRS.replace('28992', '2263'), '1.', { name: 'US survey foot' }],
  [CRS.replace('28992', '2263'), '3.2808333', METRE],
])('a project unit that is not told is said to be assumed, and fits Scale: %#', (crs, scale, projectUnit) => {
  expect(onMap(`${crs}\n${conversionAt(scale)}`)).toMatchObject({
    state: { projectUnit },
    untold: [{ about: 'projectUnit', text: expect.stringContaining('It is taken as') }],
  });
});

test('the user’s answers are used, and leave the pasted numbers alone', () => {
  const crs = projectedCrs('EPSG:28992');
  expect(onMap(conversionAt('1.')).untold[0]!.text).toMatch(/lack #103 .*EPSG:25832 is kept from before/);
  expect(onMap(conversionAt('1.'), { crs, projectUnit: FOOT }).state).toMatchObject({
    projectUnit: FOOT,
    entity: { TargetCRS: crs, Eastings: 96_400 },
  });
});

test('a unit that grep found is used, unless it is the map’s', () => {
  const lines = `#14=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n${CRS}\n${conversionAt('1.')}`;
  expect(onMap(lines)).toMatchObject({ state: { projectUnit: MILLIMETRE }, untold: [] });
  expect(onMap(lines.replace('$);', '#14);')).untold).toMatchObject([{ about: 'projectUnit' }]);
});

test('a CRS without its unit is kept, and the unit is what is missed', () => {
  expect(onMap(`${CRS.replace('$);', '#14);')}\n${conversionAt('1.')}`)).toMatchObject({
    state: { entity: { TargetCRS: { Name: 'EPSG:28992' } } },
    untold: [
      { about: 'mapUnit', text: expect.stringContaining('lack #14 (MapUnit') },
      { about: 'projectUnit' },
    ],
  });
});

test('all missing references are named at once, however deep, and no others', () => {
  const lines =
    '#1=IFCPOLYLINE((#20,#21,#20));#2=IFCTRIMMEDCURVE(#1,(#22),(#21),.T.,.CARTESIAN.);#3=IFCOFFSETCURVE3D(#2,1.,.F.,#23);#4=IFCLOCALPLACEMENT(#98,#99);';
  expect(() => stateFromText(lines, START)).toThrow(
    'The lines lack #23 (RefDirection of IfcOffsetCurve3D #3), #22 (Trim1 of IfcTrimmedCurve #2), #21 (Trim2 of IfcTrimmedCurve #2) and #20 (Points of IfcPolyline #1). Paste those too.',
  );
});

const [POINT, OPERATOR] = [
  '#21=IFCCARTESIANPOINT((4.,5.));',
  '#22=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#21,3.);',
];
test.each([
  `110:${POINT}\n111:${OPERATOR}`,
  `my model-2.ifc:110:${POINT}\r\n--\r\nmy model-2.ifc-111-${OPERATOR}`,
  `C:\\a.ifc:${POINT}\nC:\\a.ifc:${OPERATOR}`,
  `   110\t${POINT}\n   111\t${OPERATOR}`,
  `110:${POINT}\n111:${OPERATOR.replace('#21', '\n112-#21')}`,
  `ION((0.,1.));\n${POINT}\n${OPERATOR}`,
  `l',$,#5,'x');\n${POINT}\n${OPERATOR}`,
  `${POINT.slice(1)}\n${OPERATOR}`,
  `${POINT.slice(2)}\n${OPERATOR}`,
  `${OPERATOR.slice(4)}\n${POINT}`,
  `${POINT}\n${OPERATOR.slice(0, -1)}\n`,
  `${POINT}\n${OPERATOR}\n#23=IFCWALL('ab`,
  `${POINT}\n${OPERATOR}\n#2`,
  `${POINT}\n${OPERATOR}\nENDSEC;\nEND-ISO-10303-21;`,
  `ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n${POINT}\n/* #22=IFCWALL(); */\n${OPERATOR}`,
])('%j is read', (text) => {
  expect(entityOf(stateFromText(text, START).state)).toMatchObject({ LocalOrigin: [4, 5], Scale: 3 });
});

const CIRCLE = '#1=IFCCARTESIANPOINT((0.,0.));#2=IFCAXIS2PLACEMENT2D(#1,$);#3=IFCCIRCLE(#2,250000.);';
test.each([`${CIRCLE}#4=IFCOFFSETCURVE2D(#3,0.,.F.);`, CIRCLE])(
  'a circle of radius 250000 draws: %#',
  (text) => {
    const { points } = analyse(stateFromText(text, START).state as OffsetState) as Analysis;
    expect(points.length).toBeGreaterThan(100);
    expect(points.filter((point) => Math.abs(point.length() - 250_000) > 1e-3)).toEqual([]);
  },
);

test.each([
  ['90.', DEGREE],
  ['1.57', RADIAN],
])('a trim at %s is said to be read in its likely unit', (angle, angleUnit) => {
  const arc = `${CIRCLE}#4=IFCTRIMMEDCURVE(#3,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(${angle})),.T.,.PARAMETER.);`;
  expect(stateFromText(arc, OFFSET_PRESETS[0]!.state)).toMatchObject({
    state: { angleUnit },
    untold: [{ about: 'angleUnit' }],
  });
});
