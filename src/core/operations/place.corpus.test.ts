import { Box3, Matrix4, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { contextOf, runChecks } from '../checks/check.ts';
import { matricesAgree, product } from '../geometry/matrices.ts';
import type { Model } from '../ifc/model.ts';
import { saveIfc, type IfcFile } from '../ifc/open.ts';
import { productsOf } from '../ifc/products.ts';
import { metresPerUnit } from '../ifc/units.ts';
import { loadGeodesy } from '../map/crs/load.ts';
import { georeferenceOf } from '../map/georeference.ts';
import { middleOfModel } from '../placement/anchors.ts';
import { extentOf } from '../placement/extent/extent.ts';
import { worldOf } from '../placement/resolve.ts';
import { corpusBytes, corpusFiles } from '../../testing/fixtures.ts';
import { webIfcVertices } from '../../testing/web-ifc-vertices.ts';
import { open } from '../../testing/models.ts';
import { georeferencing } from './georeference/georeference.ts';
import { crsNamed } from './georeference/map-position.ts';
import { leftBehindBy } from './move/left-behind.ts';
import { motionOf, type Move } from './move/motion.ts';
import { moving } from './move/move.ts';
import { normalising } from './normalise.ts';
import { perform, type Operation } from './operation.ts';
import { mapSizedPointsOf } from './rebase/leftovers.ts';
import { newOriginOf, rebasing } from './rebase/rebase.ts';

const NAMES = ['models', 'exports']
  .flatMap((folder) => corpusFiles(folder).map((name) => `${folder}/${name}`))
  .filter((name) => productsOf(open(corpusBytes(name)).model).size > 0);
const MOVE: Move = { by: [12.5, -30, 2], turn: 37, about: [4, 5] };
const FAR_OFF: Move = { by: [412_345.678, 5_612_345.678, 87], turn: 21 };
/** These tests put models in made-up places, which the rules about the map rightly notice. */
const ABOUT_THE_MAP = /outside-crs-area|north-mismatch|map-offset-units|site-elevation/;
/** For the far files that name no CRS: one in which their coordinates are somewhere on Earth. */
const CRS = { CYAA0BF3: '5514', UT_AWC_1: '2056', UT_SAS_3: '3946', large_offset: '3857' };

const after = (file: IfcFile, operation: Operation<unknown>) =>
  open(saveIfc(file, perform(file.model, operation).patches));
const drawn = (file: IfcFile) => webIfcVertices(saveIfc(file, perform(file.model, normalising).patches));
const faultsOf = async (file: IfcFile) =>
  runChecks(await contextOf(file)).flatMap(({ rule, severity }) =>
    severity === 'info' ? [] : [`${severity} ${rule}`],
  );

function boxOf(vertices: Vector3[], matrix: Matrix4) {
  return new Box3().setFromPoints(vertices.map((vertex) => vertex.clone().applyMatrix4(matrix)));
}
const gapBetween = (a: Box3, b: Box3) => Math.max(a.min.distanceTo(b.min), a.max.distanceTo(b.max));

/** The most that an element's mesh differs, in metres. Each matrix leads from metres to one common frame. */
function worstMiss(
  was: Map<number, Vector3[]>,
  wasFrame: Matrix4,
  now: Map<number, Vector3[]>,
  nowFrame: Matrix4,
) {
  expect([...now.keys()]).toEqual([...was.keys()]);
  return Math.max(
    0,
    ...[...was].map(([id, vertices]) => gapBetween(boxOf(vertices, wasFrame), boxOf(now.get(id)!, nowFrame))),
  );
}

const inMetres = (model: Model, matrix: Matrix4, outerUnit = metresPerUnit(model)) =>
  product(new Matrix4().makeScale(outerUnit, outerUnit, outerUnit), matrix).scale(
    new Vector3().setScalar(1 / metresPerUnit(model)),
  );

async function toMapOf({ model }: IfcFile) {
  const georeference = georeferenceOf(model, await loadGeodesy());
  return georeference && !georeference.frame.angular
    ? inMetres(model, georeference.matrix, georeference.frame.unit?.size)
    : new Matrix4();
}

describe.each(NAMES)('%s', { timeout: 120_000 }, (name) => {
  const file = open(corpusBytes(name));
  const { model } = file;

  let meshes: ReturnType<typeof drawn> | undefined;

  test('move: web-ifc’s meshes move by just that much', async () => {
    const was = await (meshes ??= drawn(file));
    const moved = after(file, moving(MOVE));
    const miss = worstMiss(was, motionOf(MOVE), await drawn(moved), new Matrix4());
    expect(miss).toBeLessThan(1e-4);
    const before = await faultsOf(file);
    expect(
      (await faultsOf(moved)).filter((fault) => !before.includes(fault) && !ABOUT_THE_MAP.test(fault)),
    ).toEqual([]);
  });

  test('rebase: nothing moves on the map, and no map-sized point stays', async () => {
    const crs = Object.entries(CRS).find(([part]) => name.includes(part))?.[1] ?? '25832';
    const geodesy = await loadGeodesy();
    // A model that is near is sent far first, so that there is something to do.
    const isFar = newOriginOf(model).length() > 0;
    const far = isFar ? file : after(file, moving(FAR_OFF));
    // On longitude and latitude, no other origin keeps a model exactly in place, and rebasing is refused.
    if (georeferenceOf(model, geodesy)?.frame.angular) return;
    const home = after(far, rebasing(far, geodesy, { crs }));
    const [from, to] = [await toMapOf(far), await toMapOf(home)];
    const onMap = (each: IfcFile, frame: Matrix4, id: number) =>
      extentOf(
        each.model,
        productsOf(each.model).get(id)!,
        frame.clone().scale(new Vector3().setScalar(metresPerUnit(model))),
      );
    const misses = [...productsOf(model).keys()].flatMap((id) => {
      const box = model.isA(id, 'IfcAlignmentSegment') ? null : onMap(far, from, id);
      return box ? [gapBetween(box, onMap(home, to, id)!)] : [];
    });
    const sent = isFar ? from : product(from, motionOf(FAR_OFF));
    const miss = worstMiss(await (meshes ??= drawn(file)), sent, await drawn(home), to);
    // One file's Scale makes it a million times too large, and its rounding with it.
    expect(Math.max(miss, ...misses)).toBeLessThan(1e-4 * Math.max(1, to.getMaxScaleOnAxis() / 1000));
    expect(mapSizedPointsOf(home.model).slice(0, 3)).toEqual([]);
    const before = (await faultsOf(far)).filter((fault) => !/far-from-origin|cancelling-offsets/.test(fault));
    expect(
      (await faultsOf(home)).filter((fault) => !before.includes(fault) && !ABOUT_THE_MAP.test(fault)),
    ).toEqual([]);
  });

  test('georeference: there is no new error or warning', async () => {
    const geodesy = await loadGeodesy();
    const middle = middleOfModel(model).clone().multiplyScalar(metresPerUnit(model));
    const reach =
      newOriginOf(model).length() > 0
        ? middle.applyMatrix4(new Matrix4().makeRotationZ(Math.PI / 6))
        : new Vector3();
    const mapPosition = {
      crs: crsNamed(geodesy, '25832'),
      origin: [420_000 - reach.x, 5_600_000 - reach.y, 100] as [number, number, number],
      turn: 30,
    };
    const before = await faultsOf(file);
    const faults = await faultsOf(after(file, georeferencing(file, geodesy, mapPosition)));
    // Of several sites with heights of their own, those that did not agree with the first are left as they are.
    const left = model.idsOf('IfcSite').length > 1 ? ['warning site-elevation'] : [];
    expect(faults.filter((fault) => !before.includes(fault))).toEqual(left);
  });
});

test('a railway’s middle is the same place after rebasing, whatever its heights and cant are drawn at', async () => {
  const geodesy = await loadGeodesy();
  const far = open(corpusBytes('exports/UT_LP_1_GeometryGym.ifc'));
  const [was, now] = [far, after(far, rebasing(far, geodesy))].map(({ model }) =>
    middleOfModel(model).clone().applyMatrix4(georeferenceOf(model, geodesy)!.matrix),
  );
  expect(now!.distanceTo(was!)).toBeLessThan(1e-3);
});

test('a building takes all of its elements along, though over a hundred are not placed relative to it', () => {
  const file = open(corpusBytes('exports/Allplan-Smiley-West.ifc'));
  const products = productsOf(file.model);
  const building = products.get(file.model.idsOf('IfcBuilding')[0]!)!;
  expect(leftBehindBy(file.model, building.placementId!).length).toBeGreaterThan(100);
  const { model } = after(file, moving(MOVE, building));
  const motion = motionOf(MOVE, metresPerUnit(model));
  const stayed = [...products.values()].filter((each) => {
    const was = worldOf(file.model, each);
    return (
      was &&
      !matricesAgree(product(motion, was), worldOf(model, productsOf(model).get(each.id)!)!, 1e-9, 1e-6)
    );
  });
  expect(stayed).toEqual([]);
});
