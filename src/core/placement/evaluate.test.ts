import { expect, test } from 'vitest';
import { fixtureBytes, fixtureJson } from '../../testing/fixtures.ts';
import { expectClose, open } from '../../testing/models.ts';
import { evaluableIds, evaluateItem } from './evaluate.ts';
import { openIfcText } from '../ifc/open.ts';

const evaluated = (text: string, id: number, tolerance?: number) =>
  evaluateItem(openIfcText(text).model, id, tolerance);

test('all 400 test vectors match', () => {
  const { model } = open(fixtureBytes('vectors/operators.ifc'));
  const vectors = Object.entries<{ matrix: number[] }>(fixtureJson('vectors/operators.json'));
  expect(vectors).toHaveLength(400);
  expect(evaluableIds(model)).toEqual(expect.arrayContaining(vectors.map(([id]) => Number(id))));
  for (const [id, { matrix, ...flags }] of vectors) {
    const item = evaluateItem(model, Number(id));
    expectClose(item.matrix, matrix);
    expect(item).toMatchObject(flags);
  }
});

test('a broken rule is named, and its effect is still shown', () => {
  const item = evaluated(
    '#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCDIRECTION((0.,1.));#3=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,#2,#1,-2.,$,1.,$);',
    3,
  );
  expect(item.violations).toEqual(['ScaleGreaterZero', 'Axis2Is3D', 'Scale3GreaterZero']);
  expect(item.matrix?.[0]).toBe(-2);
});

test('trims are in the project’s angle unit', () => {
  const arc =
    '#1=IFCCARTESIANPOINT((0.,0.));#2=IFCAXIS2PLACEMENT2D(#1,$);#3=IFCCIRCLE(#2,2.);#4=IFCTRIMMEDCURVE(#3,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(90.)),.T.,.PARAMETER.);#5=IFCOFFSETCURVE2D(#4,1.,.U.);';
  const degrees =
    "#6=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);#7=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.017453292519943295),#6);#8=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',#7);#9=IFCUNITASSIGNMENT((#8));";
  expectClose(evaluated(arc + degrees, 5).points?.at(-1), [0, 1]);
  expectClose(evaluated(arc, 5).points?.at(-1), [Math.cos(90), Math.sin(90)]);
});

test.each([
  [
    '#1=IFCOFFSETCURVE2D(#2,1.,.F.);#2=IFCOFFSETCURVE2D(#1,1.,.F.);',
    'BasisCurve of IfcOffsetCurve2D #2 leads back to #1',
  ],
  ['#1=IFCAXIS2PLACEMENT3D(#9,$,$);', 'Location of IfcAxis2Placement3D #1 refers to #9, which is missing'],
  [
    "#1=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#2,'2');#2=IFCCARTESIANPOINT((0.,0.));",
    'Scale of IfcCartesianTransformationOperator2D #1 must be a number',
  ],
])('what cannot be evaluated has an error and no result: %#', (text, message) => {
  const item = evaluated(text, 1);
  expect([item.error, item.matrix ?? item.points ?? null]).toEqual([expect.stringContaining(message), null]);
});

test('a conversion needs no CRS, and a zero factor is named', () => {
  expect(evaluated('#1=IFCMAPCONVERSIONSCALED($,$,1.,2.,3.,$,$,$,1.,0.,1.);', 1).messages).toEqual([
    expect.stringMatching(/^FactorY is zero/),
  ]);
});

test('curves that double at each level are refused at the limit', () => {
  const levels = Array.from(
    { length: 22 },
    (_, level) =>
      `#${10 + level * 2}=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#${9 + level * 2});#${11 + level * 2}=IFCCOMPOSITECURVE((#${10 + level * 2},#${10 + level * 2}),.F.);`,
  );
  const text = `#1=IFCOFFSETCURVE2D(#53,1.,.F.);#2=IFCCARTESIANPOINT((0.,0.));#3=IFCCARTESIANPOINT((1.,0.));#9=IFCPOLYLINE((#2,#3));${levels.join('')}`;
  expect(evaluated(text, 1).error).toContain('which is the limit');
});
