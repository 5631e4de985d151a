import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Mesher, type MeshJob } from './mesher.ts';

class FakeWorker {
  static all: FakeWorker[] = [];
  onmessage!: (event: { data: unknown }) => void;
  onerror!: (event: { message: string }) => void;
  terminated = false;
  constructor() {
    FakeWorker.all.push(this);
  }
  postMessage() {}
  terminate() {
    this.terminated = true;
  }
}

const job = (): MeshJob => ({ bytes: new Uint8Array(10), centre: [0, 0, 0], metresPerUnit: 1 });

beforeEach(() => {
  FakeWorker.all = [];
  vi.useFakeTimers();
  vi.stubGlobal('Worker', FakeWorker);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('a worker that goes quiet is stopped, and what it had drawn is kept', async () => {
  const result = new Mesher().run(job());
  await vi.advanceTimersByTimeAsync(40_000);
  FakeWorker.all[0]!.onmessage({ data: { chunk: 'first' } });
  await vi.advanceTimersByTimeAsync(40_000);
  expect(FakeWorker.all[0]!.terminated).toBe(false);
  await vi.advanceTimersByTimeAsync(10_000);
  expect([await result, FakeWorker.all[0]!.terminated]).toEqual([
    { chunks: ['first'], failure: expect.stringContaining('hung') },
    true,
  ]);
});

test('after a crash, the next job gets a new worker', async () => {
  const mesher = new Mesher();
  const [first, second] = [mesher.run(job()), mesher.run(job())];
  await vi.advanceTimersByTimeAsync(0);
  FakeWorker.all[0]!.onerror({ message: 'out of memory' });
  await vi.advanceTimersByTimeAsync(0);
  FakeWorker.all[1]!.onmessage({ data: { done: true } });
  expect([(await first).failure, (await second).failure]).toEqual(['web-ifc crashed: out of memory.', null]);
});
