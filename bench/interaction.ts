import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { drop, scriptPerFrame, whenPainted, whenShown } from './pages.ts';
import { report, rounded } from './report.ts';

const CYCLES = 20;
const WARM_UP = 5;

/** Marks each frame, and keeps a weak hold on each buffer to see which outlive their model. */
function watchGraphics(): void {
  const { prototype } = WebGL2RenderingContext;
  const { clear, createBuffer } = Object.getOwnPropertyDescriptors(prototype);
  const buffers: [WeakRef<WebGL2RenderingContext>, WeakRef<WebGLBuffer>][] = [];
  prototype.clear = function (mask) {
    performance.mark('frame');
    clear.value!.call(this, mask);
  };
  prototype.createBuffer = function () {
    const buffer = createBuffer.value!.call(this);
    buffers.push([new WeakRef(this), new WeakRef(buffer)]);
    return buffer;
  };
  const isLive = ([gl, buffer]: (typeof buffers)[number]): boolean =>
    gl.deref()?.isBuffer(buffer.deref() ?? null) ?? false;
  Object.assign(globalThis, { liveBuffers: () => buffers.filter(isLive).length });
}

async function open(page: Page, path: string): Promise<void> {
  await page.locator('.drop-zone').waitFor();
  await drop(page, path);
  await whenShown(page, '.stage-description', 'is drawn');
  await whenPainted(page);
}

export async function benchLab(page: Page, url: string): Promise<void> {
  const sizes: Promise<number>[] = [];
  page.on('response', (response) => sizes.push(response.body().then((body) => gzipSync(body).length)));
  await page.addInitScript(watchGraphics);
  await page.goto(url);
  await whenShown(page, 'canvas');
  await page.evaluate(() => document.fonts.ready.then(() => undefined));
  await page.waitForTimeout(1000);
  const total = (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
  report(
    'First load of the lab, gzipped',
    `${sizes.length} requests, the font included`,
    total / 1000,
    ' kB',
    450,
  );

  const perFrame = await scriptPerFrame(page, page.getByRole('button', { name: 'LocalOrigin handle' }), 100);
  report('Script a frame, dragging in the lab', '', perFrame, ' ms', 4);
  await page.mouse.up();
  await page.waitForTimeout(2000);
  const frames = (): Promise<number> => page.evaluate(() => performance.getEntriesByName('frame').length);
  const before = await frames();
  await page.waitForTimeout(3000);
  report('Frames in 3 idle seconds', '', (await frames()) - before, '', 0);
}

export async function benchStoreyDrag(page: Page, url: string, path: string): Promise<void> {
  await page.goto(`${url}#/inspector`);
  await open(page, path);
  await page.getByRole('treeitem', { name: 'Level 0' }).click();
  await page.getByRole('button', { name: /^ObjectPlacement/ }).click();
  const moves = await page.getByText(/It moves/).textContent();
  const perFrame = await scriptPerFrame(page, page.getByRole('button', { name: 'Location handle' }), 25);
  report('Script a frame, dragging a storey', /It moves.*/.exec(moves!)![0], perFrame, ' ms', 8);
}

export async function benchLeaks(page: Page, url: string, path: string): Promise<void> {
  await page.addInitScript(watchGraphics);
  await page.goto(`${url}#/inspector`);
  const session = await page.context().newCDPSession(page);
  const samples: { megabytes: number; buffers: number }[] = [];
  for (let cycle = -WARM_UP; cycle <= CYCLES; cycle++) {
    await open(page, path);
    await page.getByRole('button', { name: 'Close the file' }).click();
    // The first few cycles load and compile code.
    if (cycle !== 0 && cycle !== CYCLES) continue;
    await page.waitForTimeout(2000);
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    samples.push({
      megabytes: (usedSize + backingStorageSize) / 1e6,
      buffers: await page.evaluate<number>('liveBuffers()'),
    });
  }
  const [first, last] = samples as [(typeof samples)[0], (typeof samples)[0]];
  const work = `after ${CYCLES} more opens and closes`;
  report(
    `Memory ${work}`,
    `${rounded(first.megabytes)} MB, then ${rounded(last.megabytes)} MB`,
    last.megabytes - first.megabytes,
    ' MB',
  );
  report(`GPU buffers and workers ${work}`, '', last.buffers - first.buffers + page.workers().length, '', 0);
}
