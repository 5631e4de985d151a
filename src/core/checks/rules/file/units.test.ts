import { expect, test } from 'vitest';
import { assumptionsOf } from '../../../ifc/assumptions.ts';
import { unitsOf } from '../../../ifc/units.ts';
import { expectMended, findingsIn, fixed, open, reportedCase, tryFixes } from '../../../../testing/models.ts';

/** The unit is #4, and the assignment #6. */
const project = (...lines: string[]) =>
  reportedCase('no-length-unit', '#6=IFCUNITASSIGNMENT((#4,#5));', ...lines);
const converted = (name: string, factor: number, id = 4, kind = 'LENGTH', base = 'METRE') => [
  `#${id}=IFCCONVERSIONBASEDUNIT(#50,.${kind}UNIT.,'${name}',#51);`,
  '#50=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);',
  `#51=IFCMEASUREWITHUNIT(IFCREAL(${factor}),#52);`,
  `#52=IFCSIUNIT(*,.${kind}UNIT.,$,.${base}.);`,
];
const degrees = (factor: number) => converted('DEGREE', factor, 5, 'PLANEANGLE', 'RADIAN');
const PROJECT_WITHOUT_UNITS = "#7=IFCPROJECT('0Case00000000000000001',$,'Project',$,$,$,$,(#3),$);";
const TWICE = ['#6=IFCUNITASSIGNMENT((#4,#5,#40));'];

test.each<[string, string[], string, number, 'mended' | 'a choice']>([
  ['no length unit', ['#6=IFCUNITASSIGNMENT((#5));'], 'units-unclear', 1, 'a choice'],
  ['no units at all', [PROJECT_WITHOUT_UNITS, '#4', '#5', '#6'], 'units-unclear', 1, 'a choice'],
  ['units that nothing refers to', [PROJECT_WITHOUT_UNITS], 'units-unclear', 0.001, 'mended'],
  ['.METER.', ['#4=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METER.);'], 'units-unclear', 0.01, 'mended'],
  ['.MILLIMETRE.', ['#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.MILLIMETRE.);'], 'units-unclear', 0.001, 'mended'],
  ['.FOOT.', ['#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.FOOT.);'], 'units-unclear', 0.3048, 'mended'],
  ['.GRAM.', ['#4=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.GRAM.);'], 'units-unclear', 0.001, 'a choice'],
  ['a foot of .METER.', converted('FOOT', 0.3048, 4, 'LENGTH', 'METER'), 'units-unclear', 0.3048, 'mended'],
  ['.DEGREE.', ['#5=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.DEGREE.);'], 'units-unclear', 0.001, 'mended'],
  ['a METER of a foot', converted('METER', 0.3048), 'unit-misnamed', 0.3048, 'a choice'],
  ['Inches of half a metre', converted('Inches', 0.5), 'unit-misnamed', 0.5, 'a choice'],
  ['a degree of 57 radians', degrees(57.29578), 'unit-misnamed', 0.001, 'mended'],
  [
    'two length units',
    [...TWICE, '#40=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);'],
    'IfcUnitAssignment.WR01',
    0.001,
    'a choice',
  ],
  [
    'one length unit twice',
    [...TWICE, '#40=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);'],
    'IfcUnitAssignment.WR01',
    0.001,
    'mended',
  ],
])('%s is an error and a stated assumption', async (_, lines, rule, size, outcome) => {
  const text = project(...lines);
  expect(await findingsIn(text)).toMatchObject([{ rule, severity: 'error' }]);
  const { model } = open(text);
  expect(assumptionsOf(model)).toMatchObject([{ rule, text: expect.stringContaining('are read as') }]);
  expect(unitsOf(model).length.size).toBe(size);

  const trials = await tryFixes(text);
  expect(trials.length).toBeGreaterThan(0);
  for (const { after } of trials) expect(after).not.toContain(rule);
  const result = await fixed(text);
  expect([result.applied.length, result.left.length]).toEqual(outcome === 'mended' ? [1, 0] : [0, 1]);
  expect(unitsOf(open(result.text).model).length.size).toBe(size);
});

test.each([
  [converted('FOOT', 0.3048)],
  [converted('foot', 0.3048006)],
  [converted('US_Survey_Foot', 0.3048006)],
  [converted('Elle', 0.6)],
  [degrees(0.01745)],
  [['#6=IFCUNITASSIGNMENT((#4));']],
  [[...TWICE, ...converted('SQUARE FOOT', 0.0929, 40, 'AREA', 'SQUARE_METRE')]],
])('sound units raise nothing: %#', async (lines) => {
  expect(await findingsIn(project(...lines))).toEqual([]);
  expect(assumptionsOf(open(project(...lines)).model)).toEqual([]);
});

test('a missing angle unit is a note where there are arcs', async () => {
  const text = project(
    '#6=IFCUNITASSIGNMENT((#4));',
    '#40=IFCCIRCLE(#2,1.);',
    '#41=IFCTRIMMEDCURVE(#40,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(90.)),.T.,.PARAMETER.);',
  );
  expect(await findingsIn(text)).toMatchObject([{ rule: 'units-unclear', severity: 'info' }]);
  (await tryFixes(text)).forEach(expectMended);
});
