// Playwright drives only its own build of Firefox, so this drives the installed one: `npm run test:firefox`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { launch } from 'puppeteer-core';
import { onPath } from './support/browser.ts';
import { posts } from '../src/testing/posts.ts';

const executablePath = process.env.IFC_LAB_FIREFOX ?? onPath(['firefox-esr', 'firefox']);
assert(executablePath, 'There is no Firefox on the PATH. Install it, or set IFC_LAB_FIREFOX.');

const folder = mkdtempSync(join(tmpdir(), 'ifc-lab-firefox-'));
writeFileSync(join(folder, 'posts.ifc'), posts());
const server = spawn(process.execPath, [
  'dist/cli/main.js',
  join(folder, 'posts.ifc'),
  '--no-open',
  '--port',
  '0',
]);
process.on('exit', () => {
  server.kill();
  rmSync(folder, { recursive: true, force: true });
});
const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')))!;

const browser = await launch({
  browser: 'firefox',
  executablePath,
  // Headless Firefox has no WebGL on Linux.
  headless: false,
  defaultViewport: { width: 1280, height: 800 },
  extraPrefsFirefox: {
    'webgl.force-enabled': true,
    'browser.download.folderList': 2,
    'browser.download.dir': folder,
    'browser.download.alwaysOpenPanel': false,
  },
});
const page = await browser.newPage();
page.setDefaultTimeout(90_000);
const errors: string[] = [];
page.on('pageerror', (error) => errors.push(String(error)));

async function until(what: string, holds: () => Promise<boolean> | boolean) {
  for (let tries = 0; !(await holds()); tries++) {
    assert(tries < 120, `It never came to pass that ${what}.`);
    await sleep(500);
  }
}

async function pixelsWhere(matches: (red: number, green: number, blue: number) => boolean) {
  const pane = await page.waitForSelector('.pane');
  const { data } = PNG.sync.read(Buffer.from(await pane!.screenshot()));
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (matches(data[at]!, data[at + 1]!, data[at + 2]!)) count++;
  return count;
}

await test('the lab draws', async () => {
  await page.goto(`${url}#/lab`);
  await until(
    'the shape is drawn',
    async () => (await pixelsWhere((r, g, b) => r > 170 && g > 110 && r - b > 110)) > 1000,
  );
  assert.deepEqual(errors, []);
});

await test('a model opens, and an edit saves', async () => {
  await page.goto('about:blank');
  await page.goto(url);
  await page.waitForSelector('.stage-description::-p-text(is drawn)');
  await page.locator('[aria-label="Search elements"]').fill('Post B');
  await page.keyboard.press('Enter');
  await until(
    'the post is drawn as selected',
    async () => (await pixelsWhere((r, _, b) => b - r > 60)) > 3000,
  );
  await page.locator('[aria-label="Chain"] .link-head::-p-text(ObjectPlacement)').click();
  await page.locator('[aria-label="Location x"]').fill('7.25');
  await page.locator('.file-actions button::-p-text(Save)').click();
  const saved = join(folder, 'posts-edited.ifc');
  await until(
    'the edit is saved',
    () => existsSync(saved) && readFileSync(saved, 'utf8').includes('END-ISO'),
  );
  assert.match(readFileSync(saved, 'utf8'), /IFCCARTESIANPOINT\(\(7\.25,0\.,0\.\)\)/);
  assert.deepEqual(errors, []);
});

await browser.close();
server.kill();
