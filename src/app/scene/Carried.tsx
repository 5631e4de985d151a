import { useMemo, type ReactNode } from 'react';
import { BoxGeometry, Color, DoubleSide, EdgesGeometry, PlaneGeometry, Vector3, type Matrix4 } from 'three';
import { isMirrored } from '../../core/geometry/matrices.ts';
import { usePalette } from '../ui/theme.ts';
import { Area, Marker } from './marks.tsx';
import { Placed } from './Placed.tsx';

// A transform moves all of space. These show what becomes of a piece of it.

const SHEET = new PlaneGeometry(7, 7).translate(0.5, 1, 0);

const VERTEX = `
varying vec2 place;
void main() {
  place = position.xy;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}`;

const FRAGMENT = `
uniform vec3 colour;
varying vec2 place;
void main() {
  vec2 pixels = abs(fract(place - 0.5) - 0.5) / fwidth(place);
  float line = 1.0 - smoothstep(0.3, 1.3, min(pixels.x, pixels.y));
  gl_FragColor = vec4(colour, 0.75 * line * (1.0 - smoothstep(1.5, 3.0, distance(place, vec2(0.5, 1.0)))));
  #include <colorspace_fragment>
}`;

/** The shape's own unit grid, in the shape's colour. It fades out around the shape. */
export function CarriedGrid({ matrix }: { matrix: Matrix4 }): ReactNode {
  const palette = usePalette();
  const settings = useMemo(
    () =>
      [
        { uniforms: { colour: { value: new Color() } }, vertexShader: VERTEX, fragmentShader: FRAGMENT },
      ] as const,
    [],
  );
  return (
    <Placed matrix={matrix}>
      <mesh geometry={SHEET} frustumCulled={false}>
        <shaderMaterial
          args={settings}
          uniforms-colour-value={isMirrored(matrix) ? palette['mirrored-shape'] : palette.shape}
          transparent
          depthWrite={false}
          side={DoubleSide}
          forceSinglePass
        />
      </mesh>
    </Placed>
  );
}

const CUBE = new BoxGeometry().translate(0.5, 0.5, 0.5);
const CUBE_EDGES = new EdgesGeometry(CUBE);

export function UnitCube({ matrix }: { matrix: Matrix4 }): ReactNode {
  const { muted } = usePalette();
  return (
    <Placed matrix={matrix}>
      <mesh geometry={CUBE} frustumCulled={false}>
        <meshBasicMaterial color={muted} transparent opacity={0.09} depthWrite={false} />
      </mesh>
      <lineSegments geometry={CUBE_EDGES} frustumCulled={false}>
        <lineBasicMaterial color={muted} transparent opacity={0.6} />
      </lineSegments>
    </Placed>
  );
}

const SQUARE = [new Vector3(0, 0), new Vector3(1, 0), new Vector3(1, 1), new Vector3(0, 1)];

/** In plan, the unit square. Otherwise only the words for the cube, which WebGL draws. */
export function UnitBoxMark({
  matrix,
  planar,
  label,
  isShy,
}: {
  matrix: Matrix4;
  planar: boolean;
  label: string;
  isShy?: boolean;
}): ReactNode {
  const corners = SQUARE.map((corner) => corner.clone().applyMatrix4(matrix));
  const at = (planar ? new Vector3(0.7, 0.4, 0) : new Vector3(0.7, 0.3, 1)).applyMatrix4(matrix);
  return (
    <>
      {planar && <Area term="mirror" className="plain unit-box" points={corners} />}
      <Marker
        term="mirror"
        glyph="none"
        className={isShy ? 'plain quiet shy' : 'plain quiet'}
        at={at}
        label={label}
      />
    </>
  );
}
