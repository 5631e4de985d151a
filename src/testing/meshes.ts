import { Vector3 } from 'three';
import { wholeFeed } from '../app/meshing/feed.ts';
import { middleOfModel } from '../core/placement/anchors.ts';
import { metresPerUnit } from '../core/ifc/units.ts';
import { Drawing } from '../app/scene/drawing.ts';
import type { Chunk } from '../app/meshing/chunks.ts';
import { Tessellator } from '../app/meshing/tessellate.ts';
import { open } from './models.ts';

let shared: Promise<Tessellator> | undefined;

/** The picture that the inspector shows. */
export async function drawn(content: string | Uint8Array) {
  const file = open(content);
  const chunks: Chunk[] = [];
  (await (shared ??= new Tessellator().start())).drawFeed(
    wholeFeed(file, file.model),
    metresPerUnit(file.model),
    { chunk: (chunk) => chunks.push(chunk) },
  );
  return new Drawing(chunks);
}

/** web-ifc-three's own mesh of these very bytes. */
export async function drawnByWebIfc(content: string | Uint8Array) {
  const { model, step } = open(content);
  const chunks: Chunk[] = [];
  await (
    await new Tessellator().start()
  ).drawAsWritten(step.bytes, metresPerUnit(model), middleOfModel(model).toArray(), {
    chunk: (chunk) => chunks.push(chunk),
  });
  return new Drawing(chunks);
}

export function verticesOf({ chunks }: Drawing) {
  return chunks.flatMap(({ positions, origin }) =>
    Array.from({ length: positions.length / 3 }, (_, index) =>
      new Vector3().fromArray(positions, index * 3).add(new Vector3(...origin)),
    ),
  );
}

/** How near the nearest vertex comes to a point. */
export const missBy = (drawing: Drawing, point: readonly number[]) =>
  Math.min(...verticesOf(drawing).map((vertex) => vertex.distanceTo(new Vector3(...point))));
