import { expect, test } from 'vitest';
import { explainOne, findingsOf, findingsIn, variant } from '../../../../testing/models.ts';

test('a map that holds itself is an error, and the element keeps its placement', async () => {
  const text = variant('two-mirrors-cancel', '#24=IFCREPRESENTATIONMAP(#13,#35);');
  expect(await findingsIn(text)).toMatchObject([
    { rule: 'mapping-cycle', severity: 'error', entity: 25, elements: [40] },
  ]);
  expect((await explainOne(text, 40)).placement).not.toBeNull();
});

test('a map used twice is no cycle', async () => {
  expect(
    await findingsOf(
      'mapping-cycle',
      variant(
        'two-mirrors-cancel',
        "#35=IFCSHAPEREPRESENTATION(#3,'Body','MappedRepresentation',(#34,#25));",
      ),
    ),
  ).toEqual([]);
});
