import { useMemo, type ReactNode } from 'react';
import { Color, DoubleSide, type Matrix4 } from 'three';
import { IDENTITY, isMirrored } from '../../core/geometry/matrices.ts';
import { usePalette } from '../ui/theme.ts';
import { Placed } from './Placed.tsx';
import { SHADE } from './shading.ts';
import { solidOf, type ShapeSource } from './shapes.ts';

const VERTEX = `
  varying vec3 seen;
  void main() {
    seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(seen, 1.0);
  }`;

const FRAGMENT = `
  uniform vec3 colour;
  varying vec3 seen;
  ${SHADE}
  void main() {
    gl_FragColor = vec4(shade(colour, seen), 1.0);
    #include <colorspace_fragment>
  }`;

interface ShapeProps {
  name: ShapeSource;
  matrix?: Matrix4;
}

/** A mirrored shape changes colour. */
export function Shape({ name, matrix = IDENTITY }: ShapeProps): ReactNode {
  const palette = usePalette();
  const { faces, edges } = solidOf(name);
  const settings = useMemo(
    () =>
      [
        { uniforms: { colour: { value: new Color() } }, vertexShader: VERTEX, fragmentShader: FRAGMENT },
      ] as const,
    [],
  );
  return (
    <Placed matrix={matrix}>
      <mesh geometry={faces} frustumCulled={false}>
        <shaderMaterial
          args={settings}
          uniforms-colour-value={isMirrored(matrix) ? palette['mirrored-shape'] : palette.shape}
          side={DoubleSide}
          polygonOffset
          polygonOffsetFactor={1}
          polygonOffsetUnits={1}
        />
      </mesh>
      <lineSegments geometry={edges} frustumCulled={false}>
        <lineBasicMaterial color="#2a1c08" transparent opacity={0.55} />
      </lineSegments>
    </Placed>
  );
}

/** Where the shape was or, as a target, where it should go. */
export function Ghost({
  name,
  matrix = IDENTITY,
  isTarget = false,
}: ShapeProps & { isTarget?: boolean }): ReactNode {
  const palette = usePalette();
  const { faces, edges } = solidOf(name);
  const colour = isTarget ? palette.target : palette.muted;
  return (
    <Placed matrix={matrix}>
      <mesh geometry={faces} frustumCulled={false}>
        <meshBasicMaterial
          color={colour}
          transparent
          opacity={isTarget ? 0.16 : 0.07}
          depthWrite={false}
          side={DoubleSide}
          forceSinglePass
        />
      </mesh>
      <lineSegments geometry={edges} frustumCulled={false}>
        <lineBasicMaterial color={colour} transparent opacity={isTarget ? 1 : 0.5} depthTest={!isTarget} />
      </lineSegments>
    </Placed>
  );
}
