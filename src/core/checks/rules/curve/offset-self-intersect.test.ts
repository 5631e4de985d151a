import { expect, test } from 'vitest';
import { expectMended, findingsOf, tryFixes, variant } from '../../../../testing/models.ts';

const ellipse = (distance: string, claim: string) =>
  variant(
    'offset-curve-profile',
    '#10=IFCELLIPSE(#9,3.,1.5);',
    `#11=IFCOFFSETCURVE2D(#10,${distance},.${claim}.);`,
  );

test.each([
  ['1.', 'F', 1],
  ['1.', 'T', 0],
  ['1.', 'U', 0],
  ['0.5', 'T', 1],
  ['0.5', 'F', 0],
])('distance %s with the claim %s gives %s findings, each with its fix', async (distance, claim, count) => {
  const trials = await tryFixes(ellipse(distance, claim));
  expect(trials).toHaveLength(count);
  trials.forEach(expectMended);
});

test('the loops of our own joins are no crossing', async () => {
  const triangle = (claim: string) =>
    variant(
      'offset-curve-profile',
      '#40=IFCCARTESIANPOINT((4.,0.));',
      '#41=IFCCARTESIANPOINT((4.,4.));',
      '#10=IFCPOLYLINE((#8,#40,#41,#8));',
      `#11=IFCOFFSETCURVE2D(#10,0.5,.${claim}.);`,
    );
  expect(await findingsOf('offset-self-intersect', triangle('F'))).toEqual([]);
  expect(await findingsOf('offset-self-intersect', triangle('T'))).toHaveLength(1);
});
