import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

const withPart = (relativeTo: string) =>
  variant(
    'two-mirrors-cancel',
    `#50=IFCLOCALPLACEMENT(${relativeTo},#2);`,
    "#51=IFCMEMBER('1Case00000000000000003',$,'Part',$,$,#50,$,$,$);",
    "#52=IFCRELAGGREGATES('1Case00000000000000004',$,$,$,#40,(#51));",
  );

test('a part must be relative to its whole, before IFC4X3', async () => {
  expect(await findingsIn(withPart('$'))).toMatchObject([{ rule: 'OJP001', entity: 50, elements: [51] }]);
  expect(await findingsIn(withPart('#39'))).toEqual([]);
  expect(await findingsIn(withPart('$').replace("'IFC4'", "'IFC4X3_ADD2'"))).toEqual([]);
});
