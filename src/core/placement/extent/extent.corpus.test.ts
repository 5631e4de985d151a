import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { productsOf } from '../../ifc/products.ts';
import { metresPerUnit } from '../../ifc/units.ts';
import { corpusBytes, corpusFiles } from '../../../testing/fixtures.ts';
import { drawn } from '../../../testing/meshes.ts';
import { open } from '../../../testing/models.ts';
import { placementOfProduct } from '../resolve.ts';
import { boundsOf } from './extent.ts';

const FILES = ['models', 'exports'].flatMap((folder) =>
  corpusFiles(folder).map((name) => `${folder}/${name}`),
);

test.each(FILES)('in %s, extents hold 98% of the meshes, and closely', { timeout: 120_000 }, async (name) => {
  const bytes = corpusBytes(name);
  const { model } = open(bytes);
  const metre = 1 / metresPerUnit(model);
  // Types, and elements with a broken chain, are drawn where they have no position.
  const meshes = new Map(
    [...(await drawn(bytes)).boundsByElement()].filter(([id]) => {
      const element = productsOf(model).get(id);
      return element && !(element.problem ?? placementOfProduct(model, element)?.problem);
    }),
  );
  const misses = [...meshes].flatMap(([id, mesh]) => {
    const { box, problem } = boundsOf(model, productsOf(model).get(id)!);
    if (!box) return `#${id}: ${problem?.message}`;
    const [own, meshed] = [box, mesh].map((each) => each.getSize(new Vector3()).length() / metre);
    const outside = Math.max(box.distanceToPoint(mesh.min), box.distanceToPoint(mesh.max)) / metre;
    return outside <= 0.001 && own! <= 1.5 * meshed! + 0.5
      ? []
      : `#${id}: ${own} m across for ${meshed} m, with ${outside} m outside`;
  });
  console.info(`${name}: ${meshes.size - misses.length} of ${meshes.size}`, ...misses.slice(0, 3));
  expect(misses.length, misses.slice(0, 5).join('\n')).toBeLessThanOrEqual(0.02 * meshes.size);
});
