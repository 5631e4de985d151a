import { useThree } from '@react-three/fiber';
import { useEffect, useRef } from 'react';
import { Camera, Material, Mesh } from 'three';
import type { Chunk } from '../meshing/chunks.ts';
import { geometryOf } from './drawing.ts';
import { ChunkView } from './model/chunk-view.ts';
import { LOOK } from './model/looks.ts';

const UNSEEN = Object.assign(new Material(), { visible: false });

/** Sends a chunk to the graphics card as it arrives, and has its shaders compiled. All at once, that would stall the first frame. */
export function Preload({ chunk }: { chunk: Chunk | null }): null {
  const get = useThree((state) => state.get);
  // One for solids and one for glass. three drops a program with its last material, so they are kept.
  const primers = useRef(new Map<boolean, ChunkView>());
  useEffect(() => {
    const views = primers.current;
    return () => views.forEach((view) => view.release());
  }, []);
  useEffect(() => {
    if (!chunk) return;
    const { gl } = get();
    if (!primers.current.has(chunk.glass)) {
      const view = new ChunkView(chunk);
      view.setLooks(() => LOOK.plain);
      primers.current.set(chunk.glass, view);
      gl.compile(view, new Camera());
      gl.getContext().flush();
    }
    // three uploads a mesh's attributes before it looks whether its material is visible.
    gl.autoClear = false;
    gl.render(Object.assign(new Mesh(geometryOf(chunk), UNSEEN), { frustumCulled: false }), new Camera());
    gl.autoClear = true;
  }, [chunk, get]);
  return null;
}
