import { useFrame } from '@react-three/fiber';
import { useRef, type ReactNode } from 'react';
import { Color, DoubleSide, MathUtils, Vector2, type Mesh, type ShaderMaterial } from 'three';
import { usePalette } from '../ui/theme.ts';
import { gridStepOf, usePaneFrame } from './pane.ts';

const VERTEX = `
  varying vec2 place;
  void main() {
    place = position.xy;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const FRAGMENT = `
  uniform vec3 colour;
  uniform vec2 phase;
  uniform float cells;
  uniform float fades;
  varying vec2 place;
  float lines(vec2 at) {
    vec2 pixels = abs(fract(at - 0.5) - 0.5) / fwidth(at);
    return 1.0 - min(min(pixels.x, pixels.y), 1.0);
  }
  void main() {
    vec2 at = place * cells + phase;
    float strength = max(lines(at) * 0.55, lines(at / 5.0));
    gl_FragColor = vec4(colour, strength * (1.0 - fades * smoothstep(0.25, 1.0, length(place))));
    #include <colorspace_fragment>
  }`;

const newUniforms = (): ShaderMaterial['uniforms'] => ({
  colour: { value: new Color() },
  phase: { value: new Vector2() },
  cells: { value: 1 },
  fades: { value: 0 },
});

/** The XY plane. It follows the camera, and gets only the remainder of its position, so it is steady anywhere. */
export function Grid({ height = 0, gridUnit }: { height?: number; gridUnit?: number }): ReactNode {
  const { rig, offset } = usePaneFrame();
  const { grid } = usePalette();
  const mesh = useRef<Mesh<never, ShaderMaterial>>(null);
  useFrame(() => {
    if (!mesh.current) return;
    const { position, scale, material } = mesh.current;
    const step = gridStepOf(rig, gridUnit);
    const reach = rig.radius * Math.max(1, rig.size.x / rig.size.y || 1) * (rig.planar ? 1.1 : 2);
    position.addVectors(rig.target, offset).setZ(height - rig.radius * 2e-3);
    scale.setScalar(reach);
    if (!material.uniforms.colour) material.uniforms = newUniforms();
    const { colour, phase, cells, fades } = material.uniforms;
    (colour!.value as Color).set(grid);
    (phase!.value as Vector2).set(
      MathUtils.euclideanModulo(position.x / step, 5),
      MathUtils.euclideanModulo(position.y / step, 5),
    );
    [cells!.value, fades!.value] = [reach / step, rig.planar ? 0 : 1];
  });
  return (
    <mesh ref={mesh} renderOrder={-1} frustumCulled={false}>
      <planeGeometry args={[2, 2]} />
      <shaderMaterial
        vertexShader={VERTEX}
        fragmentShader={FRAGMENT}
        transparent
        depthWrite={false}
        side={DoubleSide}
        forceSinglePass
        polygonOffset
        polygonOffsetFactor={4}
      />
    </mesh>
  );
}
