import {
  Box3,
  Color,
  DataTexture,
  DoubleSide,
  LineSegments,
  LOD,
  Matrix4,
  Mesh,
  Plane,
  RGBAIntegerFormat,
  ShaderMaterial,
  Vector2,
  Vector3,
  Vector4,
  type Camera,
  type WebGLRenderer,
} from 'three';
import { gradeOf, PART, PART_FIELDS, type Chunk } from '../../meshing/chunks.ts';
import type { Palette } from '../../ui/theme.ts';
import { geometriesOf, type Geometries } from './geometries.ts';
import { LOOK, LOOKS, type LookOf } from './looks.ts';
import { boundsOfChunk } from './parts.ts';
import { EDGES_FROM_PIXELS, FRAGMENT, TEXTURE_WIDTH, VERTEX } from './shaders.ts';

export interface Style {
  /** A CSS colour that tells one model from the others. */
  tint?: string | null | undefined;
  /** What lies on the side of its normal is left out. It is in the scene's coordinates. */
  cut?: Plane | null | undefined;
  /** Its own colours are washed out, as below the cut of a plan. */
  pale?: boolean | undefined;
  /** Where two models share a surface, the one with the lower number shows. */
  depth?: number | undefined;
}

interface Pass {
  /** For each look; zero leaves it out. */
  opacities: number[];
  is: { EDGES?: true; THROUGH?: true; GLASS?: true };
  opaque?: true;
  order: number;
}

function passesFor(glass: boolean): Pass[] {
  const isOpaque = (look: number): boolean => LOOKS[look]!.faces === 1 && !(glass && !LOOKS[look]!.colour);
  const facesIf = (opaque: boolean): number[] =>
    LOOKS.map(({ faces = 0 }, look) => (isOpaque(look) === opaque ? faces : 0));
  return [
    { opacities: facesIf(true), is: {}, opaque: true, order: 0 },
    { opacities: facesIf(false), is: glass ? { GLASS: true } : {}, order: 1 },
    { opacities: LOOKS.map(({ edges = 0 }) => edges), is: { EDGES: true }, order: 2 },
    { opacities: LOOKS.map(({ facesThrough = 0 }) => facesThrough), is: { THROUGH: true }, order: 5 },
    {
      opacities: LOOKS.map(({ edgesThrough = 0 }) => edgesThrough),
      is: { EDGES: true, THROUGH: true },
      order: 6,
    },
  ];
}

/** In pixels. The view's own height is not known until it is being drawn. */
const TALL_VIEW = 1500;
const [SOLID_PASSES, GLASS_PASSES] = [passesFor(false), passesFor(true)];
const [plane, eye, size, back] = [new Plane(), new Vector3(), new Vector2(), new Matrix4()];

/** One chunk on screen. A change of looks rewrites one byte a part, and never touches the vertices. */
export class ChunkView extends LOD {
  private readonly details: Map<Chunk, Geometries>;
  private shown: Chunk;
  private readonly passes: Pass[];
  private readonly drawn: (Mesh<never, ShaderMaterial> | LineSegments<never, ShaderMaterial> | undefined)[] =
    [];
  private readonly bytes: Uint8Array;
  private readonly localBounds: Box3;
  private readonly uniforms;
  private style: Style = {};
  private hasStandIns = false;

  constructor(
    private readonly chunk: Chunk,
    geometriesFor = geometriesOf,
  ) {
    super();
    this.shown = chunk.coarse ?? chunk;
    this.details = new Map([chunk, this.shown].map((detail) => [detail, geometriesFor(detail)]));
    this.position.fromArray(chunk.origin);
    this.localBounds = new Box3().copy(boundsOfChunk(chunk)).translate(this.position.clone().negate());
    this.passes = chunk.glass ? GLASS_PASSES : SOLID_PASSES;
    const { parts } = chunk;
    const rows = Math.ceil(parts.length / PART_FIELDS / TEXTURE_WIDTH);
    this.bytes = new Uint8Array(TEXTURE_WIDTH * rows * 4);
    for (let at = 0, texel = 0; at < parts.length; at += PART_FIELDS, texel += 4) {
      this.bytes[texel + 1] = parts[at + PART.grade]!;
      this.bytes[texel + 2] = parts[at + PART.rank]!;
    }
    this.uniforms = {
      parts: { value: new DataTexture(this.bytes, TEXTURE_WIDTH, rows, RGBAIntegerFormat) },
      colours: { value: LOOKS.map(() => new Color(-1, 0, 0)) },
      modelTint: { value: new Vector4() },
      stage: { value: new Color() },
      outline: { value: new Color() },
      hatch: { value: new Color() },
      paleness: { value: 0 },
      height: { value: 1 },
      cut: { value: new Vector4() },
    };
  }

