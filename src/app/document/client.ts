import { proxy, wrap, type Remote } from 'comlink';
import type { Documents } from './documents.ts';
import type { Questions } from './questions/index.ts';

export type RemoteDocument = Remote<Questions>;

/** The worker that holds the open files. Closing it is how reading is cancelled, and how the memory comes back. */
export class ModelClient {
  readonly api: Remote<Documents>;
  private readonly worker = new Worker(new URL('./model.worker.ts', import.meta.url), { type: 'module' });
  private readonly crashed: Promise<never>;
  private reading: Promise<unknown> = Promise.resolve();

  constructor() {
    this.api = wrap<Documents>(this.worker);
    this.crashed = new Promise((_, reject) => {
      this.worker.onerror = ({ message }) =>
        reject(
          new Error(`The reader stopped: ${message || 'it could not be loaded, or ran out of memory'}.`),
        );
    });
  }

  /** Files are read in turn. */
  open(serial: number, file: File, onProgress: (fraction: number) => void): Promise<RemoteDocument> {
    const opening = this.reading.then(() =>
      Promise.race([this.api.open(serial, file, proxy(onProgress)), this.crashed]),
    );
    // Without the document, which has to be free to be collected.
    this.reading = opening.then(
      () => null,
      () => null,
    );
    return opening;
  }

  close(): void {
    this.worker.terminate();
    // Comlink holds the worker until `api` is collected, and this handler would hold `api`.
    this.worker.onerror = null;
  }
}
