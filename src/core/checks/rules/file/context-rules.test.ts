import { expect, test } from 'vitest';
import {
  expectMended,
  explainOne,
  findingsIn,
  fixed,
  originOf,
  reportedCase,
  rulesIn,
  tryFixes,
  variant,
} from '../../../../testing/models.ts';
import { RULE_NAMES } from '../../catalogue.ts';

const sub = (id: number, parent: number, view = 'MODEL_VIEW') =>
  `#${id}=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#${parent},$,.${view}.,$);`;
const CLEAN = variant('map-correct-millimetres');
const withContexts = (...lines: string[]) => variant('map-correct-millimetres', ...lines);
const SUB = 'IfcGeometricRepresentationSubContext';

test.each([
  [
    'IfcGeometricRepresentationContext.North2D',
    withContexts(
      "#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#2,#40);",
      '#40=IFCDIRECTION((1.,0.,0.));',
    ),
    1,
  ],
  [`${SUB}.ParentNoSub`, withContexts(sub(40, 3), sub(41, 40)), 1],
  [`${SUB}.ParentNoSub`, withContexts(sub(40, 40)), 0],
  [`${SUB}.UserTargetProvided`, withContexts(sub(40, 3, 'USERDEFINED')), 0],
  [`${SUB}.NoCoordOperation`, withContexts(sub(40, 3)).replace('CONVERSION(#3', 'CONVERSION(#40'), 1],
  ['IfcProject.CorrectContext', withContexts(sub(40, 3)).replace('(#3),', '(#3,#40),'), 1],
])('%s is the only error', async (rule, text, applied) => {
  expect(await findingsIn(text)).toMatchObject([{ rule, severity: 'error' }]);
  expect(RULE_NAMES).toContain(rule);
  const result = await fixed(text);
  expect(result.applied).toHaveLength(applied);
  expect((await explainOne(result.text, 30)).map).toEqual((await explainOne(CLEAN, 30)).map);
});

test('contexts must share their WorldCoordinateSystem', async () => {
  const plan = (wcs: number) =>
    reportedCase(
      'array-attribute',
      `#50=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,1.E-05,#${wcs},$);`,
      '#51=IFCAXIS2PLACEMENT2D(#52,$);',
      `#52=IFCCARTESIANPOINT((${wcs === 51 ? 5 : 0}.,0.));`,
    );
  expect(await rulesIn(plan(51))).toEqual(['IfcRepresentationContextSameWCS.WR1']);
  expect(await rulesIn(plan(51).replace('((5.,0.))', '((0.,0.))'))).toEqual([]);
  (await tryFixes(plan(51))).forEach(expectMended);
});

test('a shape with no placement is placed unasked only if its container is at the origin', async () => {
  expect(await originOf((await fixed(reportedCase('no-placement'))).text, 22)).toEqual([0, 0, 0]);
  const moved = reportedCase('no-placement', '#8=IFCCARTESIANPOINT((7.,8.,9.));');
  expect((await fixed(moved)).applied).toEqual([]);
  const origins = (await tryFixes(moved)).map(({ saved }) => originOf(saved, 22));
  expect(await Promise.all(origins)).toEqual([
    [0, 0, 0],
    [7, 8, 9],
  ]);
});
