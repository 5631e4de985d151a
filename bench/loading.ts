import { basename, join } from 'node:path';
import type { Page } from '@playwright/test';
import { build } from 'vite';
import { medianOf } from '../src/core/geometry/median.ts';
import { megabytesOf } from './command.ts';
import { drop, host, processorMeter, whenPainted, whenSettled, whenShown, withPage } from './pages.ts';
import { inTurn, report, rounded } from './report.ts';

const ROUNDS = 3;
const PICKS = 4;

interface Load {
  picture: number;
  processor: number;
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

async function loadOurs(page: Page, url: string, paths: string[]): Promise<Load> {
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
  const spent = await processorMeter(page);
  const start = await drop(page, ...paths);
  const [findings, picture] = await Promise.all([
    whenShown(page, '.workspace-left[aria-busy=false]'),
    whenSettled(page, paths.length).then(() => whenPainted(page)),
  ]);
  const processor = await spent();
  const longestScript = Math.max(...(await tasks.jsonValue()));
  const [firstPick, ...later] = paths.length === 1 ? await timePicks(page) : [];
  return {
    findings: findings - start,
    picture: picture - start,
    processor,
    longestScript,
    firstPick,
    laterPick: medianOf(later),
  };
}

async function loadPeer(page: Page, url: string, paths: string[]): Promise<Load> {
  await page.goto(url);
  const spent = await processorMeter(page);
  const start = await drop(page, ...paths);
  await whenShown(page, 'canvas');
  return { picture: (await whenPainted(page)) - start, processor: await spent() };
}

/** `limit` is the share of the peer's time in which the picture, and the verdicts on several models, should come. */
export async function benchLoading(
  url: string,
  paths: string[],
  scratch: string,
  limit: number,
): Promise<void> {
  const outDir = join(scratch, 'peer');
  await build({ root: 'bench/peer', configFile: false, logLevel: 'error', build: { outDir } });
  const peerSite = await host(outDir);
  const [ours = [], peer = []] = await inTurn(ROUNDS, [
    () => withPage((page) => loadOurs(page, url, paths)),
    () => withPage((page) => loadPeer(page, peerSite.url, paths)),
  ]).finally(peerSite.close);
  const of = (loads: Load[], key: keyof Load): number => medianOf(loads.map((load) => load[key]!));
  const compare = (work: string, seconds: number, bare: number, target?: number): void =>
    report(work, `${rounded(seconds)} s; bare web-ifc-three ${rounded(bare)} s`, seconds / bare, '×', target);
  const bare = of(peer, 'picture') / 1000;
  const isOne = paths.length === 1;
  const work = isOne
    ? `full picture of ${basename(paths[0]!, '.ifc')}, ${megabytesOf(paths[0]!)}`
    : `picture and verdicts of ${paths.length} models`;
  compare(`Drop to ${work}`, of(ours, 'picture') / 1000, bare, limit);
  compare('The same in processor time', of(ours, 'processor'), of(peer, 'processor'));
  report(
    'Longest script while loading',
    '0 means none in a frame over 50 ms',
    of(ours, 'longestScript'),
    ' ms',
    100,
  );
  if (!isOne) return;
  compare('Drop to tree and findings', of(ours, 'findings') / 1000, bare, 0.5);
  report('Pick to its chain, the first', 'at once after loading', of(ours, 'firstPick'), ' ms', 50);
  report('Pick to its chain, later ones', '', of(ours, 'laterPick'), ' ms', 50);
}
