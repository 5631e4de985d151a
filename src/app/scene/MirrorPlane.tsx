import type { ReactNode } from 'react';
import { DoubleSide, Matrix4, Vector3 } from 'three';
import { usePalette } from '../ui/theme.ts';
import { Marker, Path } from './marks.tsx';
import { useProjection } from './pane.ts';
import { Placed } from './Placed.tsx';

/** The unit square, laid in the plane halfway between the origin and its image, and about `near`. */
export function mirrorFrame(normal: Vector3, translation: Vector3, near: Vector3, size: number): Matrix4 {
  const centre = near
    .clone()
    .projectOnPlane(normal)
    .addScaledVector(normal, translation.dot(normal) / 2);
  const along =
    Math.abs(normal.z) > 0.99
      ? new Vector3(1, 0, 0).projectOnPlane(normal).normalize()
      : new Vector3(0, 0, 1).cross(normal).normalize();
  const across = normal
    .clone()
    .cross(along)
    .multiplyScalar(Math.abs(normal.z) > 0.5 ? size : size * 0.42);
  if (Math.abs(normal.z) < 1e-6) centre.z += across.length() * 0.5 - (near.z - translation.z / 2);
  return new Matrix4().makeBasis(along.multiplyScalar(size), across, normal).setPosition(centre);
}

export function MirrorPlane({ frame }: { frame: Matrix4 }): ReactNode {
  return (
    <Placed matrix={frame}>
      <mesh>
        <planeGeometry />
        <meshBasicMaterial
          color={usePalette().mirror}
          transparent
          opacity={0.11}
          side={DoubleSide}
          depthWrite={false}
          forceSinglePass
        />
      </mesh>
    </Placed>
  );
}

export function MirrorOutline({ frame, planar }: { frame: Matrix4; planar: boolean }): ReactNode {
  const { isInSight } = useProjection();
  const corners = planar
    ? [
        [-0.6, 0],
        [0.6, 0],
      ]
    : [
        [0.5, 0.5],
        [-0.5, 0.5],
        [-0.5, -0.5],
        [0.5, -0.5],
        [0.5, 0.5],
      ];
  const points = corners.map(([x, y]) => new Vector3(x, y, 0).applyMatrix4(frame));
  // The name goes as far out along the mirror as is still in sight.
  const places = [1, -1, 0.7, -0.7, 0.4, 0].map((part) =>
    new Vector3(planar ? 0.63 : 0.3, planar ? 0 : 0.62, 0).multiplyScalar(part).applyMatrix4(frame),
  );
  return (
    <>
      <Path term="mirror" className="mirror-edge" points={points} />
      <Marker
        term="mirror"
        glyph="none"
        at={places.find(isInSight) ?? places[0]!}
        label={planar ? 'mirror line' : 'mirror plane'}
      />
    </>
  );
}
