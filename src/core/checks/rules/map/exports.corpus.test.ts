import { expect, test } from 'vitest';
import { open } from '../../../../testing/models.ts';
import { distanceBetween } from '../../../map/crs/crs.ts';
import { landingOf } from '../../../map/landing.ts';
import { corpusBytes, corpusFiles } from '../../../../testing/fixtures.ts';
import { contextOf, runChecks } from '../../check.ts';
import { fixAll } from '../../../changes/fix-all.ts';
import { MAP_RULES } from './index.ts';

// Each of these was checked against the lines of its file.
const TRUE_FINDINGS: Record<string, string[]> = {
  'OWL 20230717.ifc': ['unit-misnamed'],
  'Van Brienenoordbrug-IFC4X3.ifc': ['north-mismatch', 'site-position-mismatch'],
  'ifcbridge-model03_georeferenced.ifc': ['north-mismatch'],
  'segmented-reference-curve.ifc': ['outside-crs-area'],
};

test.each(corpusFiles('exports'))('%s raises only true map errors and warnings', async (name) => {
  const findings = runChecks(await contextOf(open(corpusBytes(`exports/${name}`))), MAP_RULES);
  expect(findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule)).toEqual(
    TRUE_FINDINGS[name] ?? [],
  );
});

test('one fix brings a Revit export with three faults to Rotterdam', async () => {
  const { context, report } = await fixAll(open(corpusBytes('exports/OWL 20230717.ifc')), {
    rules: MAP_RULES,
  });
  expect(report).toMatchObject({ applied: [{ rule: 'unit-misnamed' }], left: [] });
  const { lonLat } = landingOf(context, context.georeference!.operation.entity);
  expect(distanceBetween(lonLat!, [4.4992, 51.9065])).toBeLessThan(200);
});
