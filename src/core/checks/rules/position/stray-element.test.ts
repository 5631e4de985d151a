import { expect, test } from 'vitest';
import { FileBuilder } from '../../../ifc/writing/file-builder.ts';
import { findingsIn } from '../../../../testing/models.ts';

function columnsAt(...xs: number[]) {
  const file = new FileBuilder('Columns');
  for (const x of xs)
    file.product('IfcColumn', `At ${x}`, null, [x, 0, 0], file.solids(file.box([0, 0, 0], [1, 1, 3])));
  return file.finish();
}

test('one far element is a stray, and is not reported again as far from the origin', async () => {
  expect(await findingsIn(columnsAt(0, 5, 10, 15, 50_000))).toMatchObject([
    { rule: 'stray-element', message: expect.stringContaining('“At 50000”') },
  ]);
});

test('a long road, an outbuilding and two equal clusters are not', async () => {
  const road = Array.from({ length: 30 }, (_, index) => index * 400);
  for (const xs of [road, [0, 2, 4, 6, 900, 902, 904, 906]])
    expect(await findingsIn(columnsAt(...xs))).toEqual([]);
  expect(await findingsIn(columnsAt(0, 2, 4, 6, 200))).toMatchObject([
    { rule: 'adrift', severity: 'info', fixes: [] },
  ]);
});
