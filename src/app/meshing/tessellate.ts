// The only module that touches web-ifc-three.
import { Matrix4, type MeshLambertMaterial } from 'three';
import { GEOM_TRIANGLES, LogLevel, type FlatMesh, type IfcAPI } from 'web-ifc';
import { IFCLoader } from 'web-ifc-three/IFCLoader.js';
import { isMirrored, uniformScale } from '../../core/geometry/matrices.ts';
import type { Triple } from '../../core/geometry/vectors.ts';
import type { MeshFeed } from './feed.ts';
import { ChunkBuilder, type Chunk } from './chunks.ts';
import { canCoarsen, coarseOf } from './coarse.ts';
import { PLAIN_COLOURS } from './plain-colours.ts';
import { solidOf, type Solid } from './solid.ts';

const Y_UP_TO_Z_UP = new Matrix4(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);
const MAX_REMEMBERED = 4096;
const REFUSAL = 'it refused to open the file';
const SETTINGS = { CIRCLE_SEGMENTS: 20 };

export interface Receiver {
  chunk: (chunk: Chunk) => void;
  progress?: (fraction: number) => void;
}

export class Tessellator {
  private readonly manager = new IFCLoader().ifcManager;
  // Its own typings describe a much older web-ifc.
  private readonly api = this.manager.ifcAPI as unknown as IfcAPI;

  /** In Node, web-ifc finds its own wasm. */
  async start(wasmUrl?: string): Promise<this> {
    await Promise.all([this.api.Init(wasmUrl ? () => wasmUrl : undefined, true), canCoarsen]);
    this.api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
    return this;
  }

  /**
   * Our own picture. It takes each solid with its float64 matrix, because the loader's merged mesh has already
   * rounded everything to float32.
   */
  drawFeed(
    { bytes, ids, feedIds, plain, mirrors }: MeshFeed,
    metresPerUnit: number,
    receiver: Receiver,
  ): void {
    const { api } = this;
    const model = api.OpenModel(bytes, SETTINGS);
    if (model < 0) throw new Error(REFUSAL);
    const builder = new ChunkBuilder(metresPerUnit, receiver.chunk);
    const [mirroredItems, mirroredElements] = [new Set(mirrors.items), new Set(mirrors.elements)];
    const rows = new Map(Array.from(feedIds, (feedId, row) => [feedId, row]));
    // Mapped items repeat a solid many times, and it is welded once.
    const solids = new Map<number, { solid: Solid; coarse: Solid | null; mark: string }>();
    const solidFor = (item: number, scale: number): { solid: Solid; coarse: Solid | null } => {
      const geometry = api.GetGeometry(model, item);
      const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      // An item that an opening has cut may keep its id.
      let checksum = 0;
      for (let at = 0; at < vertices.length; at++) checksum += vertices[at]! * (at + 1);
      const mark = `${checksum} ${Math.fround(scale)}`;
      if (solids.get(item)?.mark !== mark) {
        if (solids.size === MAX_REMEMBERED) solids.clear();
        const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
        const solid = solidOf(vertices, 6, indices);
        solids.set(item, { solid, coarse: coarseOf(solid, scale * metresPerUnit), mark });
      }
      geometry.delete();
      const { solid, coarse } = solids.get(item)!;
      return { solid, coarse };
    };
    const take = ({ expressID, geometries }: FlatMesh, index: number, total: number): void => {
      const row = rows.get(expressID) ?? -1;
      const occurrences = new Map<number, number>();
      for (let at = 0; at < geometries.size(); at++) {
        const { geomType, geometryExpressID: item, flatTransformation, color, hasColor } = geometries.get(at);
        if (geomType !== GEOM_TRIANGLES) continue;
        const ordinal = occurrences.get(item) ?? 0;
        occurrences.set(item, ordinal + 1);
        const matrix = new Matrix4().fromArray(flatTransformation).premultiply(Y_UP_TO_Z_UP);
        builder.add({
          element: ids[row] ?? 0,
          mirrored: mirroredElements.has(ids[row] ?? 0) || isMirrored(matrix) !== mirroredItems.has(item),
          item,
          ordinal,
          ...solidFor(item, matrix.getMaxScaleOnAxis()),
          matrix,
          rgba: hasColor
            ? [color.x, color.y, color.z, Math.max(color.w, 0.2)]
            : PLAIN_COLOURS[plain[row] ?? 0]!,
        });
      }
      receiver.progress?.(index / total);
    };
    try {
      api.StreamMeshes(model, Array.from(feedIds), take, false);
      builder.finish();
    } finally {
      api.CloseModel(model);
    }
  }

  /** What a web-ifc-three viewer shows of the untouched file. `centre` is in project units. */
  async drawAsWritten(
    bytes: Uint8Array,
    metresPerUnit: number,
    centre: Triple,
    receiver: Receiver,
  ): Promise<void> {
    const { manager } = this;
    const toProject = uniformScale(1 / metresPerUnit).multiply(Y_UP_TO_Z_UP);
    const shifted = toProject.clone().setPosition(...centre);
    // As viewers do, it moves the model to the origin first, so that float32 is not what gets compared.
    manager.setupCoordinationMatrix(shifted.clone().invert().multiply(toProject));
    manager.setOnProgress(({ loaded, total }) => receiver.progress?.(loaded / total));
    await manager.applyWebIfcConfig(SETTINGS);
    const mesh = await manager.parse(bytes as unknown as ArrayBuffer).catch((error: unknown) => {
      // That is how it reports a file in which it found nothing to draw.
      if (error instanceof TypeError && this.api.IsModelOpen(0)) return null;
      throw this.api.IsModelOpen(0) ? error : new Error(REFUSAL, { cause: error });
    });
    if (!mesh?.geometry.index) return;
    const { index, groups, attributes } = mesh.geometry;
    const [positions, elements] = [attributes.position!.array, attributes.expressID!.array];
    const builder = new ChunkBuilder(metresPerUnit, receiver.chunk);
    for (const { start, count, materialIndex = 0 } of groups) {
      const { color, opacity } = (mesh.material as MeshLambertMaterial[])[materialIndex]!;
      const rgba = [...color.clone().convertLinearToSRGB().toArray(), opacity];
      for (let from = start, to = start; from < start + count; from = to) {
        const element = elements[index.array[from]!]!;
        while (to < start + count && elements[index.array[to]!] === element) to += 3;
        const run = Array.from(index.array.subarray(from, to));
        const [low, high] = run.reduce(
          ([least, most], vertex) => [Math.min(least, vertex), Math.max(most, vertex)],
          [Infinity, 0],
        );
        builder.add({
          element,
          solid: solidOf(
            positions.subarray(low * 3, high * 3 + 3),
            3,
            run.map((vertex) => vertex - low),
          ),
          matrix: shifted,
          rgba,
        });
      }
    }
    builder.finish();
  }
}
