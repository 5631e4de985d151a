import { expect, test } from 'vitest';
import { findingsIn, fixed, reportedCase, rulesIn } from '../../../../testing/models.ts';

const named = (attributes: string, at = '612300.,5712400.') =>
  reportedCase(
    'crs-by-its-name',
    `#9=IFCPROJECTEDCRS(${attributes},$);`,
    `#10=IFCMAPCONVERSION(#3,#9,${at},0.,$,$,$);`,
  );

test.each([
  ['IFC4', 'epsg:25832', 'crs-name'],
  ['IFC4', 'EPSG:25832 - ETRS89 / UTM 32N', 'GRF004'],
  ['IFC4X3_ADD2', 'ETRS89.UTM-32N', 'GRF006'],
])('in %s, “%s” gets %s alone, and its code', async (schema, name, rule) => {
  const text = named(`'${name}',$,$,$,$,$`).replace("'IFC4'", `'${schema}'`);
  expect(await rulesIn(text)).toEqual([rule]);
  expect((await fixed(text)).text).toContain("IFCPROJECTEDCRS('EPSG:25832',");
});

test('the other attributes narrow a name down, and otherwise a person chooses', async () => {
  expect((await fixed(named("'UTM',$,'ETRS89',$,$,'32N'"))).text).toContain("'EPSG:25832'");
  const vague = named("'UTM zone 32N',$,$,$,$,$");
  expect((await fixed(vague)).applied).toEqual([]);
  expect((await findingsIn(vague))[0]!.fixes.map(({ label }) => label)).toEqual(
    expect.arrayContaining([expect.stringContaining('EPSG:25832'), expect.stringContaining('EPSG:32632')]),
  );
});

test('a name is not turned into a code whose area the model is not in', async () => {
  expect((await fixed(named("'2000',$,$,$,$,$", '0.,0.'))).applied).toEqual([]);
});

test('a wrong offset does not hide the name, nor the name the offset', async () => {
  expect(await rulesIn((await fixed(named("'RD New',$,$,$,$,$", '437000000.,92000000.'))).text)).toEqual([]);
});

test.each([
  ['EPSG:102067', '-743000.,-1043000.', 'GRF004', 'warning', 'EPSG:5514'],
  ['EPSG:102100', '1000000.,6000000.', 'GRF004', 'warning', 'EPSG:3857'],
  ['ESRI:102100', '1000000.,6000000.', 'crs-name', 'info', 'EPSG:3857'],
  ['EPSG:54030', '1000000.,5000000.', 'GRF004', 'warning', 'EPSG:54030'],
])(
  '%s is said to be ESRI’s, and gets EPSG’s code if there is one',
  async (name, at, rule, severity, after) => {
    const text = named(`'${name}',$,$,$,$,$`, at);
    expect(await findingsIn(text)).toMatchObject([
      { rule, severity, message: expect.stringContaining('read here as ESRI:') },
    ]);
    expect((await fixed(text)).text).toContain(`IFCPROJECTEDCRS('${after}',`);
  },
);
