import { expect, test } from 'vitest';
import { pointAt } from '../geometry/curves/curve.ts';
import { byStation } from '../geometry/curves/stations.ts';
import { translationOf } from '../geometry/matrices.ts';
import { productsOf } from '../ifc/products.ts';
import { corpusBytes, corpusFiles } from '../../testing/fixtures.ts';
import { decode, expectClose, findingsIn, open } from '../../testing/models.ts';
import { trackOf } from './curve-alignments.ts';
import { designedPlan, withDesignedHeights } from './curve-layouts.ts';
import { cartesianPositionOf, turnBetween } from './linear.ts';
import { lineworkOf } from './linework.ts';
import { resolvePlacement, worldOf } from './resolve.ts';
import { stationingOf } from './stationing.ts';

const expected = JSON.parse(decode(corpusBytes('rail/expected.json')));

test.each(corpusFiles('rail'))('every station of %s is where the test set’s tables have it', (name) => {
  const { model } = open(corpusBytes(`rail/${name}`));
  const plan = byStation(designedPlan(model, model.idsOf('IfcAlignment')[0]!)!);
  const stations = Object.entries<number[]>(expected[name.replace(/\.ifc$/, '')]);
  expect(stations).toHaveLength(5);
  for (const [id, point] of stations) {
    const product = productsOf(model).get(Number(id))!;
    expectClose(translationOf(worldOf(model, product)!), point, 1e-6);
    // The design segments alone give the same plan.
    const { x, y } = pointAt(plan, stationingOf(model, product)!.station).point;
    expectClose([x, y], point.slice(0, 2), 1e-4);
  }
});

test.each([
  ['exports/segmented-reference-curve.ifc', 1],
  ['exports/UT_LP_1_GeometryGym.ifc', 84],
])('the linear placements of %s are computed, and agree with the exporter', async (name, count) => {
  const { model } = open(corpusBytes(name));
  expect(model.idsOf('IfcLinearPlacement')).toHaveLength(count);
  for (const id of model.idsOf('IfcLinearPlacement')) {
    const { local, fallback } = resolvePlacement(model, id);
    const { matrix } = cartesianPositionOf(model.get(id))!;
    expect(fallback).toBeNull();
    expectClose(translationOf(local!), translationOf(matrix), 1e-3);
    expect(turnBetween(local!, matrix)).toBeLessThan(1e-4);
  }
  expect((await findingsIn(corpusBytes(name))).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test.each(['UT_AWC_1', 'UT_LP_1_GeometryGym', 'UT_SAS_3_ACCA'])('%s shows its track, as designed', (name) => {
  const { model } = open(corpusBytes(`exports/${name}.ifc`));
  const all = [...productsOf(model).values()].map((product) => lineworkOf(model, product));
  expect(all.flatMap(({ problems }) => problems)).toEqual([]);
  // Heights and cant are graphs over the stations, and drawn as they stand would lie at the origin.
  for (const { points } of all.flatMap(({ lines }) => lines)) expect(points[0]).toBeGreaterThan(5e5);
  for (const id of model.idsOf('IfcAlignment')) {
    expect(lineworkOf(model, productsOf(model).get(id)!).lines).toMatchObject([{ kind: 'alignment' }]);
    const designed = withDesignedHeights(model, id, designedPlan(model, id)!);
    for (const { from, to } of designed.spans) {
      const [ours, theirs] = [designed, trackOf(model, id).curve!].map(
        (curve) => pointAt(curve, (from + to) / 2).point,
      );
      expectClose([ours!.x, ours!.y], [theirs!.x, theirs!.y], 1e-3);
      expect(Math.abs(ours!.z - theirs!.z)).toBeLessThan(0.2);
    }
  }
});

test('the alignment of an IFC4X2 bridge is drawn', () => {
  const { model } = open(corpusBytes('exports/ifcbridge-model04.ifc'));
  const { lines, problems } = lineworkOf(model, productsOf(model).get(59)!);
  expect([lines.length, problems, lines[0]!.points[2]]).toEqual([1, [], expect.closeTo(190.56)]);
});
