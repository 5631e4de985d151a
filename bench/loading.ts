import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { build } from 'vite';
import { sizeOf } from './command.ts';
import { drop, host, whenPainted, whenShown, withPage } from './pages.ts';
import { inTurn, median, report, rounded } from './report.ts';

const ROUNDS = 3;

interface Load {
  picture: number;
  findings?: number;
  longestScript?: number;
  pick?: number;
}

/** From a click in the middle of the picture to its chain in the page. */
async function timePick(page: Page): Promise<number> {
  const surface = page.locator('.pane-surface');
  await surface.evaluate((element) =>
    element.addEventListener('click', () => performance.mark('pick'), { capture: true }),
  );
  const { x, y, width, height } = (await surface.boundingBox())!;
  const shown = whenShown(page, '.chain');
  // A click can go through a gap in the model.
  for (let step = 0; step < 20 && (await page.locator('.chain').count()) === 0; step++) {
    await page.mouse.click(x + width / 2 + step * 3, y + height / 2 + step * 2);
    await Promise.race([shown, page.waitForTimeout(5000)]);
  }
  return (await shown) - (await page.evaluate(() => performance.getEntriesByName('pick').at(-1)!.startTime));
}

async function loadOurs(page: Page, url: string, path: string): Promise<Load> {
  await page.goto(`${url}#/inspector`);
  await page.locator('.drop-zone').waitFor();
  const tasks = await page.evaluateHandle(() => {
    const durations = [0];
    new PerformanceObserver((list) => {
      for (const frame of list.getEntries() as unknown as { scripts: PerformanceEntry[] }[])
        durations.push(...frame.scripts.map(({ duration }) => duration));
    }).observe({ type: 'long-animation-frame' });
    return durations;
  });
  const start = await drop(page, path);
  const [findings, picture] = await Promise.all([
    whenShown(page, '.workspace-left[aria-busy=false]'),
    whenShown(page, '.stage-description', 'is drawn').then(() => whenPainted(page)),
  ]);
  return {
    findings: findings - start,
    picture: picture - start,
    longestScript: Math.max(...(await tasks.jsonValue())),
    pick: await timePick(page),
  };
}

async function loadPeer(page: Page, url: string, path: string): Promise<Load> {
  await page.goto(url);
  const start = await drop(page, path);
  await whenShown(page, 'canvas');
  return { picture: (await whenPainted(page)) - start };
}

export async function benchLoading(url: string, path: string, scratch: string): Promise<void> {
  const outDir = join(scratch, 'peer');
  await build({ root: 'bench/peer', configFile: false, logLevel: 'error', build: { outDir } });
  const peerSite = await host(outDir);
  const [ours = [], peer = []] = await inTurn(ROUNDS, [
    () => withPage((page) => loadOurs(page, url, path)),
    () => withPage((page) => loadPeer(page, peerSite.url, path)),
  ]).finally(peerSite.close);
  const of = (loads: Load[], key: keyof Load): number => median(loads.map((load) => load[key]!));
  const bare = of(peer, 'picture');
  for (const [key, name, limit] of [
    ['findings', 'tree and findings', 0.5],
    ['picture', 'full picture', 1.3],
  ] as const) {
    const detail = `${rounded(of(ours, key) / 1000)} s; bare web-ifc-three ${rounded(bare / 1000)} s`;
    report(`Drop to ${name}, ${sizeOf(path)}`, detail, of(ours, key) / bare, '×', limit);
  }
  report(
    'Longest script while loading it',
    '0 means none in a frame over 50 ms',
    of(ours, 'longestScript'),
    ' ms',
    100,
  );
  report('First pick to its chain', '', of(ours, 'pick'), ' ms', 50);
}
