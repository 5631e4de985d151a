import type { ReactNode } from 'react';
import type { Matrix4 } from 'three';

/** Any matrix, shear and mirror included, which position, rotation and scale could not hold. */
export function Placed({ matrix, children }: { matrix: Matrix4; children: ReactNode }): ReactNode {
  return (
    <group matrix={matrix} matrixAutoUpdate={false}>
      {children}
    </group>
  );
}
