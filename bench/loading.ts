import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { build } from 'vite';
import { medianOf } from '../src/core/geometry/median.ts';
import { megabytesOf } from './command.ts';
import { drop, host, whenPainted, whenShown, withPage } from './pages.ts';
import { inTurn, report, rounded } from './report.ts';

const ROUNDS = 3;
const PICKS = 4;

interface Load {
  picture: number;
  findings?: number;
  longestScript?: number;
  firstPick?: number;
  laterPick?: number;
}

/** From each of several clicks on the picture to that element's chain in the page. */
async function timePicks(page: Page): Promise<number[]> {
  const surface = page.locator('.pane-surface');
  const times = await surface.evaluateHandle((element) => {
    const found: number[] = [];
    let [clicked, shown] = [0, ''];
    element.addEventListener('click', () => (clicked = performance.now()), { capture: true });
    new MutationObserver(() => {
      const chain = document.querySelector('.chain')?.textContent ?? '';
      if (chain !== '' && chain !== shown) found.push(performance.now() - clicked);
      shown = chain;
    }).observe(document.querySelector('.workspace-right')!, {
      childList: true,
      subtree: true,
      characterData: true,
    });
    return found;
  });
  const { x, y, width, height } = (await surface.boundingBox())!;
  // A click can go through a gap in the model.
  for (let step = 0; step < 20 && (await times.jsonValue()).length < PICKS; step++) {
    await page.mouse.click(x + width / 2 + step * 9, y + height / 2 + step * 4);
    await page.waitForTimeout(1000);
    await whenPainted(page);
  }
  return times.jsonValue();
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
  const longestScript = Math.max(...(await tasks.jsonValue()));
  const [firstPick, ...later] = await timePicks(page);
  return {
    findings: findings - start,
    picture: picture - start,
    longestScript,
    firstPick,
    laterPick: medianOf(later),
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
  const of = (loads: Load[], key: keyof Load): number => medianOf(loads.map((load) => load[key]!));
  const bare = of(peer, 'picture');
  for (const [key, name, limit] of [
    ['findings', 'tree and findings', 0.5],
    ['picture', 'full picture', 1.3],
  ] as const) {
    const detail = `${rounded(of(ours, key) / 1000)} s; bare web-ifc-three ${rounded(bare / 1000)} s`;
    report(`Drop to ${name}, ${megabytesOf(path)}`, detail, of(ours, key) / bare, '×', limit);
  }
  report(
    'Longest script while loading it',
    '0 means none in a frame over 50 ms',
    of(ours, 'longestScript'),
    ' ms',
    100,
  );
  report('Pick to its chain, the first', 'at once after loading', of(ours, 'firstPick'), ' ms', 50);
  report('Pick to its chain, later ones', '', of(ours, 'laterPick'), ' ms', 50);
}
