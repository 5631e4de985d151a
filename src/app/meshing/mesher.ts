import type { Triple } from '../../core/geometry/vectors.ts';
import type { MeshFeed } from './feed.ts';
import type { Chunk } from './chunks.ts';

export type MeshJob = { metresPerUnit: number } & (
  { feed: MeshFeed } | { bytes: Uint8Array; centre: Triple }
);
type Progress = { chunk: Chunk } | { fraction: number };
export type OnProgress = (progress: Progress) => void;
export type MeshMessage = Progress | { done: true } | { error: string };

export interface Meshes {
  /** What was finished, even if web-ifc failed later. */
  chunks: Chunk[];
  failure: string | null;
}

/** With no word from web-ifc for this long, plus a second for each megabyte, it is taken to have hung. */
const PATIENCE_MS = 45_000;

/** web-ifc in a worker of its own, so that a crash or a hang costs the picture and nothing else. */
export class Mesher {
  private worker: Worker | null = null;
  private queue: Promise<unknown> = Promise.resolve();
  private abandon: ((failure: string) => void) | null = null;
  private closed = false;

  get isOpen(): boolean {
    return !this.closed;
  }

  /** Loads web-ifc ahead of the first job. */
  warmUp(): Worker {
    this.worker ??= new Worker(new URL('./mesh.worker.ts', import.meta.url), { type: 'module' });
    this.worker.onerror = ({ message }) =>
      this.stop(`web-ifc crashed: ${message || 'it could not be loaded'}.`);
    return this.worker;
  }

  /** Jobs run in turn. It never rejects. */
  run(job: MeshJob, onProgress?: OnProgress): Promise<Meshes> {
    const result = this.queue.then(() =>
      this.closed ? { chunks: [], failure: 'Drawing was stopped.' } : this.start(job, onProgress),
    );
    this.queue = result;
    return result;
  }

  /** WebAssembly memory never shrinks, so this is the only way to get it back. */
  close(): void {
    this.closed = true;
    this.stop('Drawing was stopped.');
  }

  private stop(failure: string): void {
    this.worker?.terminate();
    this.worker = null;
    this.abandon?.(failure);
  }

  private start(job: MeshJob, onProgress?: OnProgress): Promise<Meshes> {
    const worker = this.warmUp();
    const { bytes } = 'feed' in job ? job.feed : job;
    const patience = PATIENCE_MS + bytes.length / 1000;
    const chunks: Chunk[] = [];
    return new Promise((resolve) => {
      let watchdog: ReturnType<typeof setTimeout>;
      const finish = (failure: string | null): void => {
        clearTimeout(watchdog);
        this.abandon = null;
        resolve({ chunks, failure });
      };
      const wait = (): void => {
        clearTimeout(watchdog);
        watchdog = setTimeout(
          () =>
            this.stop(`web-ifc hung on this model, and was stopped after ${Math.round(patience / 1000)} s.`),
          patience,
        );
      };
      this.abandon = finish;
      worker.onmessage = ({ data }: MessageEvent<MeshMessage>) => {
        wait();
        if ('chunk' in data) chunks.push(data.chunk);
        if ('chunk' in data || 'fraction' in data) onProgress?.(data);
        else if ('error' in data) this.stop(`web-ifc failed on this model: ${data.error}.`);
        else finish(null);
      };
      wait();
      worker.postMessage(job, [bytes.buffer]);
    });
  }
}
