import { useEffect, useMemo, type ReactNode } from 'react';
import type { Vector3 } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';

interface PolylinesProps {
  lines: readonly (readonly Vector3[])[];
  colour: string;
  /** In pixels. */
  width?: number;
  /** Higher is drawn over lower. */
  layer?: number;
}

/** Vertices are stored relative to the first, so that nothing large reaches a Float32Array. */
function geometryOf(lines: PolylinesProps['lines'], origin: Vector3): LineSegmentsGeometry {
  const positions = new Float32Array(
    lines.reduce((count, line) => count + Math.max(line.length - 1, 0) * 6, 0),
  );
  let at = 0;
  const put = ({ x, y, z }: Vector3): void => {
    positions[at++] = x - origin.x;
    positions[at++] = y - origin.y;
    positions[at++] = z - origin.z;
  };
  for (const line of lines) {
    for (let index = 1; index < line.length; index++) {
      put(line[index - 1]!);
      put(line[index]!);
    }
  }
  return new LineSegmentsGeometry().setPositions(positions);
}

export function Polylines({ lines, colour, width = 2, layer = 0 }: PolylinesProps): ReactNode {
  const origin = lines.find((line) => line.length > 1)?.[0];
  const object = useMemo(
    () => new LineSegments2(undefined, new LineMaterial({ depthTest: false, transparent: true })),
    [],
  );
  const geometry = useMemo(() => origin && geometryOf(lines, origin), [lines, origin]);
  useEffect(() => () => geometry?.dispose(), [geometry]);
  useEffect(() => () => object.material.dispose(), [object]);
  return (
    geometry && (
      <primitive
        object={object}
        geometry={geometry}
        position={origin}
        renderOrder={10 + layer}
        frustumCulled={false}
        material-color={colour}
        material-linewidth={width}
      />
    )
  );
}
