import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import {
  button,
  description,
  downloaded,
  expect,
  expectDrawn,
  field,
  link,
  openModel,
  pane,
  radio,
  selectElement,
  test,
  type,
} from './support/app.ts';
import { AMBER, countOf, TERRACOTTA } from './support/pixels.ts';
import { posts } from '../src/testing/posts.ts';
import { LESSON_IDS } from './support/lessons.ts';

test('without WebGL a message says why, and the numbers still work', async ({ page }) => {
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText('WebGL 2 switched off');
  await button(page, 'Identity').click();
  await type(page, 'Scale', 3);
  await expect(description(page)).toContainText('scales by 3');
});

test('after a lost context a message says why, and the picture restarts', async ({ page }) => {
  await page.goto('./');
  await expect.poll(() => countOf(pane(page, 0), AMBER)).toBeGreaterThan(1000);
  await page.evaluate(() =>
    document.querySelector('canvas')!.getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext(),
  );
  await expect(page.getByRole('alert')).toContainText('graphics context');
  await button(page, 'Restart the picture').click();
  await expect.poll(() => countOf(pane(page, 0), AMBER)).toBeGreaterThan(1000);
});

test('scrolling through lessons keeps few WebGL contexts, and every figure draws', async ({ page }) => {
  test.slow();
  const warnings: string[] = [];
  page.on(
    'console',
    (message) => /Too many active WebGL/.test(message.text()) && warnings.push(message.text()),
  );
  for (const id of LESSON_IDS) {
    await page.goto(`./#/lessons/${id}`);
    await expect(page.locator('.challenge').first()).toBeAttached();
    for (const stage of await page.locator('.stage').all()) {
      await stage.scrollIntoViewIfNeeded();
      // A figure that is all marks has only its grid on the canvas.
      const limit = id === 'misplaced' ? 700 : 550;
      await expect.poll(() => countOf(stage, (r, g, b) => r + g + b < limit), id).toBeGreaterThan(100);
      expect(await page.locator('canvas').count()).toBeLessThanOrEqual(4);
    }
  }
  expect(warnings).toEqual([]);
});

test('nothing is drawn while nothing happens', async ({ page }) => {
  await page.addInitScript(() => {
    // oxlint-disable-next-line typescript/unbound-method -- it is called on its own object below
    const { clear } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.clear = function (mask) {
      performance.mark('frame');
      clear.call(this, mask);
    };
  });
  const frames = () => page.evaluate(() => performance.getEntriesByName('frame').length);
  await page.goto('./');
  await expect.poll(frames).toBeGreaterThan(0);
  const framesInASecond = async () => {
    const before = await frames();
    await page.waitForTimeout(1000);
    return (await frames()) - before;
  };
  await expect.poll(framesInASecond).toBe(0);
});

test('back and forward move between screens and keep the lab’s state', async ({ page }) => {
  await page.goto('./');
  await type(page, 'Scale', 2.25);
  await page.getByRole('link', { name: 'Lessons' }).click();
  await page.getByRole('link', { name: /Onto the map/ }).click();
  await page.goBack();
  await page.goBack();
  await expect(field(page, 'Scale')).toHaveValue('2.25');
  await page.goForward();
  await expect(page.locator('a.card')).toHaveCount(LESSON_IDS.length);
});

for (const next of ['#/lessons', '#/lab?s=1.another']) {
  test(`the lab does not write its address over ${next}`, async ({ page }) => {
    await page.goto('./');
    await page.clock.install();
    // As in the moment after a navigation, before hashchange has been heard.
    await page.evaluate(
      (hash) => addEventListener('input', () => setTimeout(() => history.pushState(null, '', hash))),
      next,
    );
    await type(page, 'Scale', 2.25);
    await page.clock.runFor(1000);
    expect(new URL(page.url()).hash).toBe(next);
  });
}

test.describe('from a static host', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the app works under a sub-path, and after one visit without the host', async ({ page }) => {
    const files = sirv('dist/app');
    const server = createServer((request, response) => {
      if (!request.url?.startsWith('/tools/lab/')) return void response.writeHead(404).end();
      request.url = request.url.slice('/tools/lab'.length);
      files(request, response);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/tools/lab/`);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
    } finally {
      server.close();
      server.closeAllConnections();
    }
    await page.reload();
    await radio(page, 'Map conversion').click();
    await expect(description(page)).toContainText('° N');
    await page.getByRole('link', { name: 'Inspector' }).click();
    await button(page, /Ask why an element is there/).click();
    await expectDrawn(page);
    await expect.poll(() => countOf(pane(page, 0), TERRACOTTA)).toBeGreaterThan(5000);
  });

  test('a new version is offered, and waits for unsaved edits', async ({ page }) => {
    const files = sirv('dist/app');
    const worker = readFileSync('dist/app/sw.js', 'utf8');
    let version = 1;
    const server = createServer((request, response) => {
      const type = (name: string) => response.writeHead(200, { 'content-type': name });
      if (request.url === '/sw.js')
        type('text/javascript').end(worker.replace(/(?<="index.html",revision:")\w+/, `v${version}`));
      else if (/^\/(index.html|$)/.test(request.url!))
        type('text/html').end(
          readFileSync('dist/app/index.html', 'utf8').replace('<body', `<body data-version="${version}"`),
        );
      else files(request, response);
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    try {
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      version = 2;
      await page.reload();
      await openModel(page, 'posts.ifc', posts());
      await selectElement(page, 'Post B');
      await link(page, 'ObjectPlacement').click();
      await type(page, 'Location', [5, 0, 0]);
      await button(page, 'Update and reload').click();
      await expect(page.locator('.update-offer')).toContainText('not saved');
      await expect(page.locator('body')).toHaveAttribute('data-version', '1');
      await downloaded(page, button(page, 'Save'));
      await expect(button(page, 'Save')).not.toHaveClass(/primary/);
      await button(page, 'Update and reload').click();
      await expect(page.locator('body')).toHaveAttribute('data-version', '2');
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });
});
