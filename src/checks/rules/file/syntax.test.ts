import { expect, test } from 'vitest';
import { explainOne, findingsOf, findingsIn, variant } from '../../../testing/models.ts';

const CLEAN = variant('map-correct-millimetres');

test.each([
  ['a missing semicolon', CLEAN.replace('(#13,#17);', '(#13,#17)'), 25, 'no semicolon'],
  ['an open quote', CLEAN.replace("'Site'", "'Site"), 21, 'quote'],
  ['a duplicate id', CLEAN.replace('#19=', '#16=IFCCARTESIANPOINT((1.,1.,1.));\n#19='), 26, 'defined again'],
  [
    'a wrong count',
    variant('map-correct-millimetres', '#25=IFCAXIS2PLACEMENT3D(#24,$,$,$);'),
    32,
    'has 4 attributes',
  ],
  [
    'a wrong type',
    variant('map-correct-millimetres', '#25=IFCAXIS2PLACEMENT3D(#26,$,$);'),
    32,
    'must be an IfcCartesianPoint',
  ],
  [
    'text for a number in a solid',
    CLEAN.replace('#26,3000.0', "#26,'x'"),
    34,
    'a text for Depth, which must be a number',
  ],
  ['text in a point', CLEAN.replace('(1000.0,0.0)', "(1000.0,'x')"), 27, 'Coordinates'],
  ['a Windows not-a-number', CLEAN.replace('(1000.0,0.0)', '(-1.#IND,0.0)'), 27, 'without a number'],
  [
    'an unknown entity',
    variant('map-correct-millimetres', '#40=IFCWOMBAT();'),
    38,
    'not an entity of IFC4X3',
  ],
  ['a cut', CLEAN.slice(0, CLEAN.indexOf('ENDSEC;\nEND')), 37, 'cut short'],
])('%s is one error with its line, and the element is still placed', async (_, text, line, message) => {
  expect(await findingsOf('syntax', text)).toMatchObject([
    { severity: 'error', line, message: expect.stringContaining(message) },
  ]);
  expect((await explainOne(text, 30)).map).toEqual([499_980, 5_600_010, 100]);
});

test('in a draft schema, another attribute count is only a note', async () => {
  const text = variant(
    'map-correct-millimetres',
    '#10=IFCMAPCONVERSION(#3,#9,500000.,5600000.,100.,0.,1.,0.001,$,$);',
  ).replace('ADD2', 'RC4');
  expect(await findingsIn(text)).toMatchObject([{ rule: 'syntax', severity: 'info' }]);
});
