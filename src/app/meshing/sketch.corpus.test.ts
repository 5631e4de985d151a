import { expect, test } from 'vitest';
import { corpusBytes } from '../../testing/fixtures.ts';
import { drawn } from '../../testing/meshes.ts';
import { open } from '../../testing/models.ts';
import { feedIdOf } from './feed.ts';
import { sketchOf } from './sketch.ts';

test.each([
  ['FJK-Project-Final.ifc', { meshed: 6, broken: 6, missing: 0, tracks: false }],
  ['tessellation-with-blob-texture.ifc', { meshed: 1, broken: 0, missing: 0, tracks: false }],
  ['UT_AWC_1.ifc', { meshed: 0, broken: 0, missing: 0, tracks: true }],
  ['UT_SAS_3_ACCA.ifc', { meshed: 0, broken: 0, missing: 29, tracks: true }],
])('%s is drawn or accounted for', async (name, expected) => {
  const bytes = corpusBytes(`exports/${name}`);
  const meshed = (await drawn(bytes)).elements();
  const { broken, missing, lines } = sketchOf(open(bytes).model, meshed, false);
  const tracks = lines.some(({ kind }) => kind === 'alignment');
  expect({ meshed: meshed.size, broken: broken.length, missing: missing.length, tracks }).toEqual(expected);
});

test.each(['AC20-FZK-Haus.ifc', 'duplex.ifc'])(
  'no item of %s is taken for missing, unless it is',
  async (name) => {
    const bytes = corpusBytes(`models/${name}`);
    const [drawing, { model, step }] = [await drawn(bytes), open(bytes)];
    const items = drawing.items();
    const missingIf = (has: (item: number) => boolean) =>
      sketchOf(
        model,
        drawing.elements(),
        false,
        (id) => has(id) && items.has(feedIdOf(step, id)),
      ).missing.filter(({ reason }) => reason.endsWith('The rest is drawn.'));
    expect(missingIf(() => true)).toEqual([]);
    expect(missingIf((id) => feedIdOf(step, id) % 3 > 0).length).toBeGreaterThan(0);
  },
);
