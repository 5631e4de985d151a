import type { Matrix4, Vector3 } from 'three';

const literal = (value: number): string => String(Number(value.toPrecision(15)));

function matrixSource({ elements }: Matrix4, name = 'matrix'): string {
  const rows = [0, 1, 2, 3].map(
    (row) => `  ${[0, 4, 8, 12].map((column) => literal(elements[column + row]!)).join(', ')},`,
  );
  return [
    '// set() takes rows; .elements holds columns. Z is up.',
    `const ${name} = new THREE.Matrix4().set(`,
    ...rows,
    ');',
  ].join('\n');
}

export function placingCode(matrix: Matrix4): string {
  const mirror =
    matrix.determinant() < 0
      ? ['// It mirrors. On an object, three flips the faces for you; geometry.applyMatrix4() does not.']
      : [];
  return [
    matrixSource(matrix),
    ...mirror,
    'object.matrixAutoUpdate = false;',
    'object.matrix.copy(matrix);',
  ].join('\n');
}

export function mapCode(matrix: Matrix4, name = 'matrix'): string {
  return [
    matrixSource(matrix, name),
    '// Use it on points, which are float64. Baked into vertices, which are float32, it would jitter.',
    `const onMap = point.clone().applyMatrix4(${name});`,
  ].join('\n');
}

/** `operator` acts on the finished offset, as that of an IfcDerivedProfileDef does. */
export function lineCode(points: readonly Vector3[], operator?: Matrix4): string {
  return [
    'const points = [',
    ...points.map(
      (point) =>
        `  [${point
          .toArray()
          .map((value) => Number(value.toFixed(9)))
          .join(', ')}],`,
    ),
    '].map((point) => new THREE.Vector3(...point));',
    'const line = new THREE.Line(new THREE.BufferGeometry().setFromPoints(points));',
    ...(operator
      ? [
          '// The operator acts after the offset.',
          matrixSource(operator),
          'line.geometry.applyMatrix4(matrix);',
        ]
      : []),
  ].join('\n');
}
