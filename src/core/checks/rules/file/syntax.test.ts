import { describe, expect, test } from 'vitest';
import {
  expectClose,
  expectMended,
  explainOne,
  findingsOf,
  findingsIn,
  fixed,
  originOf,
  reportedCase,
  tryFixes,
  variant,
} from '../../../../testing/models.ts';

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
  [
    'a Windows not-a-number',
    CLEAN.replace('(1000.0,0.0)', '(-1.#IND,0.0)'),
    27,
    '“-1.#IND”, which is not a number',
  ],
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

const faultsIn = async (text: string) =>
  (await findingsIn(text)).filter(({ severity }) => severity !== 'info');

describe('valid files raise nothing', () => {
  const inData = (line: string) => variant('map-correct-millimetres', line);
  test.each([
    ['an ARRAY', inData('#40=IFCMATERIALPROFILEWITHOFFSETS($,$,$,#23,$,$,(0.,1.));')],
    ['a user-defined entity', inData("#40=!ACME_NOTE('x',#24,!ACME_REAL(1.));")],
    ['a user-defined header entry', CLEAN.replace('ENDSEC;', "!ACME_STAMP('x');\nENDSEC;")],
    ['a signature', `${CLEAN}SIGNATURE\nMIIG/+ENDSECx9==\nENDSEC;\n`],
    ['a signature before the end', CLEAN.replace('END-ISO', 'SIGNATURE;\nMIIG/+9==\nENDSEC;\nEND-ISO')],
    ['an anchor section', CLEAN.replace('DATA;', 'ANCHOR;\n<wedge>=#30;\nENDSEC;\nDATA;')],
    ['an escaped quote before a comma', CLEAN.replace("'Site'", String.raw`'\S\', 12'`)],
    ['an escaped quote before a bracket', CLEAN.replace("'Site'", String.raw`'(\S\') \S\''`)],
    ['a path that ends like that escape', CLEAN.replace("'Site'", String.raw`'C:\S\'`)],
    ['whole numbers for reals', CLEAN.replaceAll('.0,', ',').replace('(1000,0.0)', '(1,100.5)')],
    [
      'a complex point',
      inData(
        '#24=( IFCCARTESIANPOINT((10000.,20000.,0.)) IFCGEOMETRICREPRESENTATIONITEM() IFCPOINT() /* ) */ IFCREPRESENTATIONITEM());',
      ),
    ],
    ['a complex placement', inData('#25=(IFCAXIS2PLACEMENT3D($,$)IFCPLACEMENT(#24));')],
  ])('%s', async (_, text) => {
    expect(await findingsIn(text)).toEqual([]);
    expect(await originOf(text, 30)).toEqual(await originOf(CLEAN, 30));
  });
});

test.each([
  ['(IFCDIRECTION((1.,0.))IFCCARTESIANPOINT((0.,0.)))', 'nothing is both'],
  ['(IFCWOMBAT()IFCPOINT())', 'IFCWOMBAT is not an entity'],
  ['(IFCPOINT()IFCPOINT())', 'names IFCPOINT twice'],
  ['()', 'names no entity'],
  ['(IFCSIUNIT($,.METRE.))', 'has 2 attributes'],
  [
    `(${Array.from({ length: 33 }, (_, index) => `A${index}()`).join('')})`,
    'more than 32 parts, which is the limit',
  ],
  [`(IFCPOINT(${'$,'.repeat(256)}$))`, 'more than 256 attributes, which is the limit'],
])('a bad complex instance is one error: %#', async (body, message) => {
  expect(await findingsIn(variant('map-correct-millimetres', `#40=${body};`))).toMatchObject([
    { rule: 'syntax', entity: 40, message: expect.stringContaining(message) },
  ]);
});

test.each(
  '-1.#IND 1.#QNAN0 1.#INF -1.#J NaN nan -nan(ind) NAN. nan.0 inf -Infinity ∞ undefined None ****** 1.E999'.split(
    ' ',
  ),
)('%s is not a number, wherever it stands', async (word) => {
  for (const text of [
    CLEAN.replace('(1000.0,0.0)', `(1000.0,${word})`),
    CLEAN.replace('#26,3000.0', `#26,${word}`),
    CLEAN.replace('500000.0', word),
    variant('map-correct-millimetres', `#40=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1., ${word} ,2.)),$);`),
  ])
    expect(await findingsOf('syntax', text)).toMatchObject([
      { severity: 'error', summary: expect.stringContaining(`“${word}”, which is not a number`), fixes: [] },
    ]);
});

test.each([
  '412,305.25,-5,790,118.5,31.5',
  '4,12,305.25,-57,90,118.5,31.5',
  '412 305.25,-5 790 118.5,31.5',
  '412\u00a0305.25,-5\u202f790\u202f118.5,31.5',
  "412'305.25,-5'790'118.5,31.5",
  '412.305,25,-5.790.118,5,31,5',
  '412 305,25,-5 790 118,5,31,5',
  '412305,25,-5790118,5,31,5',
  '4,1230525E+05,-5790118,5.,31,5.',
])('the separators in (%s) are named and mended', async (numbers) => {
  const text = reportedCase('thousands-commas', `#8=IFCCARTESIANPOINT((${numbers}));`);
  expect(await faultsIn(text)).toMatchObject([{ entity: 8, message: expect.stringContaining('separator') }]);
  const origin = await originOf((await fixed(text)).text, 27);
  expectClose(origin, [412_315.25, -5_790_098.5, 31.5], 1e-6);
});

