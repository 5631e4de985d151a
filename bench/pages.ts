import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { chromium, type Locator, type Page } from '@playwright/test';
import sirv from 'sirv';
import { launchOptions } from '../e2e/support/browser.ts';

export interface Site {
  url: string;
  close: () => void;
}

export async function host(folder: string): Promise<Site> {
  const server = createServer(sirv(folder));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => void server.close(),
  };
}

/** Each measurement has a browser to itself, so that none inherits another's caches. */
export async function withPage<T>(work: (page: Page) => Promise<T>): Promise<T> {
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
    page.setDefaultTimeout(600_000);
    // tsx wraps named functions in a helper that the page does not have.
    await page.addInitScript('globalThis.__name = (value) => value');
    return await work(page);
  } finally {
    await browser.close();
  }
}

/** Returns a function that tells how many seconds of processor time all the browser's processes have had since. */
export async function processorMeter(page: Page): Promise<() => Promise<number>> {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const used = async (): Promise<number> =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.reduce(
      (sum, { cpuTime }) => sum + cpuTime,
      0,
    );
  const before = await used();
  return async () => (await used()) - before;
}

/** Drops files on the page, and returns the page's clock at that moment. */
export async function drop(page: Page, ...paths: string[]): Promise<number> {
  const input = await page.evaluateHandle(() =>
    Object.assign(document.createElement('input'), { type: 'file', multiple: true }),
  );
  await input.setInputFiles(paths);
  const start = await input.evaluate(({ files }) => {
    const dataTransfer = new DataTransfer();
    for (const file of files!) dataTransfer.items.add(file);
    const now = performance.now();
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    return now;
  });
  await input.dispose();
  return start;
}

/** The page's clock when an element, with this text in it, is first there. */
export const whenShown = (page: Page, selector: string, text = ''): Promise<number> =>
  page.evaluate(
    ([wanted, words]) =>
      new Promise<number>((resolve) => {
        const look = (): void => {
          if (!document.querySelector(wanted!)?.textContent.includes(words!)) return;
          observer.disconnect();
          resolve(performance.now());
        };
        const observer = new MutationObserver(look);
        observer.observe(document, { attributes: true, childList: true, subtree: true, characterData: true });
        look();
      }),
    [selector, text],
  );

/** The page's clock when this many models are all drawn and, if they are several, judged against each other. */
export const whenSettled = (page: Page, models: number): Promise<number> =>
  whenShown(page, `[data-settled-models='${models}']`);

/** The page's clock once the graphics card has finished the next frame. */
export const whenPainted = (page: Page): Promise<number> =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const gl = document.querySelector('canvas')!.getContext('webgl2')!;
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    return performance.now();
  });

/** Milliseconds of script for each frame of a drag, by Chromium's own count. */
export async function scriptPerFrame(page: Page, handle: Locator, frames: number): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const script = async (): Promise<number> =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration')!
      .value * 1000;
  const { x, y, width, height } = (await handle.boundingBox())!;
  const circle = async (): Promise<void> => {
    for (let frame = 1; frame <= frames; frame++) {
      await page.mouse.move(
        x + width / 2 + 40 * Math.sin(frame / 2),
        y + height / 2 + 40 * Math.cos(frame / 2),
      );
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
  };
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  // The first lap compiles shaders and warms the JIT.
  await circle();
  const before = await script();
  await circle();
  const spent = (await script()) - before;
  const moved = await handle.boundingBox();
  if (moved?.x === x && moved.y === y) throw new Error('The drag moved nothing.');
  return spent / frames;
}
