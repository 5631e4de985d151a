import wasmUrl from 'web-ifc/web-ifc.wasm?url';
import { buffersOf } from './chunks.ts';
import type { MeshJob, MeshMessage } from './mesher.ts';
import { Tessellator, type Receiver } from './tessellate.ts';

const PROGRESS_MS = 250;
const ready = new Tessellator().start(wasmUrl);
// A failure to start is reported with the first job, which may come much later.
ready.catch(() => undefined);
const send = (message: MeshMessage, transfer: ArrayBufferLike[] = []): void =>
  postMessage(message, { transfer: transfer as Transferable[] });

async function run(job: MeshJob): Promise<void> {
  let reported = 0;
  const receiver: Receiver = {
    chunk: (chunk) => send({ chunk }, buffersOf(chunk)),
    progress(fraction) {
      if (performance.now() - reported < PROGRESS_MS) return;
      reported = performance.now();
      send({ fraction });
    },
  };
  const tessellator = await ready;
  if ('feed' in job) tessellator.drawFeed(job.feed, job.metresPerUnit, receiver);
  else await tessellator.drawAsWritten(job.bytes, job.metresPerUnit, job.centre, receiver);
}

addEventListener('message', ({ data }: MessageEvent<MeshJob>) => {
  run(data).then(
    () => send({ done: true }),
    (error: unknown) =>
      send({ error: error instanceof Error ? error.message : 'an error inside its WebAssembly' }),
  );
});
