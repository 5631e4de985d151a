import { memo, useEffect, useMemo, type ReactNode } from 'react';
import { Color, DataTexture, DoubleSide, RedFormat, ShaderMaterial } from 'three';
import { usePalette, type Palette } from '../ui/theme.ts';
import { PART, PART_FIELDS, type Chunk } from '../meshing/chunks.ts';
import { geometryOf, type Drawing } from './drawing.ts';
import { SHADE } from './shading.ts';

/** How a part is drawn. */
export const LOOK = {
  hidden: 0,
  plain: 1,
  ghost: 2,
  selected: 3,
  mirrored: 4,
  flagged: 5,
  first: 6,
  second: 7,
  secondGhost: 8,
  firstGhost: 9,
} as const;
export type Look = (typeof LOOK)[keyof typeof LOOK];
export type LookOf = (element: number, mirrored: boolean) => Look;

const TEXTURE_WIDTH = 1024;
const maskOf = (...looks: Look[]): number => looks.reduce<number>((mask, look) => mask | (1 << look), 0);
const TINTED = [LOOK.selected, LOOK.mirrored, LOOK.flagged, LOOK.first, LOOK.second];

interface Pass {
  mask: number;
  /** Null for each part's own. */
  opacity: number | null;
  /** It shows through whatever is in front. */
  through?: boolean;
}

const SEE_THROUGH: Pass[] = [
  { mask: maskOf(LOOK.ghost), opacity: 0.07 },
  { mask: maskOf(LOOK.secondGhost), opacity: 0.3 },
  { mask: maskOf(LOOK.firstGhost), opacity: 0.1, through: true },
  { mask: maskOf(LOOK.selected, LOOK.flagged), opacity: 0.22, through: true },
];
const SOLID_PASSES: Pass[] = [{ mask: maskOf(LOOK.plain, ...TINTED), opacity: 1 }, ...SEE_THROUGH];
const GLASS_PASSES: Pass[] = [
  { mask: maskOf(...TINTED), opacity: 1 },
  { mask: maskOf(LOOK.plain), opacity: null },
  ...SEE_THROUGH,
];

const VERTEX = `
  uniform sampler2D looks;
  uniform int mask;
  uniform vec3 tints[10];
  attribute vec4 tint;
  attribute float owner;
  varying vec3 seen;
  varying vec4 colour;
  void main() {
    int part = int(owner);
    int look = int(texelFetch(looks, ivec2(part % ${TEXTURE_WIDTH}, part / ${TEXTURE_WIDTH}), 0).r * 255.0 + 0.5);
    colour = vec4(look == ${LOOK.plain} ? pow(tint.rgb, vec3(2.2)) * 0.92 + 0.02 : tints[look], tint.a);
    // A whole model in one colour keeps its light and dark parts, or it would be a blob.
    if (look == ${LOOK.first} || look == ${LOOK.second}) colour.rgb *= 0.15 + 0.95 * tint.g * tint.g;
    seen = (modelViewMatrix * vec4(position, 1.0)).xyz;
    // A part that this pass does not draw is folded away to a point out of sight.
    gl_Position = (mask & (1 << look)) == 0 ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * vec4(seen, 1.0);
  }`;

const FRAGMENT = `
  uniform float opacity;
  varying vec3 seen;
  varying vec4 colour;
  ${SHADE}
  void main() {
    gl_FragColor = vec4(shade(colour.rgb, seen), opacity < 0.0 ? colour.a : opacity);
    #include <colorspace_fragment>
  }`;

function materialFor(
  { mask, opacity, through = false }: Pass,
  looks: DataTexture,
  palette: Palette,
): ShaderMaterial {
  const tints = [
    palette.muted,
    palette.muted,
    palette.muted,
    palette.selection,
    palette['mirrored-shape'],
    palette.danger,
    palette.selection,
    palette.second,
    palette.second,
    palette.accent,
  ];
  const transparent = opacity !== 1;
  return new ShaderMaterial({
    vertexShader: VERTEX,
    fragmentShader: FRAGMENT,
    uniforms: {
      looks: { value: looks },
      mask: { value: mask },
      opacity: { value: opacity ?? -1 },
      tints: { value: tints.map((tint) => new Color(tint)) },
    },
    side: DoubleSide,
    forceSinglePass: true,
    transparent,
    depthWrite: !transparent,
    depthTest: !through,
  });
}

function ChunkMeshes({ chunk, lookOf }: { chunk: Chunk; lookOf: LookOf }): ReactNode {
  const palette = usePalette();
  const { parts, glass, origin } = chunk;
  const count = parts.length / PART_FIELDS;
  const texture = useMemo(() => {
    const height = Math.ceil(count / TEXTURE_WIDTH);
    return new DataTexture(new Uint8Array(TEXTURE_WIDTH * height), TEXTURE_WIDTH, height, RedFormat);
  }, [count]);
  const passes = glass ? GLASS_PASSES : SOLID_PASSES;
  const materials = useMemo(
    () => passes.map((pass) => materialFor(pass, texture, palette)),
    [passes, texture, palette],
  );
  const present = useMemo(() => writeLooks(texture, parts, lookOf), [texture, parts, lookOf]);
  useEffect(() => () => texture.dispose(), [texture]);
  useEffect(() => () => materials.forEach((material) => material.dispose()), [materials]);
  return passes.map(
    ({ mask, through }, index) =>
      (mask & present) !== 0 && (
        <mesh
          key={index}
          geometry={geometryOf(chunk)}
          material={materials[index]}
          position={origin}
          renderOrder={through ? 5 : 0}
          dispose={null}
        />
      ),
  );
}

/** Returns the mask of the looks that occur. */
function writeLooks(texture: DataTexture, parts: Float64Array, lookOf: LookOf): number {
  let present = 0;
  for (let at = 0; at < parts.length; at += PART_FIELDS) {
    const look = lookOf(parts[at + PART.element]!, parts[at + PART.mirrored] === 1);
    texture.image.data![at / PART_FIELDS] = look;
    present |= 1 << look;
  }
  texture.needsUpdate = true;
  return present;
}

/** A change of looks rewrites one byte a part, and never touches the vertices. `lookOf` must be memoised. */
export const DrawingLayer = memo(function DrawingLayer({
  drawing,
  lookOf,
}: {
  drawing: Drawing;
  lookOf: LookOf;
}): ReactNode {
  return drawing.chunks.map((chunk, index) => <ChunkMeshes key={index} chunk={chunk} lookOf={lookOf} />);
});

export const ALL_SELECTED: LookOf = () => LOOK.selected;
export const ALL_PLAIN: LookOf = () => LOOK.plain;
