import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

const startingAt = async (parameter: string) =>
  (
    await findingsIn(
      variant(
        'linear-with-parent',
        '#40=IFCCLOTHOID(#2,200.);',
        `#41=IFCCURVESEGMENT(.DISCONTINUOUS.,#2,IFCPARAMETERVALUE(${parameter}),IFCLENGTHMEASURE(80.),#40);`,
        '#10=IFCCOMPOSITECURVE((#41),.F.);',
      ),
    )
  ).filter(({ rule, severity }) => rule === 'clothoid-measures' || severity === 'error');

test('mixed measures are no fault, and only a parameter that is really a length gets a note', async () => {
  expect(await startingAt('-0.2')).toEqual([]);
  expect(await startingAt('-80.')).toMatchObject([{ severity: 'info', entity: 41, elements: [28] }]);
});
