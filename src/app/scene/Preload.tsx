import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { Camera, Material, Mesh } from 'three';
import type { Chunk } from '../meshing/chunks.ts';
import { geometryOf } from './drawing.ts';

const UNSEEN = Object.assign(new Material(), { visible: false });

/** Sends a chunk to the graphics card as it arrives. All at once, that would stall the first frame. */
export function Preload({ chunk }: { chunk: Chunk | null }): null {
  const get = useThree((state) => state.get);
  useEffect(() => {
    if (!chunk) return;
    const { gl } = get();
    // three uploads a mesh's attributes before it looks whether its material is visible.
    gl.autoClear = false;
    gl.render(Object.assign(new Mesh(geometryOf(chunk), UNSEEN), { frustumCulled: false }), new Camera());
    gl.autoClear = true;
  }, [chunk, get]);
  return null;
}
