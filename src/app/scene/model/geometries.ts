import { BufferAttribute, BufferGeometry, Sphere, Vector3 } from 'three';
import type { Chunk } from '../../meshing/chunks.ts';
import { boundsOfChunk } from './parts.ts';

export interface Geometries {
  faces: BufferGeometry;
  edges: BufferGeometry;
}

/** Two geometries over the same vertices. */
export function newGeometries(chunk: Chunk): Geometries {
  const attributes = {
    position: new BufferAttribute(chunk.positions, 3),
    tint: new BufferAttribute(chunk.colours, 4, true),
    owner: new BufferAttribute(chunk.owners, 1),
  };
  // Set here, or three would go through every vertex on the main thread to find it.
  const boundingSphere = boundsOfChunk(chunk).getBoundingSphere(new Sphere());
  boundingSphere.center.sub(new Vector3(...chunk.origin));
  const over = (indices: Uint32Array): BufferGeometry =>
    Object.assign(new BufferGeometry().setIndex(new BufferAttribute(indices, 1)), {
      attributes,
      boundingSphere,
    });
  return { faces: over(chunk.indices), edges: over(chunk.edges) };
}

const shared = new WeakMap<Chunk, Geometries>();

/** Those that every view of the chunk shares. */
export function geometriesOf(chunk: Chunk): Geometries {
  if (!shared.has(chunk)) shared.set(chunk, newGeometries(chunk));
  return shared.get(chunk)!;
}

/** Frees the GPU's copy. It is uploaded again if it is drawn again. */
export function releaseGeometries(chunk: Chunk): void {
  shared.get(chunk)?.faces.dispose();
  shared.get(chunk)?.edges.dispose();
  if (chunk.coarse) releaseGeometries(chunk.coarse);
}
