import { expect, test } from 'vitest';
import { corpusBytes, corpusFiles } from '../../testing/fixtures.ts';
import { edited, findingsIn, open, rulesIn } from '../../testing/models.ts';
import { contextOf, runChecks } from './check.ts';
import { objectionTo } from '../changes/fix-all.ts';

test.each(corpusFiles('rules'))('%s gets its verdict', async (name) => {
  const [verdict, rule] = name.split('-');
  expect((await rulesIn(corpusBytes(`rules/${name}`))).includes(rule!.toUpperCase())).toBe(
    verdict === 'fail',
  );
});

// Each of these was checked against the lines of its file.
const TRUE_FINDINGS: Record<string, string[]> = {
  'Office_A_20110811.ifc': ['OJP001'],
  'duplex.ifc': ['OJP001', 'opening-off-host'],
  'example.ifc': ['syntax'],
  'geographic-referencing-utm.ifc': ['GRF005', 'site-elevation'],
  'large_offset.ifc': ['far-from-origin'],
  'linear-placement-of-signal.ifc': ['far-from-origin'],
  'nested_mapped_item.ifc': ['MPD001', 'MPD001'],
  'CYAA0BF3.gml.ifc': ['far-from-origin'],
  'FJK-Project-Final.ifc': ['syntax', 'missing-reference'],
  'OWL 20230717.ifc': ['unit-misnamed'],
  'UT_AWC_1.ifc': ['far-from-origin'],
  'UT_LP_1_GeometryGym.ifc': ['far-from-origin'],
  'UT_SAS_3_ACCA.ifc': ['IfcProduct.PlacementForShapeRepresentation', 'far-from-origin'],
  'Van Brienenoordbrug-IFC4X3.ifc': ['north-mismatch', 'site-position-mismatch'],
  'ifcbridge-model03_georeferenced.ifc': ['north-mismatch'],
  'segmented-reference-curve.ifc': ['outside-crs-area'],
};

const pathsIn = (...folders: string[]) =>
  folders.flatMap((folder) => corpusFiles(folder).map((name) => `${folder}/${name}`));

test.each(pathsIn('models', 'exports'))(
  '%s raises only true errors and warnings, each led by a short sentence',
  async (path) => {
    const findings = await findingsIn(corpusBytes(path));
    expect(findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule)).toEqual(
      TRUE_FINDINGS[path.split('/')[1]!] ?? [],
    );
    expect(findings.map(({ summary }) => summary).filter(({ length }) => length > 150)).toEqual([]);
  },
);

test.each(['UT_SAS_3_ACCA.ifc', 'ifcbridge-model04.ifc'])('%s gets one note for its schema', async (name) => {
  const rules = await rulesIn(corpusBytes(`exports/${name}`));
  expect(rules.filter((rule) => /syntax|draft/.test(rule))).toEqual(['draft-schema']);
});

test('each fix offered on the corpus removes its finding and raises no new error', async () => {
  let tried = 0;
  for (const path of pathsIn('rules', 'models', 'exports')) {
    const file = open(corpusBytes(path));
    const before = runChecks(await contextOf(file));
    for (const finding of before) {
      for (const fix of finding.fixes) {
        const after = await findingsIn(edited(file, (editor) => fix.apply(editor)));
        expect.soft(objectionTo([finding], before, after), `${path}: ${fix.label}`).toBeNull();
        tried++;
      }
    }
  }
  expect(tried).toBeGreaterThan(20);
}, 120_000);
