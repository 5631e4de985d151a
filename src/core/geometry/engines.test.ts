import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { FileBuilder } from '../ifc/writing/file-builder.ts';
import { operators3D } from '../../testing/arbitraries.ts';
import { drawn, drawnByWebIfc } from '../../testing/meshes.ts';
import { webIfcMatrix, webIfcMisreading } from './engines.ts';
import { evaluateTransform, type Operator3D } from './transform.ts';

const OPERATORS = (fc.sample(operators3D, 150) as Operator3D[])
  .map((operator) => ({ ...operator, LocalOrigin: [1, 2, 3], Scale: operator.Scale && 1.5 }))
  .filter((operator) => !evaluateTransform(operator).indeterminate);

function cubes() {
  const file = new FileBuilder('Cubes');
  const cube = file.map(file.solids(file.box([0, 0, 0], [1, 1, 1])));
  const ids = OPERATORS.map(
    (operator) => file.product('IfcColumn', '', null, [0, 0, 0], file.instances([cube, operator])).product.id,
  );
  return { text: file.finish(), ids };
}

test('our account of web-ifc is what the real one draws, and our own picture is the schema’s', async () => {
  const { text, ids } = cubes();
  const [theirs, ours] = [(await drawnByWebIfc(text)).measure(), (await drawn(text)).measure()];
  const misses = OPERATORS.flatMap((operator, index) => {
    const middle = (measures: typeof ours) => measures.get(ids[index]!)!.bounds.getCenter(new Vector3());
    const expected = [webIfcMatrix(operator), evaluateTransform(operator).matrix].map((matrix) =>
      new Vector3(0.5, 0.5, 0.5).applyMatrix4(matrix),
    );
    return [middle(theirs).distanceTo(expected[0]!), middle(ours).distanceTo(expected[1]!)];
  });
  expect(Math.max(...misses)).toBeLessThan(1e-3);
  expect(OPERATORS.filter(webIfcMisreading).length).toBeGreaterThan(20);
});
