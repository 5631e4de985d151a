import fc from 'fast-check';
import { Matrix4 } from 'three';
import { expect, test } from 'vitest';
import { evaluateChain } from '../../core/chain/evaluate.ts';
import { chains } from '../../testing/chains.ts';
import { openIfcText } from '../../core/ifc/open.ts';
import { DEGREE, sameSize } from '../../core/ifc/units.ts';
import { extentsOf } from '../../core/placement/extent/extent.ts';
import { drawn, drawnByWebIfc } from '../../testing/meshes.ts';
import { expectClose, explainAll, rulesIn } from '../../testing/models.ts';
import { exportIfc } from './export-ifc.ts';
import { frameOf } from './map/frame.ts';
import { MAP_PRESETS } from './map/presets.ts';
import { OFFSET_PRESETS } from './offset/presets.ts';
import { CHAIN_PRESETS } from './chain/presets.ts';
import { chainState, type ChainState } from './state.ts';

test.each([...CHAIN_PRESETS, ...OFFSET_PRESETS, ...MAP_PRESETS])(
  'the export of $name is valid, and both we and web-ifc open it',
  async ({ state }) => {
    const text = exportIfc(state);
    expect((await rulesIn(text)).filter((rule) => /^Ifc|syntax|missing|invalid/.test(rule))).toEqual([]);
    expect((await drawn(text)).measure().size).toBeGreaterThanOrEqual(
      state.kind === 'offset' || (state.kind === 'chain' && state.links.length === 1) ? 2 : 1,
    );
    expect((await drawnByWebIfc(text)).measure().size).toBeGreaterThan(0);
  },
);

/** From the profile of the saved element to the project and to the map, as `explain` gives them. */
async function explained(state: ChainState) {
  const products = await explainAll(exportIfc(state));
  const { chain, solids } = products.find(({ name }) => name === 'Transformed')!;
  const through = (links: typeof chain) =>
    links.reduce((inner, { matrix }) => inner.premultiply(new Matrix4().fromArray(matrix!)), new Matrix4());
  return through([...solids[0]!.chain, ...chain]);
}

test.each(CHAIN_PRESETS)('the export of $name has the lab’s matrix', async ({ state }) => {
  expectClose((await explained(state)).elements, evaluateChain(state).matrix.elements);
});

test('any chain saves as a valid file, in which explain finds the lab’s matrix', async () => {
  await fc.assert(
    fc.asyncProperty(chains, async (links) => {
      const state = chainState(links);
      const { matrix } = evaluateChain(state);
      const size = Math.max(1, ...matrix.elements.map(Math.abs));
      expectClose((await explained(state)).elements, matrix.elements, size * 1e-10);
      expect(
        (await rulesIn(exportIfc(state))).filter((rule) =>
          /^Ifc|syntax|missing|invalid|cycle|LIP/.test(rule),
        ),
      ).toEqual([]);
    }),
    { numRuns: 60 },
  );
});

test('a closed offset is not itself the outline of a profile, and keeps its size', () => {
  const text = exportIfc(OFFSET_PRESETS.find(({ name }) => name === 'Circle')!.state);
  const outlines = Array.from(
    text.matchAll(/IFCARBITRARYCLOSEDPROFILEDEF\(\.AREA\.,\$,(#\d+)\)/g),
    ([, id]) => new RegExp(`${id}= ?(\\w+)`).exec(text)![1],
  );
  expect(outlines).toEqual(['IFCPOLYLINE', 'IFCCOMPOSITECURVE']);
  const { model } = openIfcText(text);
  const { min, max } = extentsOf(model).get(model.idsOf('IfcBuildingElementProxy').at(-1)!)!;
  expectClose([min.x, min.y, max.x, max.y], [-1.5, -1.5, 1.5, 1.5], 0.02);
});

test.each(OFFSET_PRESETS)('the export of $name sweeps only bounded curves', ({ state }) => {
  const text = exportIfc(state);
  const swept = Array.from(
    text.matchAll(/(?:CLOSEDPROFILEDEF\(\.AREA\.,\$,|SWEPTDISKSOLID\()(#\d+)/g),
    ([, id]) => new RegExp(`${id}= ?(\\w+)`).exec(text)![1],
  );
  const bounded = expect.stringMatching(/^IFC(POLYLINE|COMPOSITECURVE|TRIMMEDCURVE)$/);
  expect(swept).toEqual([bounded, bounded]);
});

test.each(MAP_PRESETS)('$name means its map unit by the standard’s default too', ({ state }) => {
  const { TargetCRS } = state.entity;
  const frame = frameOf(state);
  const byStandard =
    TargetCRS?.type === 'IfcProjectedCRS' ? (TargetCRS.MapUnit ?? state.projectUnit) : DEGREE;
  expect(byStandard.size).toBe(frame.unit!.size);
  expect(frame.crs!.geographic || sameSize(frame.crs!.unitSize, byStandard.size)).toBe(true);
});
