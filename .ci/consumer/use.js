import { check, evaluateTransform, explain } from 'ifc-transform-lab';
import { Matrix4, Vector3 } from 'three';

/** @param {Uint8Array} bytes */
export async function report(bytes) {
  const { matrix, mirrored } = evaluateTransform({
    type: 'IfcCartesianTransformationOperator3D',
    Axis1: [-1, 0, 0],
    LocalOrigin: [10, 20, 30],
  });
  if (!(matrix instanceof Matrix4)) throw new Error('The library has a three of its own.');
  const { products } = await explain(bytes);
  return JSON.stringify({
    point: new Vector3(2, 2, 3).applyMatrix4(matrix).toArray(),
    mirrored,
    wall: products.find(({ name }) => name === 'Wall')?.placement?.slice(12, 15),
    rules: (await check(bytes)).map(({ rule }) => rule),
  });
}

/** Never called: tsc fails if one of these stops being an error, as it would if the types were `any`. */
export async function wrongUses() {
  // @ts-expect-error A location is a list of numbers.
  const { matrix } = evaluateTransform({ type: 'IfcAxis2Placement2D', Location: 'here' });
  // @ts-expect-error Matrix4 has no such method.
  matrix.flip();
  const findings = await check(new Uint8Array());
  // @ts-expect-error A rule is a string.
  findings[0].rule.toFixed();
}
