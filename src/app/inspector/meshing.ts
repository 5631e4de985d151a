import { messageOf } from '../ui/Toasts.tsx';
import { Mesher, type Meshes, type MeshJob, type OnProgress } from '../meshing/mesher.ts';
import type { Session } from './model-state.ts';

/** Tessellates a whole model in a worker that is thrown away afterwards, unless it was `lent`. It never rejects. */
export async function drawWhole(
  { running }: Session,
  job: Promise<MeshJob>,
  onProgress?: OnProgress,
  lent?: Mesher,
): Promise<Meshes> {
  const mesher = lent ?? new Mesher();
  running.add(mesher);
  try {
    return await mesher.run(await job, onProgress);
  } catch (error) {
    return { chunks: [], failure: messageOf(error) };
  } finally {
    if (!lent) mesher.close();
    running.delete(mesher);
  }
}

export function stopDrawing({ running }: Session): void {
  for (const mesher of running) mesher.close();
}
