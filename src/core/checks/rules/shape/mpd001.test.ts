import { expect, test } from 'vitest';
import { findingsOf, variant } from '../../../../testing/models.ts';

test('the identifiers must be equal, and so must the types that are mapped together', async () => {
  expect(
    await findingsOf(
      'MPD001',
      variant('mirror-by-axis2', "#23=IFCSHAPEREPRESENTATION(#3,'Axis','SweptSolid',(#22));"),
    ),
  ).toMatchObject([{ entity: 26, message: expect.stringContaining('“Axis”') }]);
  expect(
    await findingsOf(
      'MPD001',
      variant(
        'two-mirrors-cancel',
        "#35=IFCSHAPEREPRESENTATION(#3,'Body','MappedRepresentation',(#34,#25));",
      ),
    ),
  ).toMatchObject([{ message: expect.stringContaining('RepresentationType') }]);
  expect(await findingsOf('MPD001', variant('two-mirrors-cancel'))).toEqual([]);
});
