import { expect, test } from 'vitest';
import { contextOf } from '../../core/checks/check.ts';
import { productsOf } from '../../core/ifc/products.ts';
import { discipline } from '../../testing/disciplines.ts';
import { open } from '../../testing/models.ts';
import { verdictOf } from './whereabouts-verdict.ts';

test.each([
  [[1500, 900, 700], false],
  [[420_000, 5_600_000, 100], true],
])('a site at %j has map coordinates in its placement: %s', async (site, present) => {
  const context = await contextOf(open(discipline('frame', { site })));
  const { placementId } = productsOf(context.model).get(context.model.idsOf('IfcSite')[0]!)!;
  expect(verdictOf(context, []).levels.find(({ level }) => level === 30)).toMatchObject({
    present,
    id: placementId,
  });
});
