import { Box3, Vector3, type BufferGeometry, type Matrix4 } from 'three';

/** A box that remembers the points inside it. Seen at an angle a box is mostly air, so the camera fits these. */
export class Hull extends Box3 {
  constructor(readonly points: readonly Vector3[] = []) {
    super();
    for (const point of points) this.expandByPoint(point);
  }

  override clone(): this {
    return new Hull(this.points) as this;
  }
}

export function verticesOf(geometry: BufferGeometry, matrix: Matrix4): Vector3[] {
  const positions = geometry.getAttribute('position');
  return Array.from({ length: positions.count }, (_, index) =>
    new Vector3().fromBufferAttribute(positions, index).applyMatrix4(matrix),
  );
}
