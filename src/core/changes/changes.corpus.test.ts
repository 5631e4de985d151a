import { MathUtils, Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { corpusBytes, corpusFiles } from '../../testing/fixtures.ts';
import { open } from '../../testing/models.ts';
import { newOrphans, newSchemaFaults } from '../../testing/validity.ts';
import { contextOf, runChecks } from '../checks/check.ts';
import type { Context } from '../checks/rule.ts';
import { QUICK_RULES } from '../checks/rules/index.ts';
import { saveIfc } from '../ifc/open.ts';
import { productsOf, type Product } from '../ifc/products.ts';
import { ancestorsOf } from '../ifc/spatial.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { keyOf } from '../operations/element-keys.ts';
import { linkTargetOf } from '../operations/link-target.ts';
import { linkEntity } from '../operations/link.ts';
import { Refusal } from '../operations/operation.ts';
import { middleInMetres } from '../placement/anchors.ts';
import { extentOf } from '../placement/extent/extent.ts';
import { worldOf } from '../placement/resolve.ts';
import { KINDS, type Change } from './change.ts';
import { readChanges, writeChanges } from './changes-file.ts';
import { runChange } from './run.ts';

const NAMES = ['models', 'exports', 'project', 'site', 'rail', 'rules', 'large'].flatMap((folder) =>
  corpusFiles(folder, '')
    .filter((name) => /\.ifc(zip)?$/i.test(name))
    .map((name) => `${folder}/${name}`),
);
const MEASURED_SHAPES = 40;
const STILL = new Matrix4();

const scaling = (factor: number) => new Matrix4().makeScale(factor, factor, factor);
const placing = (by: readonly number[], degrees = 0) =>
  new Matrix4().makeRotationZ(MathUtils.degToRad(degrees)).setPosition(new Vector3(...by));

/** From a model's own unit to metres, in the project or on the map. */
const inProject = ({ model }: Context) => scaling(metresPerUnit(model));
const onMap = ({ georeference }: Context) =>
  scaling(georeference!.frame.unit!.size).multiply(georeference!.matrix);

/**
 * The furthest, in metres, that an element is from where it should be. Every placement's origin and axes are
 * measured, unless placements may have been traded for vertices, and so are the extents of some elements.
 */
function worstMiss(
  before: Context,
  expected: (element: Product) => Matrix4 | null,
  after: Context,
  frame: Matrix4,
  byShapesAlone = false,
) {
  // An alignment's heights and cant are drawn against distance, and are nowhere in space.
  const elements = [...productsOf(before.model).values()].filter(
    ({ id }) => !/^IfcAlignment(Segment|Cant|Vertical)/.test(before.model.typeOf(id)!.name),
  );
  const stride = Math.ceil(elements.length / MEASURED_SHAPES);
  let worst = 0;
  for (const [index, was] of elements.entries()) {
    const [now, wanted] = [productsOf(after.model).get(was.id)!, expected(was)];
    if (!wanted) continue;
    const world = worldOf(before.model, was);
    if (world && !byShapesAlone)
      for (const point of [new Vector3(), new Vector3(1, 2, 3)]) {
        const found = point.clone().applyMatrix4(worldOf(after.model, now)!).applyMatrix4(frame);
        worst = Math.max(worst, found.distanceTo(point.applyMatrix4(world).applyMatrix4(wanted)));
      }
    const box = index % stride === 0 && extentOf(before.model, was, wanted);
    const moved = box && extentOf(after.model, now, frame)!;
    if (box && moved) worst = Math.max(worst, box.min.distanceTo(moved.min), box.max.distanceTo(moved.max));
  }
  return worst;
}

const made = new Map<string, number>();

test.each(NAMES)('%s takes every kind of change', { timeout: 900_000 }, async (name) => {
  const original = await contextOf(open(corpusBytes(name)));
  const findings = runChecks(original, QUICK_RULES);
  const placed = [...productsOf(original.model).values()].filter((each) => worldOf(original.model, each));
  const mayRefuse = placed.length === 0 || findings.some(({ severity }) => severity === 'error');

  /** Makes the change as it comes out of a changes file, saves the result and opens that again. */
  async function make<C extends Change>(before: Context, change: C, isRefusalFine = mayRefuse) {
    const [recorded] = readChanges(writeChanges([change]));
    const rules = change.kind === 'fix' ? QUICK_RULES : [];
    const run = await runChange(before, recorded as C, { rules }).catch((error: unknown) => error as Error);
    const isFine = !(run instanceof Error) || (run instanceof Refusal && isRefusalFine);
    expect.soft(isFine ? null : run, change.kind).toBeNull();
    if (run instanceof Error) return null;
    made.set(change.kind, (made.get(change.kind) ?? 0) + 1);
    if (run.own.length === 0) return { report: run.report, after: before };
    const after = await contextOf(open(saveIfc(before.file, run.patches, false)));
    const harm = [...newOrphans(before.model, after.model), ...newSchemaFaults(before.model, after.model)];
    expect.soft(harm.slice(0, 3), run.sentence).toEqual([]);
    return { report: run.report, after };
  }
  const expectNear = (what: string, miss: number, metres = 0.001) =>
    expect.soft(miss, what).toBeLessThan(metres);
  const expectMoved = (
    what: string,
    result: { after: Context } | null,
    motion: (element: Product) => Matrix4 | null,
  ) => {
    const expected = (element: Product) => motion(element)?.clone().multiply(inProject(original)) ?? null;
    if (result) expectNear(what, worstMiss(original, expected, result.after, inProject(result.after)));
  };
  const { model } = original;

  const motion = placing([12.5, -30, 2], 37);
  expectMoved(
    'move',
    await make(original, { kind: 'move', options: { by: [12.5, -30, 2], turn: 37 } }),
    () => motion,
  );
  const aligned = await make(original, {
    kind: 'align',
    options: { link: 'placement', motion: motion.toArray() },
  });
  expectMoved('align', aligned, () => motion);
  expectMoved('normalize', await make(original, { kind: 'normalize', options: {} }), () => STILL);

  const storeys = model.idsOf('IfcBuildingStorey').filter((_, index) => index % 2 === 0);
  if (storeys.length > 0) {
    const parts = storeys.map((id) => keyOf(model, productsOf(model).get(id)!));
    const raised = await make(original, { kind: 'move', options: { by: [0, 1, 3], parts } });
    expectMoved('move of parts', raised, ({ id }) => {
      const line = [id, ...ancestorsOf(model, id)];
      if (line.some((each) => storeys.includes(each))) return placing([0, 1, 3]);
      return line.some((each) => model.isA(each, 'IfcBuildingStorey')) ? STILL : null;
    });
  }

  const element = placed.findLast(({ placementId }) => model.isA(placementId!, 'IfcLocalPlacement'));
  const links = Array.from({ length: element ? 8 : 0 }, (_, link) => ({ instance: -1, link }));
  const address = links.find(
    (each) => linkTargetOf(original, element!, each)?.link.role === 'ObjectPlacement',
  );
  const entity = address && linkEntity(model, linkTargetOf(original, element!, address)!.link);
  if (element && address && entity) {
    const Location = (entity.Location as number[]).map((value, axis) => (axis === 0 ? value + 2 : value));
    const options = {
      ...address,
      element: keyOf(model, element),
      values: { ...entity, Location },
      scope: 'one',
    } as const;
    const edited = await make(original, { kind: 'edit-link', options });
    const originIn = (context: Context) =>
      new Vector3().applyMatrix4(worldOf(context.model, productsOf(context.model).get(element.id)!)!);
    if (edited) expectNear('edit-link', Math.abs(originIn(edited.after).distanceTo(originIn(original)) - 2));
  }

  await make(original, { kind: 'fix', options: {} }, false);
  const choices = findings.flatMap(({ rule, fixes }) => fixes.map((_, index) => `${index + 1} ${rule}`));
  for (const [nth, rule] of [...new Set(choices)].map((choice) => choice.split(' ') as [string, string]))
    await make(original, { kind: 'fix', options: { rules: [], choose: { [rule]: Number(nth) } } }, true);

  const declared = await make(original, { kind: 'declare-unit', options: { unit: 'ft' } });
  if (declared)
    expectNear(
      'declare-unit',
      worstMiss(original, () => scaling(0.3048), declared.after, inProject(declared.after)),
      0.001 * Math.max(1, 0.3048 / metresPerUnit(model)),
    );

  if (original.georeference?.frame.unit && !original.georeference.frame.angular) {
    const own = await make(original, { kind: 'bake', options: {} });
    if (own)
      expectNear(
        'bake as it came',
        worstMiss(original, () => onMap(original), own.after, onMap(own.after)),
      );
  }

  const reach = new Vector3(...middleInMetres(model)).applyMatrix4(placing([0, 0, 0], 30));
  const at: [number, number, number] = [85_000 - reach.x, 447_000 - reach.y, 4];
  const sited = await make(original, { kind: 'georeference', options: { crs: 'EPSG:28992', at, turn: 30 } });
  if (!sited) return;
  const inDelft = placing(sited.report.origin, sited.report.turn).multiply(inProject(original));
  expectNear(
    'georeference',
    worstMiss(original, () => inDelft, sited.after, onMap(sited.after)),
  );

  const west = await make(sited.after, { kind: 'move', options: { byMap: [-3, 0.5, 1] } });
  const shifted = placing([-3, 0.5, 1]).multiply(inDelft);
  if (west)
    expectNear(
      'move by map',
      worstMiss(original, () => shifted, west.after, onMap(west.after)),
    );

  const utm = await make(sited.after, { kind: 'reproject', options: { crs: 'EPSG:25831' } });
  if (utm) {
    const [from, to] = [sited, utm].map(({ after }) => after.georeference!);
    const middle = new Vector3(...middleInMetres(model)).divideScalar(metresPerUnit(model));
    const truth = to!.frame.mapOf(from!.locate(middle.toArray()).lonLat!)!;
    const [east, north] = to!.locate(middle.toArray()).map;
    expectNear('reproject', Math.hypot(east - truth[0], north - truth[1]), 0.02);
    expectMoved('reproject, in the project', utm, () => STILL);
  }

  const baked = await make(sited.after, { kind: 'bake', options: {} });
  if (!baked) return;
  expectMoved('bake', baked, () => placing(baked.report.offset, baked.report.turn));
  expectNear(
    'bake, without the conversion',
    worstMiss(original, () => inDelft, baked.after, inProject(baked.after)),
  );
  expectNear(
    'bake, on the map',
    worstMiss(original, () => inDelft, baked.after, onMap(baked.after)),
  );

  const home = await make(baked.after, { kind: 'rebase', options: {} });
  if (!home) return;
  const near = placing(home.report.origin).invert().multiply(inDelft);
  expectNear(
    'rebase',
    worstMiss(original, () => near, home.after, inProject(home.after), true),
  );
  expectNear(
    'rebase, on the map',
    worstMiss(original, () => inDelft, home.after, onMap(home.after), true),
  );
});

test('every kind of change was made on most of the files', () => {
  for (const kind of Object.keys(KINDS)) expect(made.get(kind), kind).toBeGreaterThan(NAMES.length / 2);
});
