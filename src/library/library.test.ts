import { expect, test } from 'vitest';
import { renumbered } from '../testing/changes.ts';
import { HUT, hut } from '../testing/hut.ts';
import { decode, encode, originOf, variant } from '../testing/models.ts';
import { apply, move, normalize } from './changes.ts';
import { compare, federate } from './compare.ts';
import { extract } from './extract.ts';

const [HERE, THERE] = [encode(hut()), encode(hut([], 40))];

test('a result names what it brought, and its change can be applied to the next export', async () => {
  const { change, newFindings } = await move(HERE, { by: [400_000, 0, 0], part: [20, 'IfcGrid'] });
  expect(newFindings).toMatchObject([{ rule: 'far-from-origin', severity: 'warning' }]);
  const again = await apply(encode(renumbered(hut())), [change]);
  expect(again.newFindings).toEqual(newFindings);
  expect(await originOf(again.bytes, HUT.floor + 1000)).toEqual([400_003, 2, -0.2]);
  await expect(move(HERE, { by: [1, 0, 0], part: [] })).rejects.toThrow('list of parts is empty');
});

test('compare lines the second file up when asked to, and federate then finds that it fits', async () => {
  expect(await compare(HERE, THERE)).not.toHaveProperty('bytes');
  const { fit, bytes, newFindings } = await compare(HERE, THERE, { align: true });
  expect([fit, newFindings]).toEqual(['apart', []]);
  const { models, unreadable } = await federate([
    HERE,
    THERE,
    { name: 'mended', bytes: bytes! },
    encode('nothing'),
  ]);
  expect(models).toMatchObject([
    { verdict: 'reference' },
    { file: '2', verdict: 'apart' },
    { file: 'mended', verdict: 'fits' },
  ]);
  expect(unreadable).toMatchObject([{ file: '4' }]);
});

test('normalize and extract keep an element where it was', async () => {
  const grid = variant('grid-with-offsets');
  const { bytes, changes, newFindings } = await normalize(encode(grid));
  expect([changes, newFindings, decode(bytes).includes('IFCGRIDPLACEMENT')]).toEqual([
    [{ change: 'grid placements made local', count: 1 }],
    [],
    false,
  ]);
  const small = await extract(THERE, ['0000000000000000000220']);
  expect(await originOf(small.bytes, small.elements[0]!.id)).toEqual([43, 2.7, 0]);
  expect(decode(small.bytes)).not.toContain('Safe');
});
