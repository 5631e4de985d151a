import { expect, test } from 'vitest';
import { extentsOf } from '../../../placement/extent/extent.ts';
import {
  expectClose,
  findingsIn,
  open,
  reportedCase,
  rulesIn,
  tryFixes,
} from '../../../../testing/models.ts';

/** The site's origin is #8, the wedge's #22, and that of its solid #30. */
const house = (...lines: string[]) =>
  reportedCase('storey-elevation', '#38=IFCCARTESIANPOINT((0.,0.,2.85));', ...lines);
const point = (id: number, x: number, y: number, z = ',0.') => `#${id}=IFCCARTESIANPOINT((${x}.,${y}.${z}));`;
const profileAt = (x: number, y: number) => [
  point(25, x, y, ''),
  point(26, x + 1, y, ''),
  point(27, x + 1, y + 2, ''),
];
const derivedAt = (x: number, y: number) => [
  '#33=IFCEXTRUDEDAREASOLID(#70,#31,#32,3.);',
  '#70=IFCDERIVEDPROFILEDEF(.AREA.,$,#29,#71,$);',
  '#71=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#72,$);',
  point(72, x, y, ''),
];

const cornersOf = (content: string | Uint8Array) =>
  [...extentsOf(open(content).model).values()].flatMap(({ min, max }) => [...min, ...max]);

test.each([
  ['the geometry', reportedCase('vertices-cancel-placement')],
  ['the geometry', house(point(22, 80_000, 0), point(30, -80_000, 0))],
  ['another placement', house(point(8, 400_000, 5_000_000), point(11, -400_020, -5_000_000))],
  ['the rest of its shape', house(point(30, 400_000, 5_000_000), ...profileAt(-400_000, -5_000_000))],
])('an offset that is undone by %s is one finding, whose fix moves nothing', async (by, text) => {
  const [trial] = await tryFixes(text);
  expect(trial!.after).toEqual([]);
  expectClose(cornersOf(trial!.saved), cornersOf(text), 1e-6);
  expect(await findingsIn(text)).toMatchObject([
    { rule: 'cancelling-offsets', summary: expect.stringContaining(`undone by ${by}`) },
  ]);
});

test('offsets that stand, or are a site’s own size, do not cancel', async () => {
  expect(await rulesIn(house(point(8, 400_000, 0), point(11, -20_000, 0)))).toEqual(['far-from-origin']);
  expect(await rulesIn(house(point(8, 4000, 0), point(11, -4000, 0)))).toEqual([]);
});

test('an offset in a derived profile is far, and the centre of a flat arc is not', async () => {
  expect(await rulesIn(house(...derivedAt(90_000, 0)))).toEqual(['far-from-origin']);
  const arc = [
    "#34=IFCSHAPEREPRESENTATION(#3,'Axis','Curve2D',(#70));",
    '#70=IFCTRIMMEDCURVE(#71,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(0.0001)),.T.,.PARAMETER.);',
    '#71=IFCCIRCLE(#72,50000.);',
    '#72=IFCAXIS2PLACEMENT2D(#73,$);',
    point(73, -50_000, 0, ''),
  ];
  expect(await rulesIn(house(...arc))).toEqual([]);
});
