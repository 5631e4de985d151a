import { expect, test } from 'vitest';
import { findingsIn, variant } from '../../../../testing/models.ts';

test('a curve that we cannot follow is a note, not the file’s fault', async () => {
  const text = variant(
    'linear-with-parent',
    '#10=IFCSINESPIRAL(#13,1.,$,$);',
    '#16=IFCLINEARPLACEMENT($,#15,#13);',
  );
  expect(await findingsIn(text)).toMatchObject([
    { rule: 'not-evaluated', severity: 'info', entity: 10, elements: [28] },
  ]);
});
