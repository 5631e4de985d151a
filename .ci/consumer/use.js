import {
  apply,
  check,
  compare,
  evaluateTransform,
  explain,
  extract,
  federate,
  move,
  normalize,
} from 'ifc-transform-lab';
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
  const { change } = await move(bytes, { by: [3, 0, 0], part: 'IfcWall' });
  const changed = await apply(bytes, [
    change,
    { kind: 'georeference', options: { crs: 'EPSG:25832', at: [420_000, 5_600_000, 0] } },
  ]);
  const plain = await normalize((await extract(changed.bytes, [13])).bytes);
  return JSON.stringify({
    point: new Vector3(2, 2, 3).applyMatrix4(matrix).toArray(),
    mirrored,
    wall: products.find(({ name }) => name === 'Wall')?.placement?.slice(12, 15),
    east: (await explain(plain.bytes)).products.find(({ type }) => type === 'IfcWall')?.map?.[0],
    moved: (await compare(bytes, changed.bytes)).moved.map(({ distance }) => distance),
    files: (await federate([bytes, changed.bytes])).models.length,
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
  // @ts-expect-error There is no such unit.
  await apply(new Uint8Array(), [{ kind: 'declare-unit', options: { unit: 'cubit' } }]);
}
