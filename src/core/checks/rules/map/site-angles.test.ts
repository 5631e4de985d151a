import { expect, test } from 'vitest';
import { findingsIn, fixed, reportedCase, rulesIn } from '../../../../testing/models.ts';

const site = (angles: string, ...lines: string[]) =>
  reportedCase(
    'site-mixed-signs',
    `#14=IFCSITE('0Case00000000000000002',$,'Site',$,$,#13,$,$,.ELEMENT.,${angles},$,$,$);`,
    ...lines,
  );
const UNMAPPED = ['#9', '#10'];

test.each([
  ['(51,32,26),(0,-7,39)', '(51,32,26,0),(0,-7,-39,0)'],
  ['(-33,52,44,500),(151,11,60)', '(-33,-52,-44,-500),(151,12,0,0)'],
  ['(40,21,37),(284,15,29)', '(40,21,37,0),(-75,-44,-31,0)'],
])('%s becomes %s', async (written, mended) => {
  expect(await rulesIn(site(written, ...UNMAPPED))).toEqual(['site-angles']);
  expect((await fixed(site(written, ...UNMAPPED))).text).toContain(mended);
});

test('where the signs leave a doubt, only the conversion settles it', async () => {
  expect((await fixed(site('(40,21,37),(75,-44,-31)', ...UNMAPPED))).applied).toEqual([]);
  expect((await fixed(site('(40,21,37),(-76,15,29)'))).text).toContain('(-75,-44,-31,0)');
});

test('a default position is a note, and gives way to a conversion', async () => {
  const boston = '(42,21,31,181945),(-71,-3,-24,-263305)';
  expect(await findingsIn(site(boston, ...UNMAPPED))).toMatchObject([
    { rule: 'site-default-position', severity: 'info', summary: expect.stringContaining('Revit') },
  ]);
  expect((await fixed(site(boston, ...UNMAPPED))).applied).toEqual([]);
  expect(await rulesIn((await fixed(site(boston))).text)).toEqual([]);
  const inBoston = [
    "#9=IFCPROJECTEDCRS('EPSG:32619',$,$,$,$,$,#8);",
    '#10=IFCMAPCONVERSION(#3,#9,330600.,4691600.,0.,$,$,$);',
  ];
  expect(await rulesIn(site(boston, ...inBoston))).toEqual([]);
});

test('a site that lost its minus is corrected, and one in the next town is left to a person', async () => {
  expect((await fixed(site('(40,21,37),(75,44,31)'))).text).toMatch(
    /\(40,21,3\d,\d+\),\(-75,-44,-3\d,-\d+\)/,
  );
  expect(await fixed(site('(40,2,0),(-75,-10,0)'))).toMatchObject({
    applied: [],
    left: [
      {
        rule: 'site-position-mismatch',
        fixes: [expect.stringContaining('conversion'), expect.stringContaining('move')],
      },
    ],
  });
});
