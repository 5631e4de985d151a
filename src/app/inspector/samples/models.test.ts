import { expect, test } from 'vitest';
import { faultyPavilion, houses, structure } from './models.ts';

test.each([houses, structure, faultyPavilion])('no profile of sample %# is a bare offset curve', (sample) => {
  const text = sample();
  const outlines = Array.from(
    text.matchAll(/CLOSEDPROFILEDEF\(\.AREA\.,\$,(#\d+)/g),
    ([, id]) => new RegExp(`${id}= ?(\\w+)`).exec(text)![1],
  );
  expect(outlines).toContain('IFCPOLYLINE');
  expect(outlines).not.toContain('IFCOFFSETCURVE2D');
});