test('separators are found in attributes, in vertices, and where the line still parses', async () => {
  const clean = variant(
    'map-correct-millimetres',
    '#40=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1500.5,2.,3.)),$);',
  );
  const text = clean.replace(/(?<=[(,])\d{4,}\./g, (whole) => whole.replace(/\B(?=(\d{3})+\.)/g, ','));
  expect(text).toContain('((1,000.0,0.0))');
  expect(await faultsIn(text)).toMatchObject([{ summary: expect.stringContaining('thousands separators') }]);
  expect((await fixed(text)).text).toBe(clean);
});

test('a whole file with decimal commas is mended at once, the lines that still parse included', async () => {
  const clean = variant(
    'map-correct-millimetres',
    "#14=IFCSITE('0Case00000000000000002',$,'Site',$,$,#13,$,$,.ELEMENT.,(50,33,7),(9,0,0),98.5,$,$);",
    '#20=IFCCARTESIANPOINT((1000.5,0.));',
    '#21=IFCCARTESIANPOINT((2.112,2000.25));',
  );
  const text = clean.replace(/(?<=[(,]\d+)\.(?=\d)/g, ',');
  expect(text).toContain('((1000,5,0.))');
  expect(await fixed(text)).toMatchObject({ text: clean, applied: [{ rule: 'syntax' }] });
});

test('points between thousands are not taken for decimal points', async () => {
  const text = CLEAN.replace('(1000.0,2000.0)', '(-152,4,1.234,5)');
  expect((await fixed(text)).text).toContain('(-152.4,1234.5)');
});

test('a huge bad line is still one finding', async () => {
  for (const values of [
    `1.,${' '.repeat(200_000)}x,2.`,
    `${'1'.repeat(200_000)}x`,
    `'${'a'.repeat(12_000_000)}',nan`,
  ])
    expect(
      await findingsIn(variant('map-correct-millimetres', `#40=IFCCARTESIANPOINT((${values}));`)),
    ).toMatchObject([{ rule: 'syntax', entity: 40 }]);
});

test('nothing else is fixed unasked while numbers may be misread', async () => {
  const text = CLEAN.replace('#26,3000.0', '#26,2,500').replace('.MILLI.,.METRE.', '.MILLI.,.METER.');
  expect(await fixed(text)).toMatchObject({ text, left: [{ rule: 'syntax' }, { rule: 'units-unclear' }] });
});

test('where a comma may be either, a person chooses', async () => {
  const text = CLEAN.replace('#26,3000.0', '#26,2,500');
  expect(await fixed(text)).toMatchObject({
    text,
    applied: [],
    left: [{ fixes: [expect.anything(), expect.anything()] }],
  });
  (await tryFixes(text)).forEach(expectMended);
});

test('a comma among decimal points is not mended unasked', async () => {
  const text = CLEAN.replace('(10000.0,20000.0,0.0)', '(7,5,2.25,0.)');
  expect(await fixed(text)).toMatchObject({ text, left: [{ rule: 'syntax' }] });
});

test('* for an omitted value is a note that claims nothing, and is mended', async () => {
  const text = reportedCase('storey-elevation').replace('#20,$,$', '#20,*,$').replace('2.85', '0.');
  expect(await findingsOf('syntax', text)).toMatchObject([
    { severity: 'info', entity: 21, summary: expect.stringContaining('* for Representation') },
  ]);
  expect((await fixed(text)).text).toBe(text.replace('#20,*', '#20,$'));
});

test.each([
  ['#20,#1,$', 'Placements are not affected'],
  ['#1,$,$', 'has no position'],
])('a storey with %s is told only what follows', async (attributes, consequence) => {
  const text = reportedCase('storey-elevation').replace('#20,$,$', attributes);
  expect(await findingsOf('syntax', text)).toMatchObject([{ detail: expect.stringContaining(consequence) }]);
});

describe('a draft schema', () => {
  const draft = (schema: string, ...lines: string[]) =>
    variant('map-correct-millimetres', ...lines).replace('IFC4X3_ADD2', schema);

  test.each(['IFC4X1', 'IFC4x2', 'IFC4X3_RC4', 'IFC4X3_DEV'])('%s gets one note', async (schema) => {
    const text = draft(
      schema,
      '#40=IFCPRESENTATIONSTYLEASSIGNMENT(());',
      '#41=IFCWOMBAT();',
      '#42=IFCCARTESIANPOINTLIST2D(((0.,0.)));',
    );
    expect(await findingsIn(text)).toMatchObject([
      {
        rule: 'draft-schema',
        severity: 'info',
        summary: expect.stringContaining(schema),
        detail: expect.stringContaining('IFCWOMBAT cannot be evaluated'),
      },
    ]);
  });

  test('says which elements it leaves unplaced, and does not call the file damaged', async () => {
    expect(await findingsIn(draft('IFC4X2', '#17=IFCWOMBAT();'))).toMatchObject([
      {
        rule: 'draft-schema',
        elements: [30],
        detail: expect.stringContaining('1 element without a position'),
      },
    ]);
  });

  test('does not excuse real damage', async () => {
    expect(await faultsIn(draft('IFC4X2', '#25=IFCAXIS2PLACEMENT3D(#24,$,$,$);'))).toMatchObject([
      { rule: 'syntax' },
    ]);
  });
});
