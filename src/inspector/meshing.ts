import { messageOf } from '../ui/Toasts.tsx';
import { Mesher, type Meshes, type MeshJob, type OnProgress } from '../meshing/mesher.ts';
import type { Session } from './model-state.ts';

/** Tessellates a whole model in a worker that is thrown away afterwards. It never rejects. */
export async function drawWhole(
  { running }: Session,
  job: Promise<MeshJob>,
  onProgress?: OnProgress,
  mesher = new Mesher(),
): Promise<Meshes> {
  running.add(mesher);
  try {
    return await mesher.run(await job, onProgress);
  } catch (error) {
    return { chunks: [], failure: messageOf(error) };
  } finally {
    mesher.close();
    running.delete(mesher);
  }
}

export function stopDrawing({ running }: Session): void {
  for (const mesher of running) mesher.close();
}
