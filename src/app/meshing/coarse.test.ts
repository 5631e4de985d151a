import { PerspectiveCamera, Ray, Vector3, type Mesh } from 'three';
import { expect, test } from 'vitest';
import { block, modelOfBlocks } from '../../testing/hut.ts';
import { drawn } from '../../testing/meshes.ts';
import { withLines } from '../../testing/models.ts';
import { ChunkView } from '../scene/model/chunk-view.ts';
import { LOOK } from '../scene/model/looks.ts';

const CORNERS = 600;
const ring = Array.from({ length: CORNERS }, (_, at) => (at * 2 * Math.PI) / CORNERS);
const fineColumn = () =>
  drawn(
    withLines(
      modelOfBlocks([block(300, 'IFCCOLUMN', 'Post', [0, 0, 0], [1, 1, 2])]),
      "#307=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#900));",
      '#900=IFCEXTRUDEDAREASOLID(#901,$,#902,2.);',
      '#901=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#903);',
      '#902=IFCDIRECTION((0.,0.,1.));',
      `#903=IFCPOLYLINE((${[...ring.keys(), 0].map((at) => `#${1000 + at}`).join()}));`,
      ...ring.map(
        (angle, at) =>
          `#${1000 + at}=IFCCARTESIANPOINT((${Math.cos(angle).toFixed(9)},${Math.sin(angle).toFixed(9)}));`,
      ),
    ),
  );

test('a fine solid is drawn coarsely from afar, and in full from near by', async () => {
  const [chunk] = (await fineColumn()).chunks;
  const view = new ChunkView(chunk!);
  view.setLooks(() => LOOK.plain);
  const cornersFrom = (metres: number) => {
    const camera = new PerspectiveCamera(40);
    camera.position.set(metres, 0, 1);
    for (const object of [camera, view]) object.updateMatrixWorld();
    view.update(camera);
    return (view.children[0] as Mesh).geometry.index!.count;
  };
  expect(cornersFrom(5)).toBe(chunk!.indices.length);
  expect(cornersFrom(100)).toBeLessThan(chunk!.indices.length / 5);
  expect(cornersFrom(100)).toBeGreaterThan(36);
});

test('a pick meets the true surface, however coarsely it is drawn', async () => {
  const drawing = await fineColumn();
  for (const angle of [0.1, 0.2, 0.3]) {
    const out = new Vector3(Math.cos(angle), Math.sin(angle), 0);
    const ray = new Ray(
      drawing.bounds().getCenter(new Vector3()).addScaledVector(out, 10),
      out.clone().negate(),
    );
    expect(drawing.pick(ray, () => true, 0, Infinity)!.distance).toBeCloseTo(9, 4);
  }
});