  setLooks(lookOf: LookOf): void {
    const { parts, indices } = this.chunk;
    let present = 0;
    for (let at = 0, texel = 0; at < parts.length; at += PART_FIELDS, texel += 4)
      present |=
        1 << (this.bytes[texel] = lookOf(parts[at + PART.element]!, parts[at + PART.mirrored] === 1));
    this.uniforms.parts.value.needsUpdate = true;
    this.passes.forEach((pass, index) => {
      const isNeeded =
        (pass.is.EDGES || indices.length > 0) &&
        pass.opacities.some((opacity, look) => opacity > 0 && (present & (1 << look)) !== 0);
      if (isNeeded) this.drawn[index] ??= this.addPass(pass, index);
      if (this.drawn[index]) this.drawn[index].visible = Boolean(isNeeded);
    });
    this.hasStandIns = (present & (1 << LOOK.standIn)) !== 0;
    this.restyle();
  }

  setStyle(palette: Palette, style: Style): void {
    const { colours, modelTint, stage, outline, hatch } = this.uniforms;
    LOOKS.forEach(({ colour }, look) => colour && colours.value[look]!.set(palette[colour]));
    const { r, g, b } = new Color(style.tint ?? 0);
    modelTint.value.set(r, g, b, style.tint ? 0.85 : 0);
    stage.value.set(palette.stage);
    outline.value.set(palette.outline);
    hatch.value.set(palette.danger);
    this.uniforms.paleness.value = style.pale ? 0.62 : 0;
    this.style = style;
    this.restyle();
  }

  /** three calls this before it draws. The true triangles reach the graphics card only when they would show. */
  override update(camera: Camera): void {
    const { chunk } = this;
    if (!chunk.coarse) return;
    this.shown = this.pixelAt(camera, TALL_VIEW) > chunk.coarse.error ? chunk.coarse : chunk;
    const { faces, edges } = this.details.get(this.shown)!;
    this.drawn.forEach((object, index) =>
      Object.assign(object!, { geometry: this.passes[index]!.is.EDGES ? edges : faces }),
    );
  }

  release(): void {
    this.uniforms.parts.value.dispose();
    for (const object of this.drawn) object?.material.dispose();
  }

  private restyle(): void {
    const { cut, depth = 0 } = this.style;
    this.passes.forEach(({ is, opaque }, index) => {
      const material = this.drawn[index]?.material;
      if (!material) return;
      // Faces give way to their edges, and what is seen through gives way to a solid in the same plane.
      material.polygonOffsetFactor = 1 + Math.min(depth, 4) * 0.3 + (opaque ? 0 : 1.5);
      material.polygonOffsetUnits = 1 + depth * 64 + (opaque ? 0 : 256);
      const isCut = Boolean(cut) && !is.THROUGH;
      if (isCut === 'CUT' in material.defines) return;
      material.defines = { ...is, ...(isCut && { CUT: true }) };
      material.needsUpdate = true;
    });
  }

  private addPass(
    { opacities, is, opaque, order }: Pass,
    index: number,
  ): NonNullable<(typeof this.drawn)[number]> {
    const material = new ShaderMaterial({
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      defines: { ...is },
      uniforms: { ...this.uniforms, opacities: { value: opacities } },
      side: DoubleSide,
      forceSinglePass: true,
      transparent: !opaque,
      depthWrite: Boolean(opaque),
      depthTest: !is.THROUGH,
      polygonOffset: !is.EDGES,
    });
    const { faces, edges } = this.details.get(this.shown)!;
    const object = is.EDGES ? new LineSegments(edges, material) : new Mesh(faces, material);
    object.renderOrder = order;
    object.onBeforeRender = (renderer, _, camera) => this.follow(renderer, camera, index);
    this.add(object);
    return object as never;
  }

  private follow(renderer: WebGLRenderer, camera: Camera, index: number): void {
    const { height, cut } = this.uniforms;
    height.value = renderer.getSize(size).y;
    // In float64 here, because the plane may be as far from the origin as the model is.
    if (this.style.cut) {
      const { normal, constant } = plane.copy(this.style.cut).applyMatrix4(camera.matrixWorldInverse);
      cut.value.set(normal.x, normal.y, normal.z, constant);
    }
    if (!this.passes[index]!.is.EDGES) return;
    const least = this.hasStandIns ? 0 : gradeOf(this.pixelAt(camera, height.value) * EDGES_FROM_PIXELS);
    this.details.get(this.shown)!.edges.setDrawRange(0, this.shown.edgeEnds[least]!);
  }

  /** The length that one pixel covers where the chunk is nearest, in project units. */
  private pixelAt(camera: Camera, height: number): number {
    eye.setFromMatrixPosition(camera.matrixWorld).applyMatrix4(back.copy(this.matrixWorld).invert());
    const distance =
      'isOrthographicCamera' in camera
        ? 1 / this.matrixWorld.getMaxScaleOnAxis()
        : this.localBounds.distanceToPoint(eye);
    return (2 * distance) / (camera.projectionMatrix.elements[5] * height);
  }
}
