import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { medianOf } from '../src/core/geometry/median.ts';
import { drop, whenPainted, whenSettled, withPage } from './pages.ts';
import { inTurn, report, rounded } from './report.ts';

const ROUNDS = 2;
const SAMPLE_MS = 250;

/** Resident memory of all the browser's processes, in MB. */
async function memoryMeter(page: Page): Promise<() => number> {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const ids = processInfo.map(({ id }) => id).join();
  return () =>
    execFileSync('ps', ['-o', 'rss=', '-p', ids], { encoding: 'utf8' })
      .split('\n')
      .reduce((sum, kilobytes) => sum + Number(kilobytes) / 1000, 0);
}

/** From the drop until every model is drawn, checked and judged. */
async function load(page: Page, url: string, paths: string[]): Promise<{ seconds: number; peak: number }> {
  await page.goto(`${url}#/inspector`);
  await page.locator('.drop-zone').waitFor();
  const memory = await memoryMeter(page);
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, memory())), SAMPLE_MS);
  try {
    const start = await drop(page, ...paths);
    await whenSettled(page, paths.length);
    return { seconds: ((await whenPainted(page)) - start) / 1000, peak };
  } finally {
    clearInterval(timer);
  }
}

export async function benchWorkspace(url: string, parts: string[], whole: string): Promise<void> {
  const [many = [], one = []] = await inTurn(ROUNDS, [
    () => withPage((page) => load(page, url, parts)),
    () => withPage((page) => load(page, url, [whole])),
  ]);
  for (const [key, name, unit] of [
    ['seconds', 'time', 's'],
    ['peak', 'peak memory', 'MB'],
  ] as const) {
    const [ours = 0, alone = 1] = [many, one].map((loads) => medianOf(loads.map((result) => result[key])));
    const detail = `${rounded(ours)} ${unit}; one model of their joint size ${rounded(alone)} ${unit}`;
    report(`${parts.length} models together, ${name}`, detail, ours / alone, '×', 1.5);
  }
}
