import { expect, test } from 'vitest';
import { corpusBytes, corpusFiles } from '../testing/fixtures.ts';
import { expectMended, findingsIn, rulesIn, tryFixes } from '../testing/models.ts';

test.each(corpusFiles('rules'))('%s gets its verdict', async (name) => {
  const [verdict, rule] = name.split('-');
  expect((await rulesIn(corpusBytes(`rules/${name}`))).includes(rule!.toUpperCase())).toBe(
    verdict === 'fail',
  );
});

// Each of these was checked against the lines of its file.
const TRUE_FINDINGS: Record<string, string[]> = {
  'Office_A_20110811.ifc': ['OJP001'],
  'duplex.ifc': ['OJP001'],
  'example.ifc': ['syntax'],
  'geographic-referencing-utm.ifc': ['GRF005'],
  'large_offset.ifc': ['far-from-origin'],
  'linear-placement-of-signal.ifc': ['far-from-origin'],
  'nested_mapped_item.ifc': ['MPD001', 'MPD001'],
};

test.each(corpusFiles('models'))('%s raises only true errors and warnings', async (name) => {
  const findings = await findingsIn(corpusBytes(`models/${name}`));
  expect(findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule)).toEqual(
    TRUE_FINDINGS[name] ?? [],
  );
});

test('each fix offered on the corpus removes its finding and raises no new one', async () => {
  const paths = ['rules', 'models'].flatMap((folder) =>
    corpusFiles(folder).map((name) => `${folder}/${name}`),
  );
  let tried = 0;
  for (const path of paths) {
    const trials = await tryFixes(corpusBytes(path));
    trials.forEach(expectMended);
    tried += trials.length;
  }
  expect(tried).toBeGreaterThan(5);
});
